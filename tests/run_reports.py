#!/usr/bin/env python3
"""Checks the web pages that `-o FILE.html` writes."""

import html
import os
import re
import shutil
import tempfile
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from harness import ECHELON, ROOT, expect, run, run_all, skip

BILEVEL = (ROOT / "docs" / "bilevel.scm").read_text()
FARMER = (ROOT / "models" / "farmer.scm").read_text()
MARKUP = "</table><script>console.error(1)</script><b id=stray>&amp;"
SHOP = f"""
set ITEMS := {{'nine', 'ten', '{MARKUP}'}};
param most default 10;
var sold{{i in ITEMS}} >= 0, <= if i = 'nine' then 9 else if i = 'ten' then most else 2;
maximize takings: sum{{i in ITEMS}} sold[i];
solve;
printf{{i in ITEMS}} "%s\\n", i;
"""


def page_of(model, *words, code=0):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "model.scm").write_text(model)
        done = run([ECHELON, *words, "model.scm", "-o", "report.html"], Path(folder))
        expect(done.returncode == code, f"exit code {done.returncode}: {done.stderr}")
        return (Path(folder) / "report.html").read_text()


def expect_words(page, *phrases):
    words = " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page.split("<body>")[1])).split())
    for phrase in phrases:
        expect(phrase in words, f"no {phrase!r} in: {words[:1500]}")


def first_plot(page):
    return ElementTree.fromstring(re.search(r"<svg.*?</svg>", page, re.S)[0])


def bands_of(plot):
    """The thick segments, in the model's units, as the first two ticks of each axis give them."""
    paths = [(path.attrib, [float(number) for number in re.findall(r"-?[\d.]+", path.get("d"))])
             for path in plot.findall(".//{*}path")]
    children = list(plot)
    ticks = [(rule.get("d"), float(label.text)) for rule, label in zip(children, children[1:]) if rule.get("class") == "rule"]

    def scale(letter, part, pixel):
        (first, low), (second, high) = [(float(re.findall(r"[\d.]+", d)[part]), value) for d, value in ticks if letter in d][:2]
        return round(low + (pixel - first) * (high - low) / (second - first), 1)

    return {frozenset((scale("v", 0, numbers[i]), scale("h", 1, numbers[i + 1])) for i in (0, 2))
            for attributes, numbers in paths if attributes.get("stroke-width") == "5" and len(numbers) == 4}


def expect_reaction(model, corners):
    found = bands_of(first_plot(page_of(model, "solve")))
    expect(found == {frozenset(pair) for pair in zip(corners, corners[1:])}, f"the reaction set is {found}")


def reaction_is_the_side_that_the_follower_wants():
    expect_reaction(BILEVEL, [(0.6, 3.4), (3, 1), (7, 2), (9, 5)])
    expect_reaction(BILEVEL.replace("minimize effort", "maximize effort"), [(0.6, 3.4), (6, 7), (9, 5)])


def leaders_constraint_does_not_bend_the_reaction():
    expect_reaction(BILEVEL + "s.t. cap: y <= 3.5;", [(0.6, 3.4), (3, 1), (7, 2), (8, 3.5)])


def solve_says_what_was_verified():
    page = page_of(BILEVEL, "solve")
    expect_words(page, "Optimal:", "no follower can do better", "leader maximize gain 24", "rival minimize effort 5",
                 "optimum (9, 5)")
    expect("<math" in page, "the model is not typeset")
    expect(not re.search(r"\b(src|href)=|url\(|@import", page), "the page refers to another file")


def infeasible_model_has_its_conflict():
    page = page_of("var x >= 0; var y >= 0; s.t. low: x + y <= 1; s.t. high: x + y >= 2;", "solve", code=3)
    expect_words(page, "Infeasible:", "low x + y <= 1", "high x + y >= 2")
    expect("feasible region" not in page, "an empty region is drawn")


def studies_have_their_plots_and_figures():
    expect_words(page_of(SHOP, "sweep", "--vary", "most=1,4"), "Sweep of most", "1 optimal 12", "4 optimal 15")
    expect_words(page_of("var x integer, >= 0, <= 2; maximize up: x; minimize down: x;", "pareto"),
                 "Efficient frontier", "3 efficient points")
    expect_words(page_of(FARMER, "vss"), "VSS 1150", "perfect forecast")
    expect_words(page_of(FARMER, "solve"), "probability of this or less")
    expect_words(page_of((ROOT / "models" / "cattle_feed.scm").read_text(), "solve"), "expected interval")


def names_stay_text():
    page = page_of(SHOP, "solve")
    expect("<b id" not in page and page.count("<script") == 1, "a name became markup")
    expect_words(page, MARKUP + " 2")


def browser_sorts_without_an_error():
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if not browser or browser.startswith("/snap/"):
        skip("no Chromium was found that can read temporary files")
    press = """<script>
        const table = document.querySelector(".listing table"), button = table.querySelector("th:last-child button");
        const values = () => [...table.tBodies[0].rows].map(row => row.cells[1].textContent).join();
        console.log("sorted", (button.click(), values()), (button.click(), values()));
    </script></body>"""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder) / "report.html"
        path.write_text(page_of(SHOP, "solve").replace("</body>", press))
        done = run([browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                    "--disable-background-networking", "--disable-component-update", "--enable-logging=stderr",
                    f"--user-data-dir={folder}/profile", *["--no-sandbox"] * (os.geteuid() == 0), "--dump-dom",
                    path.as_uri()], Path(folder))
    console = [line for line in done.stderr.splitlines() if ":CONSOLE" in line]
    expect(len(console) == 1 and "sorted 2,9,10 10,9,2" in console[0], f"the console has {console}: {done.stderr[-500:]}")


run_all((test.__name__, test) for test in [
    browser_sorts_without_an_error, reaction_is_the_side_that_the_follower_wants,
    leaders_constraint_does_not_bend_the_reaction, solve_says_what_was_verified, infeasible_model_has_its_conflict,
    studies_have_their_plots_and_figures, names_stay_text])
