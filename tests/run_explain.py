#!/usr/bin/env python3
"""`echelon explain`: its steps, its formats, and the final model."""

import json
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from math import isclose
from pathlib import Path
from xml.etree import ElementTree

from harness import ECHELON, ROOT, Test, expect, has_one_level, run, run_all, skip, thinned

EXAMPLES = sorted((ROOT / "models").glob("*.scm"))
MODELS = sorted([*(ROOT / "models").rglob("*.scm"), *(ROOT / "stdlib").glob("*.scm")])
TYPESET = ["toll_road.scm", "farmer.scm", "cattle_feed.scm", "dual_channel.scm", "emission_trading.scm"]

GAME = """var x >= 0, <= 8; minimize cost: x - 4 * y;
follower { var y >= 0; minimize effort: y; s.t. least: x + y >= 3; }"""
AWKWARD = r"""set S := {'<b>&', '\end{x}$_%#^~', 'a b', 'a_b', '日本'}; var größe{S} >= 0.1, <= 1e5; var α >= 1;
minimize z: sum{s in S} größe[s] + α; s.t. c_1: größe['<b>&'] + größe['\end{x}$_%#^~'] >= 2; printf "<noise>";"""
RANKED = """param w{i in 1..2} := 2 - i; var n{i in 1..2} integer, >= 0, priority w[i]; var priority binary, priority -0.5;
minimize z: n[1] + n[2] + priority; s.t. c: n[1] + priority >= 1.5;"""

# A model, and what its explanation must say. The numbers are worked by hand.
STEPS = {
    "follower": (GAME, ["L = (y) - multiplier_lower(least) * (x + y - 3) - multiplier_lower(y) * (y)",
                        "stationarity(y): -multiplier_lower(least) - multiplier_lower(y) = -1",
                        "at_lower(least): x + y >= 3 complements multiplier_lower(least) >= 0"]),
    "proven M": ("var x >= 0, <= 7; var y >= 0, <= 5; maximize z: x + y; s.t. c: x >= 0 complements y >= 0;",
                 ["c: x <= 7, by interval arithmetic", "c: y <= 5, by interval arithmetic"]),
    "no M": ("var x >= 0; var y >= 0; minimize z: x + y; s.t. c: x >= 0 complements y >= 0;",
             ["c: x has no proven bound", "branched on"]),
    "fuzzy": ("param p fuzzy triangular := (2, 4, 10); feasibility 0.75; var x >= 0; maximize z: x; s.t. c: p * x <= 12;",
              ["at degree 0.75: p has the expected interval [3, 7]; crisp 6", "c: 6 x <= 12"]),
    "penalty": ("scenario S := 1..4; param d{s in S} robust penalty 3 := s; var x; minimize z: x; s.t. c: x >= d;",
                ["Step 1. Scenarios", "1: probability 0.25", "Step 2. Penalties", "c[2]: x + shortfall(c[2]) >= 2",
                 "... and 1 more of shortfall(c)"]),
    "parentheses": ("param a; var x; var y; minimize z: (sum{i in 1..2} x) * y - (x - a) / (a * y) + (-x) ^ 2 - (x + y);",
                    ["min (sum{i in {1, ..., 2}} x) * y - (x - a) / (a y) + (-x)^2 - (x + y)"]),
    "priority": (RANKED, ["priority w[i] for all i in", "priority -0.5"]),
    "no data": ("set I; var x{I} >= 0; maximize z: sum{i in I} x[i];", ["max sum{i in I} x[i] (z)", "for all i in I"]),
}
ROUND_TRIPS = {
    "game": GAME,
    "awkward names": AWKWARD,
    "priorities": RANKED,
    "pairs": STEPS["no M"][0] + "s.t. d: x + 2 * y >= 4;",
    "functions": "var x >= 1, <= 9; minimize z: exp(x / 3) - log(x) + 4 / x;",
}


def succeed(folder: Path, *arguments: str) -> str:
    result = run([ECHELON, *arguments], folder)
    expect(result.returncode == 0, f"exit code {result.returncode}: {result.stderr}")
    return result.stdout


def check_steps(phrases: list[str], folder: Path, model: str) -> None:
    text = " ".join(succeed(folder, "explain", model).split())
    for phrase in phrases:
        expect(phrase in text, f"no `{phrase}` in: {text}")


def check_formats(folder: Path, model: str) -> None:
    expect("== The model ==" in succeed(folder, "explain", model), "the text has no model")
    latex = succeed(folder, "explain", model, "--format", "latex")
    expect(latex.startswith("\\documentclass") and latex.count("\\end{document}") == 1, "the LaTeX is not a document")
    html = succeed(folder, "explain", model, "--format", "html")
    expect("<math" in html and "<b>" not in html and "noise" not in html, "the HTML has no formula, or stray text")
    for formula in re.findall(r"<math.*?</math>", html):
        for script in ElementTree.fromstring(formula).iter():
            expect(script.tag not in ("msub", "msup", "mfrac", "munder") or len(script) == 2, f"bad MathML: {formula}")


def check_pdf(folder: Path, model: str) -> None:
    if not shutil.which("pdflatex"):
        skip("pdflatex is not installed")
    (folder / "model.tex").write_text(succeed(folder, "explain", model, "--format", "latex"), encoding="utf-8")
    result = run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "model.tex"], folder)
    expect(result.returncode == 0, result.stdout[-600:])


def check_round_trip(folder: Path, model: str) -> None:
    (folder / "final.scm").write_text(succeed(folder, "explain", model, "--format", "model"), encoding="utf-8")
    written, final = (json.loads(succeed(folder, name, "--json")) for name in (model, "final.scm"))
    expect(isclose(written["objective"] or 0, final["objective"] or 0, rel_tol=1e-5, abs_tol=1e-6),
           f"{written['objective']} became {final['objective']}")


def check_final_priorities(folder: Path, model: str) -> None:
    final = succeed(folder, "explain", model, "--format", "model")
    expect("var n_1 integer >= 0 priority 1;\nvar n_2 integer >= 0;\nvar priority binary priority -0.5;\n" in final, final)


def in_folder(check: Callable[[Path, str], None], model: Path | str) -> None:
    with tempfile.TemporaryDirectory() as name:
        if isinstance(model, str):
            (Path(name) / "model.scm").write_text(model, encoding="utf-8")
        check(Path(name), "model.scm" if isinstance(model, str) else str(model))


def solves_once(path: Path) -> bool:
    return not re.search(r"^\s*(repeat|problem)\b", path.read_text(encoding="utf-8"), re.MULTILINE)


def tests() -> Iterator[Test]:
    for name, (model, phrases) in STEPS.items():
        yield f"steps: {name}", partial(in_folder, partial(check_steps, phrases), model)
    for name, model in ROUND_TRIPS.items():
        yield f"final model: {name}", partial(in_folder, check_round_trip, model)
    for path in filter(has_one_level, filter(solves_once, EXAMPLES)):
        yield f"final model: {path.name}", partial(in_folder, check_round_trip, path)
    yield "final model: its priorities", partial(in_folder, check_final_priorities, RANKED)
    yield "formats: awkward names", partial(in_folder, check_formats, AWKWARD)
    for path in MODELS:
        yield f"formats: {path.relative_to(ROOT)}", partial(in_folder, check_formats, path)
    yield "pdflatex: awkward names", partial(in_folder, check_pdf, AWKWARD)
    for path in (path for path in MODELS if path.name in TYPESET):
        yield f"pdflatex: {path.name}", partial(in_folder, check_pdf, path)


if __name__ == "__main__":
    run_all(thinned(tests()))
