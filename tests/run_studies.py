#!/usr/bin/env python3
"""Sweeps, their plots, and the workers that they share with pareto and vss, against answers worked out by hand."""

import json
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

from harness import ECHELON, PATIENCE_SECONDS, expect, run, run_all

MODELS = {
    "shop.scm": """param price default 3; param room >= 0, default 10; param town symbolic default "a";
        var make >= 0, <= room; s.t. order: make >= 2; maximize profit: (price - 2) * make; solve; printf "%s", town;""",
    "slow.scm": """param n; param work := sum{i in 1..n, j in 1..n, k in 1..n} ((i + j * k) mod 7) / 16;
        var x >= work; minimize z: x;""",
    "two.scm": "var x >= 0; var y >= 0; s.t. c: x + 2 * y <= 8; maximize a: x; maximize b: y;",
    "three.scm": """var x integer >= 0; var y integer >= 0; var z integer >= 0; s.t. c: x + y + z <= 2;
        maximize a: x; maximize b: y; maximize d: z;""",
    "news.scm": """scenario S := 1..301; param d{s in S} := s; param p{S} probability := 1 / 301;
        var x >= 0; s.t. c: x >= d; minimize z: x;""",
}
SVG = "{http://www.w3.org/2000/svg}"


def document(folder, *words):
    return json.loads(run([ECHELON, *words, "--json"], folder).stdout)


def a_grid_is_in_order_for_any_number_of_workers(folder):
    for jobs in "1", "5":
        found = document(folder, "sweep", "shop.scm", "--vary", "price=1,4", "--vary", "room=1:7:3", "--show", "2 * make",
                         "--jobs", jobs)
        rows = [(*p["parameters"].values(), p["status"], p["objective"], p["shown"]["2 * make"]) for p in found["points"]]
        expect(rows == [(1, 1, "infeasible", None, None), (1, 4, "optimal", -2, 4), (1, 7, "optimal", -2, 4),
                        (4, 1, "infeasible", None, None), (4, 4, "optimal", 8, 8), (4, 7, "optimal", 14, 14)], str(rows))
        expect(found["status"] == "optimal", found["status"])


def symbols_vary_and_show(folder):
    points = document(folder, "sweep", "shop.scm", "--vary", "town=New York,'a,b'", "--show", "town & '!'")["points"]
    found = [(p["parameters"]["town"], *p["shown"].values(), p["output"]) for p in points]
    expect(found == [("New York", "New York!", "New York"), ("a,b", "a,b!", "a,b")], str(found))


def a_wrong_point_costs_no_other(folder):
    found = document(folder, "sweep", "shop.scm", "--vary", "room=-1,5")
    expect([p["status"] for p in found["points"]] == ["error", "optimal"], str(found))
    expect("first at the point room = -1" in found["diagnostics"][0]["notes"], str(found["diagnostics"]))


def mistakes_are_found_before_any_solve(folder):
    for words, code, message in [(["--vary", "room=1", "--show", "1 + mak"], 1, "--show:1:5: error: mak is not declared"),
                                 (["--vary", "room=1", "--show", ""], 2, "--show needs an expression"),
                                 (["--vary", "rom=1"], 1, "--vary:1:1: error"),
                                 (["--vary", "room=1,x"], 1, "--vary:1:6: error"),
                                 (["--vary", "room=1", "--vary", "room=2"], 2, "varied twice"),
                                 (["--vary", "room=1:1000", "--vary", "price=0:100"], 2, "limit of 100000"),
                                 ([], 2, "sweep needs --vary")]:
        result = run([ECHELON, "sweep", "shop.scm", *words], folder)
        expect((result.returncode, result.stdout) == (code, "") and message in result.stderr, result.stderr)


def an_interrupted_sweep_keeps_its_rows(folder):
    (folder / "out.json").write_text("earlier")
    command = [ECHELON, "sweep", "slow.scm", "--vary", "n=1,2000,2001", "--jobs", "1", "-o", "out.json"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        worker = wait_for_long_task(process.pid)
        process.send_signal(signal.SIGINT)
        output = process.communicate(timeout=PATIENCE_SECONDS)[0]
    expect(process.returncode == 5 and "1 of 3 points" in output and "0.125" in output, output)
    expect(not Path("/proc", worker).exists(), "a worker is left")
    expect((folder / "out.json").read_text() == "earlier", "the earlier results are lost")
    saved = (folder / "out.json.partial").read_text()
    expect(saved.startswith("echelon sweep 2\n") and saved.count("7:optimal%0A") == 1, saved)


def wait_for_long_task(parent):
    """Returns the first worker that has used half a second of processor time."""
    for _ in range(10 * PATIENCE_SECONDS):
        for status in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                fields = status.read_bytes().rpartition(b")")[2].split()
                if fields and int(fields[1]) == parent and int(fields[11]) >= 50:
                    return status.parent.name
        time.sleep(0.1)
    return expect(False, "no worker started")


def a_sweep_is_plotted(folder):
    run([ECHELON, "sweep", "shop.scm", "--vary", "room=1:7:3", "--vary", "town=<b>&,c", "--show", "make < 3", "-o",
         "s.svg"], folder)
    svg = ElementTree.parse(folder / "s.svg")
    texts = {text.text for text in svg.iter(SVG + "text")}
    expect({"room", "profit", "make < 3", "town = <b>&", "no solution or no value"} <= texts, str(texts))
    expect(len(list(svg.iter(SVG + "circle"))) == 8, "two panels of two lines have two solutions each")


def a_list_of_shown_values_shares_an_axis(folder):
    total = "sum{i in 1..2, j in 1..2} max(i, j)"
    words = ["sweep", "shop.scm", "--vary", "room=4,7", "--show", f"make, {total},town & ','", "--show", " room",
             "--show", "make,2 * make", "--show", "make, 2 * make"]
    shown = document(folder, *words)["points"][1]["shown"]
    expect(shown == {"make": 7, total: 7, "town & ','": "a,", " room": 7, "2 * make": 14}, str(shown))
    run([ECHELON, *words, "--vary", "price=3,4", "-o", "s.svg"], folder)
    svg = ElementTree.parse(folder / "s.svg")
    frames = [path for path in svg.iter(SVG + "path") if path.get("class") == "frame"]
    expect(len(frames) == 4, "the objective and three different lists have a panel each")
    expect(len(list(svg.iter(SVG + "circle"))) == 24, "six values are drawn, each at four points")
    texts = [text.text for text in svg.iter(SVG + "text")]
    expect(texts.count("make, price = 4") == 2 and texts.count("2 * make, price = 3") == 1, str(texts))
    result = run([ECHELON, "sweep", "shop.scm", "--vary", "room=4", "--show", "make,"], folder)
    expect(result.returncode == 2 and "commas between them" in result.stderr, result.stderr)


def numbers_in(path):
    texts = ElementTree.parse(path).iter(SVG + "text")
    return [(int(t.text), float(t.get("x")), float(t.get("y"))) for t in texts if t.get("class") == "number"]


def a_frontier_is_numbered_alike_in_every_panel(folder):
    points = document(folder, "pareto", "three.scm")["points"]
    run([ECHELON, "pareto", "three.scm", "-o", "f.svg"], folder)
    numbers = numbers_in(folder / "f.svg")
    expect([number for number, _, _ in numbers] == 3 * [1, 2, 3, 4, 5, 6], str(numbers))
    expect(len({(x, y) for _, x, y in numbers}) == 18, "two numbers are in one place")
    for start, across in (0, "x"), (6, "x"), (12, "y"):
        from_the_left = sorted(numbers[start:start + 6], key=lambda number: number[1])
        values = [points[number - 1]["variables"][across] for number, _, _ in from_the_left]
        expect(values == [0, 0, 0, 1, 1, 2], f"the numbers are not at their points: {numbers}")
    run([ECHELON, "pareto", "two.scm", "--points", "61", "-o", "f.svg"], folder)
    expect([number for number, _, _ in numbers_in(folder / "f.svg")] == list(range(1, 62, 3)), "every third of 61")


def a_frontier_is_the_same_for_any_number_of_workers(folder):
    for jobs in "1", "4":
        points = document(folder, "pareto", "two.scm", "--points", "5", "--jobs", jobs)["points"]
        found = [(round(p["variables"]["x"], 6), round(p["variables"]["y"], 6)) for p in points]
        expect(found == [(8, 0), (6, 1), (4, 2), (2, 3), (0, 4)], str(found))
    run([ECHELON, "pareto", "two.scm", "--points", "5", "-o", "f.svg"], folder)
    expect(len(list(ElementTree.parse(folder / "f.svg").iter(SVG + "circle"))) == 5, "a dot for each point")


def batches_of_scenarios_add_up(folder):
    found = document(folder, "vss", "news.scm", "--jobs", "3")
    expect(abs(found["ws"] - 151) < 1e-6, str(found))


def in_new_folder(test):
    with tempfile.TemporaryDirectory() as folder:
        for name, text in MODELS.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        test(Path(folder))


run_all((test.__name__, partial(in_new_folder, test)) for test in [
    a_grid_is_in_order_for_any_number_of_workers, symbols_vary_and_show, a_wrong_point_costs_no_other,
    mistakes_are_found_before_any_solve, an_interrupted_sweep_keeps_its_rows, a_sweep_is_plotted,
    a_list_of_shown_values_shares_an_axis, a_frontier_is_numbered_alike_in_every_panel,
    a_frontier_is_the_same_for_any_number_of_workers, batches_of_scenarios_add_up])
