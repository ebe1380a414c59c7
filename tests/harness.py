"""What the end-to-end tests share: the command under test, and a parallel runner."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parent.parent
ECHELON = str(Path(os.environ.get("ECHELON", ROOT / "build" / "echelon")).resolve())
PATIENCE_SECONDS = 120

Item = TypeVar("Item")
Test = tuple[str, Callable[[], None]]


class Failure(Exception):
    """A test found something wrong."""


def expect(condition: object, complaint: str) -> None:
    if not condition:
        raise Failure(complaint)


def run(command: Sequence[str], folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
                          errors="replace", timeout=PATIENCE_SECONDS, check=False)


def with_report(command: Sequence[str], folder: Path) -> str:
    """What the command prints, and then what it leaves in the file `report`.

    glpsol deletes the path that it is to write, so it must never be given /dev/stdout or another device.
    """
    result, report = run(command, folder), folder / "report"
    written = report.read_text("utf-8", "replace") if report.exists() else ""
    report.unlink(missing_ok=True)
    return result.stdout + result.stderr + written


def succeed(folder: Path, *command: str) -> str:
    result = run(command, folder)
    expect(result.returncode == 0, f"exit code {result.returncode}: {result.stderr}")
    return result.stdout


def in_new_folder(body: Callable[..., None], *arguments: str) -> None:
    """Calls the body with the arguments and, after them, an empty folder."""
    with tempfile.TemporaryDirectory() as folder:
        body(*arguments, Path(folder))


def passes(test: Test) -> bool:
    name, body = test
    try:
        body()
    except (Failure, OSError, subprocess.TimeoutExpired) as failure:
        print(f"FAIL {name}: {failure}", flush=True)
        return False
    return True


def thinned(tests: Iterable[Item]) -> list[Item]:
    """Of many tests that differ only in their model, all, or every nth where TEST_STRIDE says so."""
    return list(tests)[::int(os.environ.get("TEST_STRIDE", 1))]


def run_all(tests: Iterable[Test]) -> None:
    """Runs the tests on all cores, prints the tally and exits."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(passes, tests))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    sys.exit(0 if results and all(results) else 1)
