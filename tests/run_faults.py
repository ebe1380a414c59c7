#!/usr/bin/env python3
"""What goes wrong around a run: signals, processes that die, and a lack of memory or of room. As docs/limits.md says,
each gives a message and an exit code, spares an earlier output file, and leaves no process and no file behind."""

import json
import os
import pty
import random
import signal
import subprocess
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from harness import (ECHELON, IS_SANITIZED, PATIENCE_SECONDS, eventually, expect, expect_equal, expect_in, in_new_folder,
                     rationed, run, run_all, skip, thinned)

EARLIER = "earlier results\n"
INTERRUPTED = "the run was interrupted"
READY = 'printf "ready\\n" > "/dev/stderr";'

SMALL = "var x >= 1; minimize z: x;"
LONG = "var x{i in 1..n} >= i / 7; minimize z: sum{i in 1..n} x[i]; s.t. c{i in 2..n}: x[i] + x[i - 1] >= 1;"

# Each of these synthetic models is slow in the phase that it is named for.
SLOW_TO_GENERATE = "var x; s.t. c: sum{i in 1..1e9, j in 1..10: i * j < 0} x <= 1;"
SLOW_TO_REFORMULATE = """leader { var t{1..8} >= 0, <= 9; maximize gain: sum{k in 1..600, j in 1..8} j * y[k,j]; }
    follower f{k in 1..600} { var y{1..8} >= 0; minimize cost: sum{j in 1..8} Uniform(1, 2) * y[j];
        s.t. need{i in 1..8}: sum{j in 1..8} Uniform(-4, 9) * y[j] >= 20 + t[i]; }"""
SLOW_IN_CLP = """param n := 20000; var x{1..n} >= 0; maximize z: sum{j in 1..n} Uniform(1, 2) * x[j];
    s.t. c{i in 1..n}: x[i] + sum{k in 1..6} Uniform(0.1, 1) * x[1 + floor(Uniform(0, n))] <= 1;"""
SLOW_IN_IPOPT = """param n := 10000; var x{1..n} := -1.2; s.t. never: sin(x[1]) + cos(x[n]) >= 3;
    minimize z: sum{i in 2..n} (100 * (x[i] - x[i - 1]^2)^2 + (1 - x[i - 1])^2);"""


def market_split(kind="binary", slack=True):
    """With slack, solutions are easy to find and a proof takes hours. Without, so does the first solution."""
    numbers = random.Random(1)
    model = f"var x{{0..49}} {kind}; var over{{0..5}} >= 0; var under{{0..5}} >= 0;\n"
    for i in range(6):
        row = [numbers.randrange(100) for _ in range(50)]
        terms = " + ".join(f"{weight} * x[{j}]" for j, weight in enumerate(row))
        model += f"s.t. split{i}: {terms} + {int(slack)} * (under[{i}] - over[{i}]) = {sum(row) // 2};\n"
    return model + "minimize miss: sum{i in 0..5} (over[i] + under[i]);\n"


class Trial:
    """A run in a session of its own, by which all its processes are known."""

    def __init__(self, folder, words, stderr, rations):
        self.folder = folder
        (folder / "tmp").mkdir(exist_ok=True)
        self.before = self.files()
        self.process = subprocess.Popen(rationed([ECHELON, *words], **rations), cwd=folder, stdin=subprocess.DEVNULL,
                                        stdout=subprocess.PIPE, stderr=stderr, bufsize=0, start_new_session=True,
                                        env=os.environ | {"TMPDIR": "tmp", "TERM": "xterm"})

    def files(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}

    def processes(self):
        found = []
        for status in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                fields = status.read_bytes().rpartition(b")")[2].split()
                if fields and fields[0] != b"Z" and int(fields[3]) == self.process.pid:
                    found.append(int(status.parent.name))
        return found

    def wait_for_child(self, other_than=None):
        return eventually(lambda: set(self.processes()) - {self.process.pid, other_than}, "no child started").pop()

    def wait_for_library(self, name):
        eventually(lambda: name in Path(f"/proc/{self.process.pid}/maps").read_text(), f"{name} was not loaded")

    def wait_for_words(self, words, descriptor=None):
        heard = b""
        while words.encode() not in heard:
            more = os.read(descriptor or self.process.stderr.fileno(), 1000)
            expect(more, f"the run ended without saying {words}: {heard}")
            heard += more

    def expect_end(self, code, *messages, changed=()):
        """Returns the standard output."""
        output, errors = ((text or b"").decode() for text in self.process.communicate(timeout=PATIENCE_SECONDS))
        expect(self.process.returncode == code, f"exit code {self.process.returncode}, not {code}: {output[-500:]}{errors}")
        expect_in(output + errors, *messages)
        eventually(lambda: not self.processes(), "a process is left")
        after = self.files()
        expect_equal({path.name for path in after | self.before if after.get(path) != self.before.get(path)}, set(changed))
        return output


@contextmanager
def trial(folder, model, words, stderr=subprocess.PIPE, **rations):
    """The file that -o names holds earlier results, as does log.txt."""
    words = words.split()
    if model is not None:
        (folder / "m.scm").write_text(model)
    for name in ["log.txt", *(word for word in words if word.startswith("out."))]:
        (folder / name).write_text(EARLIER)
    started = Trial(folder, words, stderr, rations)
    with started.process:
        try:
            yield started
        finally:
            for process in started.processes():
                with suppress(ProcessLookupError):
                    os.kill(process, signal.SIGKILL)


@contextmanager
def terminal():
    ends = pty.openpty()
    try:
        yield ends
    finally:
        for end in ends:
            os.close(end)


def logging(model):
    return f'printf "begun" > "log.txt"; {model} solve; printf "done" >> "log.txt";'


def mock_solver(folder, body):
    (folder / "mock.sh").write_text(f"#!/bin/sh\n{body}\n")
    (folder / "mock.sh").chmod(0o700)


def while_reading(number, folder):
    os.mkfifo(folder / "slow.dat")
    with trial(folder, SMALL, "m.scm slow.dat --json -o out.json") as it, open(folder / "slow.dat", "w"):
        it.process.send_signal(number)
        expect_equal(json.loads(it.expect_end(6, f"warning: {INTERRUPTED}"))["status"], "unknown")


def while_generating(number, folder):
    with trial(folder, logging(READY + SLOW_TO_GENERATE), "m.scm -o out.csv") as it:
        it.wait_for_words("ready")
        it.process.send_signal(number)
        it.expect_end(6, INTERRUPTED, "out.csv was not written", "log.txt was not written")


def while_reformulating(number, folder):
    words = "compile m.scm -o out.mps" if number == signal.SIGINT else "solve m.scm -o out.json"
    with trial(folder, SLOW_TO_REFORMULATE, words) as it:
        it.wait_for_library("libClp")
        it.process.send_signal(number)
        it.expect_end(6, INTERRUPTED)


def while_in_child(model, number, folder):
    """As a terminal and a job scheduler do, this signals the whole group."""
    with trial(folder, logging(model), "m.scm -o out.json") as it:
        it.wait_for_child()
        os.killpg(it.process.pid, number)
        it.expect_end(6, INTERRUPTED, "out.json was not written")


def while_in_clp(number, folder):
    while_in_child(SLOW_IN_CLP, number, folder)


def while_in_cbc(number, folder):
    while_in_child(market_split(slack=False), number, folder)


def while_in_cbc_with_a_solution(number, folder):
    with terminal() as (screen, device), trial(folder, logging(market_split()), "m.scm -o out.json", device) as it:
        it.wait_for_words("gap", screen)
        it.process.send_signal(number)
        it.expect_end(5, "Feasible", INTERRUPTED, changed=["out.json", "log.txt"])
    expect_equal([json.loads((folder / "out.json").read_text())["status"], (folder / "log.txt").read_text()],
                 ["feasible", "begundone"])


def while_searching(number, folder):
    """A pair that no M bounds keeps the model from CBC."""
    model = market_split(slack=False) + "var u; var v; s.t. pair: u >= 0 complements v >= 0; s.t. tie: u - v = x[0] - w; var w;"
    with terminal() as (screen, device), trial(folder, logging(model), "m.scm -o out.json", device) as it:
        it.wait_for_words("searching", screen)
        expect_equal(it.processes(), [it.process.pid])
        it.process.send_signal(number)
        it.expect_end(6, INTERRUPTED)


def while_in_ipopt(number, folder):
    with trial(folder, logging(SLOW_IN_IPOPT), "m.scm --solver ipopt -o out.json") as it:
        it.wait_for_library("libipopt")
        it.process.send_signal(number)
        it.expect_end(6, INTERRUPTED)


def while_in_a_program(number, folder):
    mock_solver(folder, "sleep 1000 & echo ready; wait")
    with trial(folder, logging(SMALL), "m.scm --solver ./mock.sh --verbose -o out.json") as it:
        it.wait_for_words("ready")
        it.process.send_signal(number)
        it.expect_end(6, INTERRUPTED)


def while_writing(number, folder):
    """The names of the columns are more than a pipe holds, so the run cannot finish until they are read."""
    os.mkfifo(folder / "out.col")
    with trial(folder, f"param n := 40000; {LONG}", "compile m.scm -o out.nl") as it, open(folder / "out.col", "rb", 0) as pipe:
        pipe.read(1)
        it.process.send_signal(number)
        pipe.read()
        it.expect_end(6, INTERRUPTED)


def while_looping(number, folder):
    with trial(folder, f'{SMALL} solve; {READY} repeat {{ solve; printf "more" >> "log.txt"; }}', "m.scm -o out.json") as it:
        it.wait_for_words("ready")
        it.process.send_signal(number)
        it.expect_end(1, INTERRUPTED, "out.json was not written")


def a_second_signal_ends_a_wait(folder):
    os.mkfifo(folder / "slow.csv")
    model = 'set S; table t IN "CSV" "slow.csv": S <- [key];'
    with trial(folder, model, "m.scm -o out.json") as it, open(folder / "slow.csv", "w"):
        eventually(lambda: it.process.terminate() or it.process.poll(), "the run goes on")
        it.expect_end(-signal.SIGTERM)


def a_time_limit_stops_the_statements(folder):
    with trial(folder, logging("for{i in 1..1e6} for{j in 1..1e6} check i + j > 0;"), "m.scm --time-limit 0.1") as it:
        it.expect_end(6, "Unknown", "time limit")


def cbc_is_killed(folder):
    with trial(folder, logging(market_split()), "m.scm -o out.json") as it:
        os.kill(it.wait_for_child(), signal.SIGKILL)
        it.expect_end(6, "the solver's process was killed")


def cbc_crashes_twice_and_the_exact_search_takes_over(folder):
    with trial(folder, logging(market_split()), "m.scm -o out.json --verbose", c=0) as it:
        first = it.wait_for_child()
        os.kill(first, signal.SIGABRT)
        os.kill(it.wait_for_child(other_than=first), signal.SIGABRT)
        it.wait_for_words("once more, by the exact search, since the solver crashed")


def hard_polynomial():
    """Its solutions are easy to find, and a proof takes hours."""
    return """var x{1..60} >= -1, <= 1;
        minimize z: sum{i in 1..60, j in 1..i - 1} Uniform(-1, 1) * x[i] * x[j] * (1 + x[1 + (i * j) mod 60]);"""


def a_nonlinear_solution_outlives_two_crashes(folder):
    with trial(folder, hard_polynomial(), "m.scm --verbose", c=0) as it:
        it.wait_for_words("Route: spatial branch and bound")
        first = it.wait_for_child()
        os.kill(first, signal.SIGABRT)
        it.wait_for_words("once more, with milder numbers")
        os.kill(it.wait_for_child(other_than=first), signal.SIGKILL)
        it.expect_end(5, "Verified: every constraint holds")


def a_long_search_says_how_to_stop(folder):
    with terminal() as (screen, device), trial(folder, hard_polynomial(), "m.scm", device) as it:
        it.wait_for_words("Ctrl-C stops the search", screen)
        it.process.send_signal(signal.SIGINT)
        it.expect_end(5, INTERRUPTED)


def cbc_ends_with_the_command(folder):
    with trial(folder, logging(market_split()), "m.scm -o out.json") as it:
        it.wait_for_child()
        it.process.kill()
        it.expect_end(-signal.SIGKILL)


def a_worker_is_killed(folder):
    model = "param n; var x; maximize z: x; s.t. c: x <= sum{i in 1..n, j in 1..10: i * j < 0} 1 + 42;"
    with trial(folder, model, "sweep m.scm --vary n=1e9,1 --jobs 1 --json") as it:
        os.kill(it.wait_for_child(), signal.SIGKILL)
        lost, solved = json.loads(it.expect_end(5))["points"]
        expect_equal([lost["status"], solved["objective"]], ["unknown", 42])


def a_program_is_killed(folder):
    mock_solver(folder, "sleep 1000 & kill -KILL $$")
    with trial(folder, logging(SMALL), "m.scm --solver ./mock.sh -o out.json") as it:
        it.expect_end(1, "the solver ./mock.sh crashed")


def the_command_crashes(folder):
    if IS_SANITIZED:
        skip("a sanitized command leaves crashes to the sanitizer")
    with trial(folder, READY + SLOW_TO_GENERATE, "m.scm --json -o out.json", c=0) as it:
        it.wait_for_words("ready")
        it.process.send_signal(signal.SIGSEGV)
        expect_equal(json.loads(it.expect_end(-signal.SIGSEGV, "error: the run crashed"))["status"], "error")


def skip_if_memory_cannot_be_rationed():
    if IS_SANITIZED:
        skip("a sanitized command cannot start under ulimit -v")


def no_memory(model, options, kilobytes, folder):
    skip_if_memory_cannot_be_rationed()
    with trial(folder, logging(model), f"m.scm --json -o out.json {options}", v=kilobytes) as it:
        expect_equal(json.loads(it.expect_end(1, "error: out of memory"))["status"], "error")


def no_memory_in_clp(folder):
    skip_if_memory_cannot_be_rationed()
    with trial(folder, logging(SLOW_IN_CLP), "m.scm -o out.json", v=50_000) as it:
        it.expect_end(6, "the solver ran out of memory")


def no_memory_in_ipopt(folder):
    skip_if_memory_cannot_be_rationed()
    with trial(folder, logging(SLOW_IN_IPOPT.replace("10000", "50000")), "m.scm -o out.json --solver ipopt", v=150_000) as it:
        it.expect_end(6, "the solver ran out of memory")


def no_room(words, folder):
    """32 KiB is room for the workbook once it is packed, but not for its sheet."""
    with trial(folder, f"param n := 2000; scenario S := 1..2; var y >= 0, stage 2; {LONG} s.t. d: y >= x[1];", words, f=64) as it:
        it.expect_end(1, "cannot write")


def no_room_for_a_models_file(redirection, folder):
    with trial(folder, f'printf{{i in 1..1000}} "%d", i {redirection} "log.txt";', "m.scm", f=1) as it:
        it.expect_end(1, "cannot write log.txt: File too large")


def no_room_for_a_programs_files(folder):
    mock_solver(folder, "exit")
    with trial(folder, f"param n := 1000; {LONG}", "m.scm --solver ./mock.sh -o out.json", f=1) as it:
        it.expect_end(1, "cannot write", "File too large")


def a_full_device(folder):
    (folder / "full.lp").symlink_to("/dev/full")
    with trial(folder, SMALL, "compile m.scm -o full.lp") as it:
        it.expect_end(1, "cannot write full.lp: No space left")
    result = run(["sh", "-c", '"$0" m.scm > /dev/full', ECHELON], folder)
    expect_equal(result.returncode, 1)
    expect_in(result.stderr, "cannot write to standard output")


def expect_unwritable(path, reason, folder):
    for model, options in ("", f"-o {path}"), (f'printf "a" > "{path}";', ""):
        with trial(folder, model + SLOW_TO_GENERATE, f"m.scm {options}") as it:
            it.expect_end(1, f"cannot write {path}: {reason}")


def an_unwritable_path_is_found_before_the_work(folder):
    (folder / "folder.json").mkdir()
    (folder / "loop.json").symlink_to("loop.json")
    reasons = {"absent/a.json": "its folder does not exist", "log.txt/a.json": "Not a directory",
               "folder.json": "it is a folder", "loop.json": "Too many levels"}
    for path, reason in reasons.items():
        expect_unwritable(path, reason, folder)


def a_locked_file_is_found_before_the_work(folder):
    if os.geteuid() == 0:
        skip("root can write a read-only file")
    (folder / "locked.json").touch(0o444)
    expect_unwritable("locked.json", "Permission denied", folder)


def a_closed_pipe_is_no_error_on_standard_output(folder):
    (folder / "m.scm").write_text(r'printf{i in 1..100000} "%d\n", i; printf "kept" > "a";')
    result = run(["sh", "-c", '{ "$0" m.scm; echo $? >&2; } | head -1', ECHELON], folder)
    expect_equal([result.stdout, result.stderr, (folder / "a").read_text()], ["1\n", "0\n", "kept"])


def a_closed_pipe_is_an_error_as_a_file(folder):
    os.mkfifo(folder / "pipe.lp")
    with trial(folder, f"param n := 10000; {LONG}", "compile m.scm -o pipe.lp") as it:
        with open(folder / "pipe.lp", "rb", 0) as pipe:
            expect(pipe.read(1), "the pipe was closed before anything was written")
        it.expect_end(1, "cannot write pipe.lp: Broken pipe")


PHASES = [while_reading, while_generating, while_reformulating, while_in_clp, while_in_cbc, while_in_cbc_with_a_solution,
          while_searching, while_in_ipopt, while_in_a_program, while_writing, while_looping]
OTHERS = [a_second_signal_ends_a_wait, a_time_limit_stops_the_statements, cbc_is_killed,
          cbc_crashes_twice_and_the_exact_search_takes_over, a_nonlinear_solution_outlives_two_crashes,
          a_long_search_says_how_to_stop,
          cbc_ends_with_the_command, a_worker_is_killed, a_program_is_killed, no_room_for_a_programs_files, a_full_device,
          an_unwritable_path_is_found_before_the_work, a_closed_pipe_is_no_error_on_standard_output,
          a_closed_pipe_is_an_error_as_a_file]

# A model, its options, and kilobytes that are enough for all that comes before the place named.
HUNGRY = {
    "a set": ("display card(1..4e7 union 5e7..9e7);", "", 100_000),
    "the stack": (f"param f{{n in 0..1e6}} := {'abs(' * 100} f[n + 1] {')' * 100}; display f[0];", "", 50_000),
}


def cases():
    for phase in PHASES:
        for number in signal.SIGINT, signal.SIGTERM:
            yield f"{number.name} {phase.__name__}", phase, number
    for body in OTHERS:
        yield body.__name__, body
    for extension in "mps", "lp", "nl", "smps":
        yield f"no room for .{extension}", no_room, f"compile m.scm -o out.{extension}"
    for extension in "json", "csv", "html", "xlsx":
        yield f"no room for .{extension}", no_room, f"solve m.scm -o out.{extension}"
    for redirection in ">", ">>":
        yield f"no room for printf {redirection}", no_room_for_a_models_file, redirection
    for body in a_locked_file_is_found_before_the_work, the_command_crashes, no_memory_in_clp, no_memory_in_ipopt:
        yield body.__name__, body
    for place, case in HUNGRY.items():
        yield f"no memory for {place}", no_memory, *case


if __name__ == "__main__":
    run_all((name, partial(in_new_folder, *call)) for name, *call in thinned(cases()))
