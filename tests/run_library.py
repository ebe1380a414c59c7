#!/usr/bin/env python3
"""The standard library and the examples: how they are found and copied, and the papers' exported files."""

import re
from collections.abc import Iterator
from functools import partial
from math import isclose
from pathlib import Path

from harness import ECHELON, ROOT, Test, expect, in_new_folder, run, run_all, succeed, thinned

MODELS = ROOT / "models"
DATA = {path.stem: str(path) for path in MODELS.glob("*/*.dat")}
CASES = [("fuel_pricing", "fuel_case"), ("fuel_pricing_centralised", "fuel_case"), ("emission_trading", "emission_case"),
         ("pricing_inventory", "inventory_case"), ("response_surface", "response_surface_case"),
         ("competitive_planning", "planning_elastic"), ("competitive_planning_linear", "planning_case"),
         ("dual_channel", "channel_online")]
# Found by other solvers, on models that were reformulated by hand. MPS negates a maximum.
OPTIMA = {("emission_trading", "emission_small"): 18193.9246,
          ("competitive_planning_linear", "planning_small"): 14342959.83,
          ("dual_channel", "channel_online"): -0.607733193}


def expect_number(output: str, label: str, wanted: float) -> None:
    found = re.search(label + r"\s+(\S+)", output)
    expect(found and isclose(float(found[1]), wanted, rel_tol=1e-6), f"expected {wanted} in {output[-1000:]}")


def names_in(folder: Path) -> set[str]:
    return {path.name for path in folder.iterdir()}


def compiles_to_nl(model: str, data: str, folder: Path) -> None:
    succeed(folder, ECHELON, "compile", model, DATA[data], "-o", "m.nl")
    expect((folder / "m.nl").read_text().startswith("g"), "the file has no NL header")


def cbc_reaches_the_optimum(model: str, data: str, folder: Path) -> None:
    succeed(folder, ECHELON, "compile", model, DATA[data], "-o", "m.mps")
    expect_number(succeed(folder, "cbc", "m.mps", "solve"), "Objective value:", OPTIMA[model, data])


def the_tiny_case_expects_what_glpsol_finds(folder: Path) -> None:
    output = succeed(folder, "glpsol", "-m", str(ROOT / "tests" / "emission_by_hand.mod"), "-d", DATA["emission_tiny"])
    expected = re.findall(r"objective=(\S+)", (MODELS / "emission_trading" / "case.scm").read_text("utf-8"))
    expect_number(output, "\noptimum", float(expected[0]))


def every_example_is_listed_and_copied_whole(folder: Path) -> None:
    listed = re.findall(r"^(\w+) ", succeed(folder, ECHELON, "examples"), re.MULTILINE)
    expect(sorted(listed) == sorted(path.stem for path in MODELS.iterdir()), f"the list is {listed}")
    for name in listed:
        (folder / name).mkdir()
        model = succeed(folder / name, ECHELON, "examples", name).split()[-1]
        wanted = names_in(MODELS / name) if model == "case.scm" else {model}
        expect(names_in(folder / name) == wanted, f"{name} has {names_in(folder / name)}")
        succeed(folder / name, ECHELON, "check", model)


def a_copy_overwrites_nothing(folder: Path) -> None:
    (folder / "fuel_case.dat").write_text("mine")
    result = run([ECHELON, "examples", "fuel_pricing"], folder)
    expect(result.returncode == 1 and "fuel_case.dat" in result.stderr, result.stderr)
    expect(names_in(folder) == {"fuel_case.dat"} and (folder / "fuel_case.dat").read_text() == "mine", "files changed")
    for _ in range(2):
        succeed(folder, ECHELON, "examples", "diet")


def a_misspelt_example_gets_a_hint(folder: Path) -> None:
    result = run([ECHELON, "examples", "farmr"], folder)
    expect(result.returncode == 1 and 'did you mean "farmer"' in result.stderr, result.stderr)


def tests() -> Iterator[Test]:
    yield from thinned((f"{case[1]} in cbc", partial(in_new_folder, cbc_reaches_the_optimum, *case)) for case in OPTIMA)
    for case in CASES:
        yield f"{case[0]} to NL", partial(in_new_folder, compiles_to_nl, *case)
    for body in (the_tiny_case_expects_what_glpsol_finds, every_example_is_listed_and_copied_whole,
                 a_copy_overwrites_nothing, a_misspelt_example_gets_a_hint):
        yield body.__name__, partial(in_new_folder, body)


if __name__ == "__main__":
    run_all(tests())
