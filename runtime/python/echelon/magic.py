"""The cell magic %%echelon, for IPython and Jupyter."""

import keyword
import sys
from typing import Any

from .errors import InputError
from .model import Model


def load_ipython_extension(shell: Any) -> None:
    """Adds %%echelon to an IPython shell. `%load_ext echelon` calls this."""

    def echelon(line: str, cell: str) -> None:
        """%%echelon [NAME]: the rest of the cell is a model, which the variable NAME then holds (`model` if none)."""
        name = line.strip() or "model"
        if not name.isidentifier() or keyword.iskeyword(name):
            raise InputError(f"%%echelon takes the name of a variable, not {name!r}")
        # The empty line stands for the magic's own, so that messages count lines as the cell does.
        shell.user_ns[name] = Model.from_text("\n" + cell)

    shell.register_magic_function(echelon, "cell")


def register_in_running_shell() -> None:
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    if shell is not None:
        load_ipython_extension(shell)
