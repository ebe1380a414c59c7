"""Solves Echelon's models from Python.

    model = echelon.Model("transport.scm")
    result = model.solve(data={"supply": supply, "miles": miles, "rate": 90}, time_limit=60)
    result.status, result.objective, result["ship"]

The work is done by the `echelon` command, so a solver's crash cannot end the caller's process.
"""

from .command import find_command
from .errors import CommandError, Error, InputError, Message, ModelError, ModelWarning, NoSolution, UnknownName
from .magic import load_ipython_extension, register_in_running_shell
from .model import Model
from .results import Explanation, Result, Summary

__version__ = "0.1.0"
__all__ = ["CommandError", "Error", "Explanation", "InputError", "Message", "Model", "ModelError", "ModelWarning",
           "NoSolution", "Result", "Summary", "UnknownName", "find_command", "load_ipython_extension"]

register_in_running_shell()
