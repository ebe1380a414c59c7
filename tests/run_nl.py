#!/usr/bin/env python3
"""NL files as the AMPL Solver Library reads them, and `--solver PROGRAM`. Every expected value is worked out here."""

import gzip
import json
import os
import signal
import subprocess

from cmath import atan, cos, exp, log, sin, sqrt
from functools import partial
from math import inf, isclose
from pathlib import Path

from harness import ECHELON, PATIENCE_SECONDS, eventually, expect, in_new_folder, run, run_all

PROGRAMS = Path(ECHELON).parent / "tests" / "ampl"

# Each kind of variable, declared against the order of the file.
SMOOTH = """var n integer >= -3, := 2; var b binary := 1; var l <= 9, := 0.25; var oi integer := 3; var o := 0.7;
    var ci integer := 4; var c >= 1, <= 5, := 1.5; var bi integer := 2; var x := 0.3;
    s.t. flat: -1 <= n + 2 * b - l <= 8;
    s.t. poly: 3 * c^2 * ci - x * bi + 5 * c + l = 2;
    s.t. nested: log(c + exp(x * bi)) + sqrt(c) / ci + 2 * x <= 7;
    s.t. long: (c + x)^5 * ci + c^1.5 >= 1;
    maximize z: exp(x * bi) + sin(o) * cos(oi + x) - atan(o^2) + 4 * n + o + 11;"""
START = {"n": 2, "b": 1, "l": 0.25, "oi": 3, "o": 0.7, "ci": 4, "c": 1.5, "bi": 2, "x": 0.3}
PAIRS = """var x >= 0, <= 3, := 2; var y >= 0, <= 4, := 0.5; var w >= 0; minimize z: (x - 2)^2 + (y - 1)^2 + w;
    s.t. p: x >= 0 complements y >= 0; s.t. q: x >= 0 complements w >= 0;"""
LINEAR = """var x >= 0; var y >= 0; var w >= 0; maximize z: 3 * x + 2 * y - w + 1; s.t. a: x + y + w <= 4; s.t. b: x <= 3;
    solve; printf "%.3f %.3f", x, w.dual;"""


def formulas(n, b, l, oi, o, ci, c, bi, x):
    return {"flat": n + 2 * b - l,
            "poly": 3 * c**2 * ci - x * bi + 5 * c + l,
            "nested": log(c + exp(x * bi)) + sqrt(c) / ci + 2 * x,
            "long": (c + x)**5 * ci + c**1.5,
            "z": exp(x * bi) + sin(o) * cos(oi + x) - atan(o**2) + 4 * n + o + 11}


def export(folder, model, *options, name="m.nl"):
    (folder / "m.scm").write_text(model, "utf-8")
    return run([ECHELON, "compile", "m.scm", "-o", name, *options], folder)


def describe(folder, model, *options):
    for result in export(folder, model, *options), run([str(PROGRAMS / "describe"), "m.nl"], folder):
        expect(result.returncode == 0, result.stderr)
    return {(name, key): float(value) for name, key, value in (line.split("\t") for line in result.stdout.splitlines())}


def near(found, wanted, what, tolerance=1e-11):
    expect(found is not None and isclose(found, wanted, rel_tol=tolerance, abs_tol=tolerance), f"{what}: {found}, not {wanted}")


def values_and_derivatives(folder):
    """The derivatives come from a step along the imaginary axis, which is exact to rounding."""
    facts = describe(folder, SMOOTH)
    for row, value in formulas(**START).items():
        near(facts[row, ".value"], value.real, row)
        for name in START:
            near(facts.get((row, name), 0), formulas(**{**START, name: START[name] + 1e-30j})[row].imag * 1e30, (row, name))
    expect({name for name in START if facts[name, ".integer"]} == {"n", "b", "oi", "ci", "bi"}, "the integers differ")
    expect((folder / "m.col").read_text().split() == "x bi c ci o oi l b n".split(), "the order differs")
    expect(facts["z", ".maximise"] and facts["poly", ".nonlinear"] and not facts["flat", ".nonlinear"], "the kinds differ")
    for name, limits in {"flat": (-1, 8), "poly": (2, 2), "nested": (-inf, 7), "n": (-3, inf), "x": (-inf, inf)}.items():
        expect((facts[name, ".lower"], facts[name, ".upper"]) == limits, f"the bounds of {name} differ")


def odd_models(folder):
    expect(describe(folder, "minimize z: 3;")["z", ".value"] == 3, "a model without variables")
    expect(describe(folder, "var x{{'5%'}}; s.t. c: 2 * x['5%'] = 1;")["c", "x['5%25']"] == 2, "a model without an objective")


def pairs(folder):
    facts = describe(folder, PAIRS, "--complementarity", "sos1")
    members = sorted((number, facts[name, ".place"]) for (name, key), number in facts.items() if key == ".set" and number)
    expect(members == [(1, 1), (1, 2), (2, 1), (2, 2)], f"the sets are {members}")
    expect("assumed M = 500" in export(folder, PAIRS, "--big-m", "500").stderr, "no warning")
    expect("M = 500 is assumed" in (folder / "m.nl").read_text(), "no comment")
    expect(describe(folder, PAIRS, "--big-m", "500")["switch(p)", ".integer"], "no binary")


def priorities(folder):
    """The file has these variables in another order. A negative priority puts the default above rank 0."""
    model = """var a integer, priority 1e30; var b binary, priority 0.5; var c integer; var d integer, priority 0.5;
        var e binary, priority {}; var x; minimize z: a + b + c + d^2 + e + x;"""
    for last, ranks in (0, [2, 1, 0, 1, 0, 0]), (-7, [3, 2, 1, 2, 0, 0]):
        facts = describe(folder, model.format(last))
        expect([facts[name, ".priority"] for name in "abcdex"] == ranks, f"the ranks are not {ranks}: {facts}")
        expect("\nS0 " in (folder / "m.nl").read_text(), "the suffix is not one of integers")
    for attribute in "", "priority -1":
        describe(folder, f"var n integer {attribute}; minimize z: n;")
        expect("priority" not in (folder / "m.nl").read_text(), "a suffix without entries was written")


def files(folder):
    export(folder, SMOOTH)
    export(folder, SMOOTH, name="g.nl.gz")
    expect(gzip.decompress((folder / "g.nl.gz").read_bytes()) == (folder / "m.nl").read_bytes(), "the files differ")
    expect((folder / "g.row").read_text().split() == ["poly", "nested", "long", "flat", "z"], "the rows differ")
    (folder / "h.row").mkdir()
    expect(export(folder, SMOOTH, name="h.nl").returncode == 1 and len(list(folder.glob("h.*"))) == 1, "a part was written")


def launch(folder, model, solver, *options):
    (folder / "m.scm").write_text(model, "utf-8")
    (folder / "tmp").mkdir(exist_ok=True)
    return subprocess.Popen([ECHELON, "solve", "m.scm", "--json", "--solver", str(solver), *options], cwd=folder, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env={**os.environ, "TMPDIR": "tmp"})


def solve(folder, model, solver, *options):
    answer = json.loads(launch(folder, model, solver, *options).communicate(timeout=PATIENCE_SECONDS)[0])
    expect(not any((folder / "tmp").iterdir()), "a temporary folder was left")
    return answer


def script(folder, body):
    (folder / "mock.sh").write_text(f"#!/bin/sh\n{body}\n")
    (folder / "mock.sh").chmod(0o700)
    return "./mock.sh"


def linear(form, folder):
    answer = solve(folder, LINEAR, PROGRAMS / "descend", "--solver-option", f"form={form}")
    expect(answer["status"] == "optimal" and answer["output"] == "3.000 -3.000", answer)
    for found, wanted in (answer["objective"], 12), (answer["duals"]["a"], 2), (answer["duals"]["b"], 1):
        near(found, wanted, answer, 1e-5)


def nonconvex(model, optimum, options, folder):
    answer = solve(folder, model, PROGRAMS / "descend", *options)
    expect(answer["status"] == "local", answer)
    near(answer["objective"], optimum, answer, 1e-5)


def convex(folder):
    model = "var x; var y; minimize z: exp(x) + exp(y); s.t. c: x + y = 0;"
    answer = solve(folder, model, PROGRAMS / "descend")
    expect(answer["status"] == "optimal", answer)
    near(answer["objective"], 2, answer, 1e-5)


def writes(sizes, rest):
    return f"printf '%s\\n' 'my message' '' Options 3 1 1 0 {sizes} {rest} > $1.sol"


MOCKS = [
    ("kill -SEGV $$", "error", "crashed"),
    ('echo "$mock_options"; exit 3', "error", 'a=1 b="$(x) y"'),
    ("true", "error", "is missing"),
    (writes("2 0 3 3", "3 1"), "error", "cut short"),
    (writes("2 0 4 4", "3 1 0 0"), "error", "another size"),
    (writes("2 0 3 3", "3 one 0"), "error", "where a number belongs"),
    (f"descend_options=binary '{PROGRAMS}/descend' $1 $2; truncate -s -30 $1.sol", "error", "cut short"),
    (writes("2 0 3 3", "9 1 0 'objno 0 0'"), "unknown", ""),
    (writes("2 0 3 3", "nan 1 0 'objno 0 0'"), "unknown", ""),
    (writes("2 0 3 3", "1 1 0 'objno 0 400'"), "feasible", "my message"),
    (writes("2 0 3 3", "1 1 0"), "feasible", ""),
    (writes("2 0 3 0", "'objno 0 500'"), "unknown", "my message"),
]


def mock(body, status, says, folder):
    answer = solve(folder, LINEAR, script(folder, body), "--solver-option", "a=1", "--solver-option", "b=$(x) y")
    said = " ".join(text for each in answer["diagnostics"] for text in [each["message"], *each.get("notes", [])])
    expect(answer["status"] == status and says in said, answer)


def infeasible(folder):
    solver = script(folder, writes("1 0 1 0", "'objno 0 200'"))
    for row, status in ("x >= 2", "infeasible"), ("sin(x) >= 2", "unknown"):
        expect(solve(folder, f"var x <= 1; s.t. c: {row};", solver)["status"] == status, row)


def missing(folder):
    answer = solve(folder, LINEAR, "./absent; true")
    expect(answer["status"] == "error" and "no such program" in answer["diagnostics"][0]["message"], answer)


def has_ended(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] == "Z"
    except OSError:
        return True


def stopped(number, folder):
    """The solver has a child that ignores interrupts, and hands over a solution when it is interrupted."""
    note = folder / "child"
    body = f"hand_over() {{ {writes('2 0 3 3', '1 1 0')}; exit; }}; trap 'hand_over $1' INT; sleep 100 & echo $! > '{note}'; wait"
    process = launch(folder, LINEAR, script(folder, body), *([] if number else ["--time-limit", "2"]))
    eventually(lambda: note.exists() and note.read_text(), "the solver did not start")
    if number:
        process.send_signal(number)
    process.communicate(timeout=PATIENCE_SECONDS)
    expect(process.returncode == (-number if number == signal.SIGKILL else 5), f"exit code {process.returncode}")
    eventually(lambda: has_ended(int(note.read_text())) and not any((folder / "tmp").iterdir()), "something was left")


def tests():
    for body in values_and_derivatives, odd_models, pairs, priorities, files, convex, infeasible, missing:
        yield body.__name__, body
    for form in "text", "binary":
        yield f"a {form} answer", partial(linear, form)
    yield "a wave", partial(nonconvex, "var x := 1; var y; maximize z: sin(x) + cos(y); s.t. c: x = y;", 2**0.5, [])
    yield "pairs as products", partial(nonconvex, PAIRS, 1, ["--complementarity", "product"])
    for case in MOCKS:
        yield case[0], partial(mock, *case)
    for number in 0, signal.SIGINT, signal.SIGKILL:
        yield f"stopped by signal {number}", partial(stopped, number)


if __name__ == "__main__":
    run_all((name, partial(in_new_folder, body)) for name, body in tests())
