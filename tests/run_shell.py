#!/usr/bin/env python3
"""Tests `echelon shell`, through a pipe and on a pseudo-terminal."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import tempfile
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from harness import ECHELON, PATIENCE_SECONDS, expect, run_all

TESTS: list[Callable[[Path], None]] = []
PROMPT = "echelon> "

# Cake earns more from its flour, so the optimum is 4 cakes and 4 loaves: 28.
BAKERY = """set GOODS;
param margin{GOODS} >= 0;
param flour >= 0, default 12;
var bake{GOODS} >= 0;
maximize profit: sum{g in GOODS} margin[g] * bake[g];
s.t. sack: bake["bread"] + 2 * bake["cake"] <= flour;
s.t. oven{g in GOODS}: bake[g] <= if g = "cake" then 4 else 100;
data;
set GOODS := bread cake;
param margin := bread 2 cake 5;
"""


def test(body: Callable[[Path], None]) -> None:
    TESTS.append(body)


def piped(folder: Path, text: str, printed: str, *errors: str, words: tuple[str, ...] = ("m.scm", "-q")) -> None:
    result = subprocess.run([ECHELON, "shell", *words], cwd=folder, input=text, capture_output=True, encoding="utf-8",
                            timeout=PATIENCE_SECONDS, check=False)
    expect(result.returncode == 0 and result.stdout == printed, f"expected\n{printed}\nfound\n{result}")
    expect(result.stderr.count("error:") == len(errors) and all(error in result.stderr for error in errors),
           f"expected {errors} in\n{result.stderr}")


class Terminal:
    def __init__(self, master: int) -> None:
        self.master = master
        self.unread = b""

    def type(self, keys: str, *answers: str) -> None:
        os.write(self.master, keys.encode())
        deadline = time.monotonic() + PATIENCE_SECONDS
        for answer in answers:
            while answer.encode() not in self.unread:
                ready = select.select([self.master], [], [], max(0, deadline - time.monotonic()))[0]
                expect(ready, f"after {keys!r}, expected {answer!r} in {self.unread!r}")
                self.unread += os.read(self.master, 4096)
            self.unread = self.unread.partition(answer.encode())[2]
        # The prompt appears a moment before the editor takes over the terminal.
        while answers[-1:] == (PROMPT,) and termios.tcgetattr(self.master)[3] & termios.ICANON:
            expect(time.monotonic() < deadline, "the editor never started")
            time.sleep(0.01)


@contextmanager
def terminal(folder: Path) -> Iterator[Terminal]:
    master, slave = pty.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 200, 0, 0))
    settings = {**os.environ, "HOME": str(folder), "TERM": "xterm", "NO_COLOR": "1"}
    settings.pop("ECHELON_HISTORY", None)
    with subprocess.Popen(["setsid", "--ctty", ECHELON, "shell", "m.scm"], cwd=folder, env=settings, stdin=slave,
                          stdout=slave, stderr=slave) as process:
        try:
            screen = Terminal(master)
            screen.type("", PROMPT)
            yield screen
            screen.type("\x04")
            expect(process.wait(PATIENCE_SECONDS) == 0, f"exit code {process.returncode}")
            expect(termios.tcgetattr(slave)[3] & termios.ECHO, "the terminal was left without echo")
        finally:
            process.kill()
            os.close(master)
            os.close(slave)


@test
def a_model_is_typed_from_nothing(folder: Path) -> None:
    piped(folder, BAKERY + 'end;\nsolve;\nprintf "%g\\n", profit;\nquit\nprintf "late";\n', "28\n", words=("-q",))


@test
def the_model_grows_after_a_solve(folder: Path) -> None:
    piped(folder, """solve; s.t. regulars: bake["bread"] >= 6; solve; printf "%g\\n", profit;
          param deep{a in 1..2} := sum{b in 1..2, c in 1..2, d in 1..2, e in 1..2} a;
          printf "%g %g\\n", deep[2], bake["cake"];""", "27\n32 3\n")


@test
def a_faulty_statement_leaves_no_trace(folder: Path) -> None:
    piped(folder, """param extra := nothing; param flour; let flour := -1; var y >= ;
          printf "open;
          follower f { var z; }
          }
          param extra := 2; var z; solve; printf "%g\\n", profit + extra; display""", "30\n",
          "nothing is not declared", "already the name", "must be >= 0", "expected", "closing quote", "no objective",
          'found "}"', "expected")


@test
def a_follower_keeps_its_objective(folder: Path) -> None:
    piped(folder, """var x >= 0, <= 3; follower f { var y >= 0; minimize own: y; s.t. above: y >= x; }
          follower f { maximize other: y; }
          maximize lead: y; solve; printf "%g\\n", y;""", "3\n", "only one objective", words=("-q",))


@test
def new_data_replace_old_unless_they_are_wrong(folder: Path) -> None:
    (folder / "more.dat").write_text("param flour := 16;")
    piped(folder, """data; param margin := bread -1 cake 5; param margin := tart 1; param flour := -2;
          solve; printf "%g\\n", profit;
          let flour := 1; data more.dat; data; param margin := bread 3 cake 5; end; solve; printf "%g\\n", profit;
          set PART{1..2}; data; set PART[1] := a; set PART[2] := b c; set PART[1] := d e f;
          printf "%d %d\\n", card(PART[1]), card(PART[2]);""", "28\n48\n3 2\n", "margin[bread] is -1", "tart", "flour is -2")


@test
def statements_span_lines(folder: Path) -> None:
    piped(folder, """param n default 0; # a comment; with "a quote
          repeat { /* ; }
          */ let n := n + 1; }
          until n = 3;
          if n = 2 then printf "two";
          else if n = 3 then { printf "three;}"; }
          else printf "more";
          for{i in {1, 2}}
              printf "%d", i;""", "three;}12")


@test
def expand_shows_rows(folder: Path) -> None:
    piped(folder, 'let flour := 7; expand sack, oven["cake"]; expand profit; expand sak; expand flour;',
          "sack: bake[bread] + 2 bake[cake] <= 7\noven[cake]: bake[cake] <= 4\n"
          "maximize profit: 2 bake[bread] + 5 bake[cake]\n", 'did you mean "sack"', "display flour")


@test
def priorities_follow_let(folder: Path) -> None:
    piped(folder, """param w{i in 1..2} default i; param twice{i in 1..2} := 2 * w[i];
          var n{i in 1..2} binary, priority twice[i] - 2; minimize z: n[2] + n[1];
          solve; expand n; let w[1] := 0.25; let w[2] := 1; solve; expand n;""",
          "var n[2] >= 0, <= 1, integer, priority 2\nvar n[1] >= 0, <= 1, integer\n"
          "var n[2] >= 0, <= 1, integer\nvar n[1] >= 0, <= 1, integer, priority -1.5\n", words=("-q",))


@test
def each_copy_has_its_priority(folder: Path) -> None:
    piped(folder, """scenario S := 1..2; param d{s in S} := 10 * s - 30;
          var early integer, priority d; var late integer, stage 2, priority d; s.t. c: early + late >= 0;
          expand early, late;""",
          "var early integer, priority -10\nvar late[1] integer, priority -20\nvar late[2] integer, priority -10\n",
          words=("-q",))


@test
def a_priority_does_not_change_random_data(folder: Path) -> None:
    model = """param v{{1..3}} := Uniform01(); param w{{1..3}} := Uniform01(); var n{{i in 1..3}} binary {};
        maximize z: sum{{i in 1..3}} v[i] * n[i]; s.t. c: sum{{i in 1..3}} w[i] * n[i] <= 1; expand z, c;"""
    plain = subprocess.check_output([ECHELON, "shell", "-q"], input=model.format(""), text=True, timeout=PATIENCE_SECONDS)
    expect("c: " in plain, plain)
    piped(folder, model.format("priority w[i]"), plain, words=("-q",))


@test
def a_script_can_be_imported_again(folder: Path) -> None:
    (folder / "step.scm").write_text('import "m.scm"; let flour := flour + 1;')
    piped(folder, 'import "step.scm"; import "step.scm"; printf "%g", flour;', "14")


@test
def the_time_limit_is_for_each_statement(folder: Path) -> None:
    piped(folder, 'repeat { let flour := 1; }\nprintf "alive";', "alive", "time limit",
          words=("m.scm", "--time-limit", "0.2"))


@test
def completion_and_history(folder: Path) -> None:
    with terminal(folder) as screen:
        screen.type("sol\t;\r", "profit = 28", PROMPT)
        screen.type("disp\t mar\t['cake'] * 111;\r", "555", PROMPT)
        screen.type("\x1b[A\r", "555", PROMPT)
        screen.type("param größe :=\r", "... ")
        screen.type("6 * 7;\r", PROMPT)
        screen.type("display grö\t;\r", "42", PROMPT)
        screen.type("pro\t", "problem", "profit", PROMPT)
        screen.type("\x15help\r", "expand", PROMPT)
        screen.type("display 11 * 11;\r", "121", PROMPT)
    with terminal(folder) as screen:
        screen.type("\x1b[A\r", "121", PROMPT)


@test
def ctrl_c_stops_only_the_statement(folder: Path) -> None:
    with terminal(folder) as screen:
        for loop in ("repeat { let flour := 16; }", "repeat { solve; }", "display sum{i in 1..9e4, j in 1..9e4} sin(i * j);"):
            screen.type(f'printf "%d\\n", 6 * 7; {loop}\r', "42\r\n")
            time.sleep(0.3)
            screen.type("\x03", "interrupted", PROMPT)
        screen.type("let flour :=\r", "... ")
        time.sleep(0.3)
        screen.type("\x03", PROMPT)
        screen.type("solve;\r", "profit = 36", PROMPT)


@test
def ctrl_c_keeps_the_best_solution(folder: Path) -> None:
    """A market split problem is far too hard to prove, and its slacks give it solutions at once."""
    (folder / "m.scm").write_text("""param a{1..6, 1..50} := floor(Uniform(0, 100));
        var x{1..50} binary; var over{1..6} >= 0; var under{1..6} >= 0;
        minimize miss: sum{i in 1..6} (over[i] + under[i]);
        s.t. half{i in 1..6}: sum{j in 1..50} a[i,j] * x[j] + under[i] - over[i] = (sum{j in 1..50} a[i,j]) div 2;""")
    with terminal(folder) as screen:
        screen.type("solve;\r", "best")
        screen.type("\x03", "Feasible", "miss = ", PROMPT)
        screen.type("fix x; solve;\r", "Optimal", PROMPT)


@test
def files_are_saved_after_each_statement(folder: Path) -> None:
    with terminal(folder) as screen:
        screen.type('printf "a" > "out.txt"; printf "b" >> "out.txt"; display 6 * 7;\r', "42", PROMPT)
        screen.type('printf{i in 0..1} "%g", 1 / (1 - i) > "out.txt";\r', "error", PROMPT)
        expect((folder / "out.txt").read_text() == "ab", "out.txt does not hold ab")


def in_new_folder(body: Callable[[Path], None]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "m.scm").write_text(BAKERY)
        body(Path(folder))


if __name__ == "__main__":
    run_all((body.__name__, partial(in_new_folder, body)) for body in TESTS)
