"""What the end-to-end tests share: the command under test, and a parallel runner."""

import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NoReturn, TypeVar

ROOT = Path(__file__).resolve().parent.parent
ECHELON = str(Path(os.environ.get("ECHELON", ROOT / "build" / "echelon")).resolve())
PATIENCE_SECONDS = 120
# AddressSanitizer reserves more addresses than any ulimit -v allows.
IS_SANITIZED = Path(ECHELON).is_file() and b"__asan_init" in Path(ECHELON).read_bytes()
# Automake's exit code for a suite that ran nothing.
ALL_SKIPPED = 77
# The reason for each test that has been skipped so far.
SKIPS: list[str] = []

Item = TypeVar("Item")
Test = tuple[str, Callable[[], None]]


class Failure(Exception):
    """A test found something wrong."""


class Unproven(Failure):
    """An answer claims nothing wrong, but lacks its proof."""


class Skip(Exception):
    """A test cannot run here."""


def skip(reason: str) -> NoReturn:
    raise Skip(reason)


def expect(condition: object, complaint: str) -> None:
    if not condition:
        raise Failure(complaint)


def expect_equal(found: object, wanted: object) -> None:
    expect(found == wanted, f"expected\n{wanted}\nfound\n{found}")


def expect_in(text: str, *parts: str) -> None:
    for part in parts:
        expect(part in text, f"expected\n{part}\nin\n{text}")


def eventually(condition: Callable[[], Item], complaint: str) -> Item:
    """Waits until the condition gives something true, and returns that."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        expect(time.monotonic() < deadline, complaint)
        time.sleep(0.02)
    return found


def rationed(command: Sequence[str], **limits: int) -> list[str]:
    """The command under the limits of sh's ulimit, each named by its letter."""
    return ["sh", "-c", "".join(f"ulimit -{letter} {most} && " for letter, most in limits.items()) + 'exec "$@"', "sh", *command]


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


def passes(test: Test) -> bool | None:
    """None if the test is skipped."""
    name, body = test
    try:
        body()
    except Skip as reason:
        SKIPS.append(str(reason))
        return None
    except (Failure, OSError, subprocess.TimeoutExpired) as failure:
        print(f"FAIL {name}: {failure}", flush=True)
        return False
    return True


def has_one_level(model):
    """Whether it is none of the examples of games that only cuts can solve."""
    return model.name not in ("careless_carrier.scm", "customs.scm", "markups.scm", "rival_shops.scm")


def thinned(tests: Iterable[Item]) -> list[Item]:
    """Of many tests that differ only in their model, all, or every nth where TEST_STRIDE says so. The rest count as skipped."""
    every, stride = list(tests), int(os.environ.get("TEST_STRIDE", 1))
    kept = every[::stride]
    SKIPS.extend([f"TEST_STRIDE={stride} keeps one in {stride}"] * (len(every) - len(kept)))
    return kept


def print_skips() -> None:
    for reason, count in Counter(SKIPS).items():
        print(f"SKIP {count}: {reason}")


def run_all(tests: Iterable[Test]) -> None:
    """Runs the tests on all cores, prints the tally and exits."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(passes, tests))
    print_skips()
    print(f"{results.count(True)} passed, {results.count(False)} failed, {len(SKIPS)} skipped")
    sys.exit(1 if not results or False in results else 0 if True in results else ALL_SKIPPED)
