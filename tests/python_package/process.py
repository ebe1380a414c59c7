"""Finding the command, interrupting it, and outliving it."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import echelon
from echelon import CommandError, Model
from harness import ECHELON, PATIENCE_SECONDS, eventually, expect, expect_equal, expect_in, succeed
from run_faults import READY, SLOW_TO_GENERATE, market_split

from ._support import raising

# A job in the background inherits an ignored SIGINT.
CALLER = """import echelon, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
model = echelon.Model.from_text(sys.argv[1])
try:
    result = model.solve(verbose=True)
    print(result.status, result.objective == result["miss"] > 0)
except (KeyboardInterrupt, echelon.Error) as error:
    print(repr(error))
"""


def test_the_command_is_found_by_ECHELON_and_then_PATH(folder):
    (folder / "echelon").symlink_to(ECHELON)
    with mock.patch.dict(os.environ, PATH=str(folder)):
        expect_equal(echelon.find_command(), ECHELON)
        os.environ["ECHELON"] = "/no/such/echelon"
        with raising(CommandError, "ECHELON is '/no/such/echelon'", "./bootstrap"):
            echelon.find_command()
        del os.environ["ECHELON"]
        expect_equal(echelon.find_command(), str(folder / "echelon"))
        (folder / "echelon").unlink()
        with raising(CommandError, "not in PATH", "apt install"):
            Model.from_text("var x;")


def test_another_program_is_not_taken_for_the_command(folder):
    with mock.patch.dict(os.environ, ECHELON="true"), raising(CommandError, "exit code 0 and no answer"):
        Model.from_text("var x;")


def test_the_versions_agree(folder):
    expect_equal(succeed(folder, ECHELON, "--version"), f"echelon {echelon.__version__}\n")


@contextmanager
def solving(model, sign, folder):
    """A Python process and its command, once the log has shown the sign."""
    log = folder / "log"
    (folder / "tmp").mkdir()
    with log.open("w") as stderr, subprocess.Popen(
            [sys.executable, "-S", "-c", CALLER, model], stdout=subprocess.PIPE, stderr=stderr, text=True,
            start_new_session=True, env={**os.environ, "TMPDIR": str(folder / "tmp")}) as caller:
        try:
            eventually(lambda: sign in log.read_text() or caller.poll() is not None, f"the log never has {sign}")
            expect(caller.poll() is None, f"Python has ended: {log.read_text()}")
            yield caller, child_of(caller.pid)
        finally:
            caller.kill()


def child_of(process):
    [child] = [int(path.name) for path in Path("/proc").glob("[0-9]*") if state_of(path.name)[1:2] == [str(process)]]
    return child


def state_of(process):
    """Its state and its parent; nothing once it is gone."""
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[:2]
    except OSError:
        return []


def test_an_interrupt_gives_the_best_solution_so_far(folder):
    with solving(market_split(), "Integer solution", folder) as (caller, _):
        # As a terminal and Jupyter do.
        os.killpg(caller.pid, signal.SIGINT)
        expect_equal(caller.communicate(timeout=PATIENCE_SECONDS)[0], "feasible True\n")
    expect_in((folder / "log").read_text(), "ModelWarning: the run was interrupted")
    expect_equal(list((folder / "tmp").iterdir()), [])


def test_an_interrupt_before_any_solution_is_the_callers(folder):
    with solving(READY + SLOW_TO_GENERATE, "ready", folder) as (caller, _):
        caller.send_signal(signal.SIGINT)
        expect_equal(caller.communicate(timeout=PATIENCE_SECONDS)[0], "KeyboardInterrupt()\n")


def test_python_outlives_the_command(folder):
    with solving(READY + SLOW_TO_GENERATE, "ready", folder) as (caller, command):
        os.kill(command, signal.SIGKILL)
        expect_in(caller.communicate(timeout=PATIENCE_SECONDS)[0], "CommandError", "was killed")


def test_the_command_does_not_outlive_python(folder):
    with solving(READY + market_split(), "ready", folder) as (caller, command):
        caller.kill()
        eventually(lambda: state_of(command)[:1] in ([], ["Z"]), "the command goes on")
