#!/usr/bin/env python3
"""The Python package. Each function named test_... in tests/python_package/ is a test, and takes an empty folder."""

import importlib
import os
import sys
import threading
import traceback
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from harness import ECHELON, ROOT, Failure, Skip, Test, in_new_folder, run_all

SYSTEM_PYTHON = "/usr/bin/python3"
# The current folder, the environment and the filters of warnings belong to the whole process.
ONE_AT_A_TIME = threading.Lock()


def run_alone(body: Callable[[Path], None], folder: Path) -> None:
    with ONE_AT_A_TIME, warnings.catch_warnings():
        warnings.simplefilter("error", importlib.import_module("echelon").ModelWarning)
        os.chdir(folder)
        try:
            body(folder)
        except (Failure, Skip):
            raise
        except Exception:
            raise Failure(traceback.format_exc()) from None
        finally:
            os.chdir(ROOT)


def tests(word: str = "") -> Iterator[Test]:
    for path in sorted((ROOT / "tests/python_package").glob("[a-z]*.py")):
        for name, body in vars(importlib.import_module(f"python_package.{path.stem}")).items():
            if name.startswith("test_") and word in f"{path.stem}.{name}":
                yield f"{path.stem}.{name}", partial(in_new_folder, partial(run_alone, body))


def change_to_the_python_that_has_the_packages() -> None:
    """That is the system's, which need not be the first in PATH."""
    python = os.environ.pop("PYTHON", SYSTEM_PYTHON if os.path.exists(SYSTEM_PYTHON) else "")
    if python:
        os.execvpe(python, [python, *sys.argv], {**os.environ, "PYTHON": ""})


if __name__ == "__main__":
    change_to_the_python_that_has_the_packages()
    os.environ.update(ECHELON=ECHELON, PYTHONPATH=str(ROOT / "runtime/python"))
    sys.path.insert(0, os.environ["PYTHONPATH"])
    run_all(tests(*sys.argv[1:]))
