#!/usr/bin/env python3
"""Tests the command as a process: what it prints, and the files that it leaves."""

import json
import os

import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

from harness import ECHELON, expect, expect_equal, expect_in, in_new_folder, run, run_all

Result = subprocess.CompletedProcess[str]
TESTS: list[Callable[[Path], None]] = []

SHIPPING = """set FROM := {"a", "b"};
set TO := {"x", "far y"};
param need default 2.5;
var ship{FROM, TO} >= 0;
minimize cost: sum{i in FROM, j in TO} (if (i = "a") or (j = "x") then 2 else 1) * ship[i,j] + ship["b","x"];
s.t. demand{j in TO}: sum{i in FROM} ship[i,j] >= need;
s.t. share: ship["b","x"] >= 1;
"""


def test(body: Callable[[Path], None]) -> None:
    TESTS.append(body)


def echelon(folder: Path, model: str, *words: str, code: int = 0) -> Result:
    (folder / "m.scm").write_text(model, "utf-8")
    result = run([ECHELON, *(words or ("m.scm", "--quiet"))], folder)
    expect(result.returncode == code, f"exit code {result.returncode}, not {code}: {result.stderr}")
    return result


@test
def display_has_the_layout_of_glpsol(folder: Path) -> None:
    model = """set S := {"a", "b c", 1.5}; set F{i in 1..2} := 2..i; param p{i in 1..2} := i / 3; param e{1..2};
        var x >= 1; minimize z: x; s.t. c: x <= 5;
        display S, F, p, e, p[1] + 1, "it's", 1 < 2, (1, "a"), {i in S: 0}, 1..1 cross 2..2, x.ub;
        solve;
        display{i in 1..1} i, x, c.dual;"""
    expect_equal(echelon(folder, model).stdout.splitlines(), [
        "Display statement at line 3", "S:", "   a", "   'b c'", "   1.5", "F[1] is empty", "F[2]:", "   2",
        "p[1] = 0.333333333333333", "p[2] = 0.666666666666667", "e has empty content", "1.33333333333333", "'it''s'",
        "true", "(1,a)", "set is empty", "   (1,2)", "x.ub = 1.79769313486232e+308",
        "Display statement at line 5", "i = 1", "x.val = 1", "c.dual = 0"])


@test
def printf_stops_where_its_items_do(folder: Path) -> None:
    model = r'printf "%s %s %d %s|", (1 < 2), (1 > 2), (1 < 2), 1/4; printf "%d %d rest", 1; printf 12, 1/0;'
    expect_equal(echelon(folder, model).stdout, "T F 1 0.25|1 12")


@test
def printf_replaces_and_appends(folder: Path) -> None:
    (folder / "log").write_text("old\n")
    echelon(folder, r"""printf{i in 1..2} "%d", i > "a"; printf "z" >> "./a"; printf "!" >> "a";
        for{i in 1..2} printf "%d", i > "b"; printf "new" >> "log";""")
    expect_equal([(folder / name).read_text() for name in ("a", "b", "log")], ["12z!", "2", "old\nnew"])


@test
def a_failed_run_leaves_files_as_they_were(folder: Path) -> None:
    (folder / "a").write_text("old")
    model = 'printf "new" > "a"; printf "beware" > "/dev/stderr";\nfor{i in 1..3} check{j in {"k"}} i < 2;'
    result = echelon(folder, model, "m.scm", code=1)
    expect_in(result.stderr, "beware")
    expect_in(result.stderr, "m.scm:2:34: error: check[k] failed", "not true that 2 < 2", "i = 2", "a was not written")
    expect_equal((folder / "a").read_text(), "old")


@test
def check_writes_nothing_and_compile_stops_at_solve(folder: Path) -> None:
    model = SHIPPING + 'printf "1" > "before"; solve; printf "2" > "after";'
    expect_in(echelon(folder, model, "check", "m.scm").stdout, "linear", "3 rows, 4 columns, 5 non-zeros")
    expect_equal(os.listdir(folder), ["m.scm"])
    echelon(folder, model, "compile", "m.scm", "-o", "m.mps")
    expect_equal(sorted(os.listdir(folder)), ["before", "m.mps", "m.scm"])


@test
def tables_go_out_and_come_back(folder: Path) -> None:
    model = r"""table out{i in {1, "a,b", 'q"', "7"}} OUT "CSV" "t.csv": i ~ key, length(i) / 3 ~ third;
        set S; param third{S}; param line{1..4} symbolic;
        table keyed IN "CSV" "t.csv": S <- [key], third;
        table counted IN "CSV" "t.csv": [RECNO], line ~ key;
        printf "%g %s %d", third["a,b"], line[3], ("7" in S and not 7 in S);"""
    expect_equal(echelon(folder, model).stdout, '1 q" 1')
    expect_equal((folder / "t.csv").read_text().splitlines(),
                 ["key,third", "1,0.333333333333333", '"a,b",1', '"q""",0.666666666666667', '"7",0.333333333333333'])


@test
def bad_tables_are_refused_at_the_cell(folder: Path) -> None:
    model = 'set S; param cost{S}; table t IN "CSV" "t.csv": S <- [key], cost;'
    for table, message in [("key,cost\na,1\na,2\n", "t.csv:3:1: error: the key a is repeated"),
                           ("key,cost\na,1,5\n", "t.csv:2:1: error: this row has 3 cells"),
                           ("key,cost\na,cheap\n", "t.csv:2:3: error: column cost must hold numbers"),
                           ("key,cost\na,\n", "t.csv:2:3: error: the cell in column cost is empty"),
                           ("key,cost,cost\n", "t.csv:1:10: error: two columns"),
                           ("key,Cost\n", 'did you mean "Cost"?'), ("", "t.csv is empty")]:
        (folder / "t.csv").write_text(table)
        expect_in(echelon(folder, model, "m.scm", code=1).stderr, message)


@test
def the_report_shows_a_matrix(folder: Path) -> None:
    expect_in(echelon(folder, SHIPPING, "m.scm").stdout, "Optimal", "Verified", "  minimize  cost  8.5\n",
              "  ship    x  far y\n  a     1.5    0\n  b     1      2.5\n")


@test
def long_tables_are_cut_short(folder: Path) -> None:
    model = "var x{i in 1..100} >= i; minimize z: sum{i in 1..100} x[i];"
    expect_in(echelon(folder, model, "m.scm").stdout, "x[30]  30\n  ... and 70 more values", "--all")
    expect_in(echelon(folder, model, "m.scm", "--all").stdout, "x[100]  100\n")


@test
def an_infeasible_model_shows_its_conflict_and_skips_the_rest(folder: Path) -> None:
    model = 'var x <= 1; var y;\ns.t. need: 2 * y >= 3;\ns.t. room: y <= x;\nsolve;\nprintf "after";'
    result = echelon(folder, model, "m.scm", code=3)
    expect_in(result.stdout, "Infeasible", "m.scm:2  need  2 y >= 3", "m.scm:3  room  y - x <= 0", "m.scm:1  x.ub  x <= 1")
    expect("after" not in result.stdout, "a statement ran after the solve")


@test
def data_files_replace_the_data_section_and_set_wins(folder: Path) -> None:
    model = 'param a default 0; param b default 0; printf "%d %d", a, b; data; param a := 1; param b := 1;'
    (folder / "d.txt").write_text("param b := 2;")
    expect_equal(echelon(folder, model, "-q", "m.scm", "d.txt").stdout, "0 2")
    expect_equal(echelon(folder, model, "-q", "m.scm", "d.txt", "--set", "b=3").stdout, "0 3")


@test
def a_model_comes_from_the_library_or_standard_input(folder: Path) -> None:
    (folder / "shelf").mkdir()
    (folder / "shelf" / "greeting.scm").write_text('printf "hello";')
    expect_equal(run(["env", "ECHELON_PATH=shelf", ECHELON, "-q", "greeting"], folder).stdout, "hello")
    expect_equal(run(["sh", "-c", '"$0" -q - < shelf/greeting.scm', ECHELON], folder).stdout, "hello")


@test
def json_holds_the_output_and_may_go_to_a_file(folder: Path) -> None:
    model = SHIPPING + 'printf "hi" > "/dev/stdout";'
    document = json.loads(echelon(folder, model, "m.scm", "--json", "-o", "r.json").stdout)
    expect_equal([document["output"], round(document["variables"]["ship[b,'far y']"], 9)], ["hi", 2.5])
    expect_equal(json.loads((folder / "r.json").read_text()), document)
    echelon(folder, "var;", "m.scm", "-o", "r.json", code=1)
    expect_equal(json.loads((folder / "r.json").read_text()), document)


@test
def help_version_and_a_wrong_command_line(folder: Path) -> None:
    expect_in(echelon(folder, "", "--help").stdout, "compile", "--time-limit")
    expect_in(echelon(folder, "", "compile", "--help").stdout, ".mps")
    expect_in(echelon(folder, "", "--version").stdout, "echelon ")
    expect_in(echelon(folder, "", "m.scm", "--jsno", code=2).stderr, '"--json"')
    expect_in(echelon(folder, "", "m", code=1).stderr, "cannot read m", '"m.scm"')


if __name__ == "__main__":
    run_all((body.__name__, partial(in_new_folder, body)) for body in TESTS)
