#!/usr/bin/env python3
"""First-day slips in a model. Each must get its message, and the honest models that resemble it must get none."""

import json
import tempfile
from functools import partial
from pathlib import Path

from harness import ECHELON, expect, expect_equal, expect_in, run, run_all

X = "var x >= 0; maximize z: x;"
SOLVED = "var y >= 1; minimize z: y;"
DAYS = """scenario DAY := 1..2; param need{d in DAY} := 10 * d;
var order >= 0; minimize cost: order; s.t. enough: order >= need;"""
RECOURSE = DAYS + "var rush >= 0, <= need, stage 2;"
IN_ADVANCE = "Every decision is made in advance"

# A model, and then the severity and the words of its first message.
SLIPS = {
    "separator in a bound": ("var x <= 1,000;", "error", "1,000 is not one number", "write 1000, or 1.000"),
    "separators in a factor": (X + "s.t. c: 2,500,000.5 * x <= 1;", "error", "separators", "write 2500000.5"),
    "separator in an objective": ("var x; maximize z: 1,200 * x;", "error", "write 1200"),
    "points as separators": ("param a := 1.000.000;", "error", "write 1000000"),
    "space as a separator": ("param a := 1 000;", "error", "separators"),
    "underscore as a separator": ("param a := 1_000;", "error", "separators"),
    "separator where a comma may stand": (X + "s.t. c: x <= min(1,000, 2000);", "warning", "1,000 is read as several"),
    "separator in data": ("param a{0..9}; data; param a := 1 2,000 3;", "warning", "2,000 is read as several"),
    "separator before an error in data": ('param a{{"p", "q"}}; data; param a := p 1,200 q 5;', "error",
                                          "1,200 on line 1"),
    "decimal comma": (X + "s.t. c: x <= 2,5;", "error", "with a point"),
    "separator in a range": ("set S := 1..1,000;", "error", "write 1000"),
    "list without braces": ("set S := 1,200;", "error", "members are listed"),
    "misspelt library model": ("import fuel_prising;", "error", 'did you mean "fuel_pricing"?'),
    "misspelt model beside": ("import neighbor;", "error", 'did you mean "neighbour"?'),
    "chances in data": (RECOURSE + "param p{DAY}; data; param p := 1 .3 2 .7;", "warning", "p sums to 1", "DAY"),
    "chances in percent": (RECOURSE + "param p{DAY}; data; param p := 1 30 2 70;", "warning", "to 100", "divide"),
    "percent sign": ("param rate := 5%;", "error", "write 5% as 0.05"),
    "library model in quotes": ('import "fuel_pricing.scm";', "error", "without quotes"),
    "computed chances": (RECOURSE + "param p{d in DAY} := d / 3;", "warning", "p sums to 1"),
    "chances of a family": ("scenario M{1..2} := 1..2; param p{k in 1..2, m in M[k]} := m / 3;", "warning", "p sums"),
    "bad data of a fixed variable": ("param s > 0; var x = s; data; param s := 0;", "warning", "x cannot", "s is 0"),
    "no data for a defined variable": (SOLVED + "param p{1..3}; var v{i in 1..3} = p[i] * y; data; param p := 1 5;",
                                       "warning", "v[2] cannot", "p[2]", "2 of its members"),
    "no data for its domain": (SOLVED + "set S; var v{S} = 2 * y;", "warning", "v cannot", "set S"),
    "no data for a random one": (DAYS + "param p; var v = p * need * order;", "warning", "v cannot", "value"),
}

HONEST = {
    "no data for an idle bound": SOLVED + "param most{1..2}; var v{i in 1..2} <= most[i];",
    "commas between numbers": "set S := {1,200, 10,0}; param a := min(1,20,300);",
    "commas between data": "param a{1..300}; data; param a := 1 5,200 7;",
    "chances that are used": RECOURSE + "param p{d in DAY} := d / 3; s.t. c: order >= sum{d in DAY} p[d];",
    "another distribution": RECOURSE + "param p{d in DAY} probability := d / 3; param old{DAY} := .5;",
    "no chances": RECOURSE + "param size{d in DAY} := d; param blank{DAY};",
}


def echelon(model: str, *options: str) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "neighbour.scm").write_text("")
        (Path(scratch) / "m.scm").write_text(model)
        return run([ECHELON, "solve", "m.scm", *options], Path(scratch)).stdout


def is_told(model: str, severity: str, *words: str) -> None:
    found = json.loads(echelon(model, "--json"))["diagnostics"]
    expect(found and found[0]["severity"] == severity, str(found))
    expect_in(" ".join([found[0]["message"], found[0].get("hint", ""), *found[0].get("notes", [])]), *words)


def passes_quietly(model: str) -> None:
    expect_equal(json.loads(echelon(model, "--json"))["diagnostics"], [])


def looking_at_chances_draws_nothing() -> None:
    draw = 'solve; printf "%.9f", Uniform01();'
    outputs = [json.loads(echelon(RECOURSE + unused + draw, "--json"))["output"]
               for unused in ("", "param p{DAY} := Uniform01();")]
    expect_equal(*outputs)


def report_says_when_nothing_waits() -> None:
    expect_in(echelon(DAYS), IN_ADVANCE)
    expect_in(echelon(DAYS + "var spare = order - need;"), IN_ADVANCE)
    for model in (RECOURSE, X + "s.t. c: x <= 1;"):
        report = echelon(model)
        expect("Optimal" in report and IN_ADVANCE not in report, report)


def command_suggests_a_library_model() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        expect_in(run([ECHELON, "solve", "fuel_prising"], Path(scratch)).stderr, 'did you mean "fuel_pricing"?')


if __name__ == "__main__":
    run_all([*((name, partial(is_told, *case)) for name, case in SLIPS.items()),
             *((name, partial(passes_quietly, model)) for name, model in HONEST.items()),
             *((test.__name__, test) for test in (looking_at_chances_draws_nothing, report_says_when_nothing_waits,
                                                  command_suggests_a_library_model))])
