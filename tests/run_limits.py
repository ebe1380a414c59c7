#!/usr/bin/env python3
"""Input past each limit of docs/limits.md is refused by name, with little memory and little processor time."""

import os
from functools import partial

from harness import ECHELON, IS_SANITIZED, expect, expect_equal, expect_in, in_new_folder, rationed, run, run_all, skip, thinned

# Kilobytes and seconds. Doing the work before refusing it would take many times as much of one or the other.
RATIONS = {} if IS_SANITIZED else {"v": 500_000, "t": 20}

SHOP = "param a default 1; param b default 1; var x <= a; maximize z: x;"


def nested(opening, core, closing, depth):
    return opening * depth + core + closing * depth


def listed(pattern, count):
    return ", ".join(pattern.format(i) for i in range(count))


def coins(count):
    return f"""scenario COIN{{1..{count}}} := {{0, 1}}; param gain{{k in 1..{count}, c in COIN[k]}} := c;
               var x >= 0; minimize z: x; s.t. c: x >= sum{{k in 1..{count}}} gain[k];"""


# A model, what the refusal says, and the subcommand if it is not `check`.
REFUSED = {
    "parentheses": (f"display {nested('(', '1', ')', 100_000)};", "limit of 5000 levels"),
    "calls": (f"display {nested('abs(', '1', ')', 5001)};", "limit of 5000 levels"),
    "a chain of operators": (f"display 1{' / 1' * 100_000};", "limit of 5000 levels"),
    "statements": (nested("if 1 < 2 then {", "display 1;", "}", 100_000), "limit of 5000 levels"),
    "subscripts": (f"param p{{{listed('1..1', 21)}}};", "limit of 20"),
    "a tuple": (f"display ({listed('{}', 21)}) in {{}};", "limit of 20"),
    "indices": ("display " + "".join(f"sum{{i{i} in 1..1}} " for i in range(65)) + "1;", "limit of 64"),
    "recursion": ("param f{n in 0..1e6} := if n = 0 then 0 else f[n - 1] + 1; display f[1e6];", "goes deeper than the limit"),
    "heavy recursion": (f"param f{{n in 0..1e6}} := {nested('abs(', 'f[n + 1]', ')', 4000)}; display f[0];",
                        "goes deeper than the limit"),
    "bounds": ("var x; s.t. c{i in 1..1e4}: x <= c[i + 1].ub;", "limit of 1000 levels"),
    "a text": ('param t{n in 0..60} symbolic := if n = 0 then "a" else t[n - 1] & t[n - 1]; display t[60];',
               "limit of 1000000 bytes"),
    "a width": ('printf "%10001d", 1;', "limit of 10000"),
    "a coefficient": ("var x; s.t. c: 1e20 * x <= 1;", "1e+20"),
    "a loop": ("display sum{i in 1..1e9 + 1} i;", "limit of 1e+09"),
    "combinations": ("display sum{i in 1..1e6, j in 1..1e6} i * j;", "limit of 1e+10"),
    "sums in sums": ("display sum{i in 1..1e4} sum{j in 1..1e4} 2 * max{k in 1..1e4} (i + j + k);", "limit of 1e+10"),
    "fractions": ("display card(0..1 by 1e-8);", "limit of 1e+08"),
    "a setof": ("display card(setof{i in 1..1e5, j in 1..1e4} (j, i));", "limit of 1e+08"),
    "a union": ("display card(1..6e7 union 7e7..13e7);", "limit of 1e+08"),
    "an intersection": ("display card(1..1e9 inter 2..1e9);", "limit of 1e+08"),
    "a difference": ("display card(1..1e9 diff 1..5);", "limit of 1e+08"),
    "a slice": ("display sum{(5, j) in 1..3e4 cross 1..3e4} j;", "limit of 1e+08"),
    "display of a set": ("display 1..1e9;", "limit of 1e+08"),
    "display of a named set": ("set S := 1..1e5 cross 1..1e4; display S;", "limit of 1e+08"),
    "display of a parameter": ("param p{i in 1..1e5, j in 1..1e4} := i + j; display p;", "limit of 1e+08"),
    "let": ("param p{1..1e9} default 0; let{i in 1..1e9} p[i] := i;", "limit of 1e+08"),
    "fix": ("var x{1..1e9}; fix x := 1;", "limit of 1e+08"),
    "computed members": ("param p{i in 1..1e9} := i; display sum{i in 1..1e9} p[i];", "members of p, past the limit of 1e+08"),
    "rows": ("var x; s.t. c{i in 1..1e5, j in 1..1e4}: x <= i + j;", "rows, past the limit of 1e+08"),
    "columns": ("var x{1..1e9}; minimize z: sum{i in 1..1e9} x[i];", "members of x, past the limit of 1e+08"),
    "columns over rows": ("var x{1..1e5, 1..1e4}; s.t. c{i in 1..1e5}: sum{j in 1..1e4} x[i,j] = 1;",
                          "members of x, past the limit of 1e+08"),
    "terms": ("var x{1..1e5}; s.t. c{i in 1..1e5}: sum{j in 1..1e5} (i + j) * x[j] >= i;", "terms, past the limit of 1e+09"),
    "a product": ("param p{1..2e4} := 1, robust deviation 1; var x;"
                  "minimize z: (x + sum{i in 1..2e4} p[i]) * (sum{i in 1..2e4} i * p[i]);", "limit of 1e+08"),
    "followers": ("follower f{1..1e9} { var y >= 0; minimize z: y; }", "limit of 1e+08"),
    "scenarios": (coins(40), "limit of 2e+07"),
    "outcomes": ("scenario S := 1..1e9; param d{s in S} := s; var x; s.t. c: x >= d;", "limit of 2e+07"),
    "scenario sets": ("scenario S{1..100001} := {1, 2};", "limit of 100000"),
    "a stage": ("scenario S stage 1e6 + 1 := {1, 2};", "limit of 1000000"),
    "probabilities": ("scenario A := 1..2e4; scenario B := 1..2e4; param p{A, B} probability := 1 / 2e4;", "limit of 1e+08"),
    "scenarios one by one": (coins(17), "limit of 100000", "vss"),
}

# Near a limit, or only seeming to be past one: a model, and what it prints.
ACCEPTED = {
    "nesting": (f"printf {nested('abs(', '-7', ')', 4990)};", "7"),
    "deep recursion": ("param f{n in 0..1e6} := if n = 0 then 0 else f[n - 1] + 2; printf f[20000];", "40000"),
    "a set that is only searched": ("set S := 1..1e9 cross 1..1e9; printf if (5, 7) in S then 1;", "1"),
    "a sparse variable": ("var x{1..1e9, 1..1e9} >= 3; minimize z: x[1e9, 1]; solve; printf z;", "3"),
    "a sum that is remembered": ("printf sum{i in 1..2e5} (i + sum{j in 1..1e5} 1);", "40000100000"),
    "a sum under a condition": ("printf sum{i in 1..2e5} if i = 1 then sum{j in 1..1e5} i;", "100000"),
    "one long row among many": ("var x{1..1e5}; s.t. c{i in 1..2e5}: sum{j in 1..if i = 1 then 1e5 else 0} x[j] <= 1;"
                                "printf c[1].ub;", "1"),
}


def expect_refusal(folder, words, message, code=1):
    result = run(rationed([ECHELON, *words], **RATIONS), folder)
    expect(result.returncode == code, f"exit code {result.returncode}: {result.stderr[:500]}")
    expect_in(result.stderr, message)


def refused(model, message, *rest):
    *subcommand, folder = rest
    (folder / "m.scm").write_text(model)
    expect_refusal(folder, [*(subcommand or ["check"]), "m.scm"], message)


def accepted(model, printed, folder):
    (folder / "m.scm").write_text(model)
    result = run(rationed([ECHELON, "solve" if "solve;" in model else "check", "m.scm", "--quiet"], **RATIONS), folder)
    expect_equal([result.returncode, result.stdout, result.stderr], [0, printed, ""])


def imports(folder):
    for depth in range(201):
        (folder / f"{depth}.scm").write_text(f'import "{depth + 1}.scm";')
    (folder / "201.scm").write_text("")
    expect_refusal(folder, ["check", "0.scm"], "limit of 200 files")
    expect_equal(run([ECHELON, "check", "2.scm"], folder).returncode, 0)


def files(folder):
    (folder / "m.scm").write_text(SHOP)
    for name in "huge.dat", "huge.csv":
        (folder / name).touch()
        os.truncate(folder / name, 2**30 + 1)
        expect_refusal(folder, ["m.scm", name], "limit of 1 GiB")


def options(folder):
    (folder / "m.scm").write_text(SHOP)
    expect_refusal(folder, ["sweep", "m.scm", "--vary", "a=1:1e15"], "limit of 100000 points", code=2)
    expect_refusal(folder, ["sweep", "m.scm", "--vary", "a=1", "--jobs", "513"], "512", code=2)


def tests():
    for name, case in REFUSED.items():
        yield name, partial(in_new_folder, refused, *case)
    for name, case in ACCEPTED.items():
        yield name, partial(in_new_folder, accepted, *case)
    for body in imports, files, options:
        yield body.__name__, partial(in_new_folder, body)


if __name__ == "__main__":
    unrationed = [("rations", partial(skip, "a sanitized command is not held to the rations of memory and time"))]
    run_all(thinned(tests()) + unrationed * IS_SANITIZED)
