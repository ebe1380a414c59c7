#!/usr/bin/env python3
"""Models with scenarios against their extensive forms written by hand, which glpsol solves; and SMPS files against the
same optima, by rebuilding the extensive form from them."""

import json
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple, Optional

from harness import ECHELON, Test, expect, run, run_all, with_report


class Sample(NamedTuple):
    name: str
    shared: str  # the data, in MathProg
    model: str
    by_hand: str
    refusal: Optional[str] = None  # why SMPS cannot hold it


THREE = """param size{s in 1..3} := 10 * s * s; param odds{s in 1..3} := s / 6;"""
RANDOM = """scenario S := 1..3; param p{s in S} probability := odds[s]; param d{s in S} := size[s];"""
SHOP = RANDOM + "var x >= 0; var y >= 0, stage 2; s.t. c: x + y >= d; var cost = 2 * x + 3 * y;"
SHOP_BY_HAND = """var x >= 0; var y{1..3} >= 0; var cost{1..3}; s.t. c{s in 1..3}: x + y[s] >= size[s];
    s.t. e{s in 1..3}: cost[s] = 2 * x + 3 * y[s];"""

SAMPLES = [
    Sample("random bounds, ranges and costs", THREE,
           RANDOM + """param twice := 2 * d; var x >= 0, <= twice; var y >= d / 10, <= d, stage 2;
           var RHS >= 1; s.t. c: d / 2 <= y + x - RHS <= twice; maximize z: (d - 30) * y + d / 50 * x - RHS + d;""",
           """var x >= 0, <= 20; var y{s in 1..3} >= size[s] / 10, <= size[s]; var r >= 1;
           s.t. c{s in 1..3}: size[s] / 2 <= y[s] + x - r <= 2 * size[s];
           maximize z: sum{s in 1..3} odds[s] * ((size[s] - 30) * y[s] + size[s] / 50 * x - r + size[s]);"""),
    Sample("a coefficient that is sometimes 0, and integers", THREE,
           RANDOM + """var x integer >= 0; var y integer >= 0, stage 2; var w >= 0, stage 2;
           s.t. c: (d - 10) * x + 7 * y + (if d > 20 then w) >= d + 0.5; minimize z: 9 * x + 4 * y + 0.7 * w;""",
           """var x integer >= 0; var y{1..3} integer >= 0; var w{1..3} >= 0;
           s.t. c{s in 1..3}: (size[s] - 10) * x + 7 * y[s] + (if s > 1 then w[s]) >= size[s] + 0.5;
           minimize z: 9 * x + sum{s in 1..3} odds[s] * (4 * y[s] + 0.7 * w[s]);"""),
    Sample("no first stage", THREE, RANDOM + "var y >= 0, stage 2; s.t. c: y >= d; minimize z: d * y;",
           "var y{s in 1..3} >= size[s]; minimize z: sum{s in 1..3} odds[s] * size[s] * y[s];"),
    Sample("a family", "param odds{k in 1..2, s in 1..k + 1} := s / sum{t in 1..k + 1} t;",
           """scenario M{k in 1..2} := 1..k + 1; param p{k in 1..2, s in M[k]} probability := odds[k,s];
           param d{k in 1..2, s in M[k]} := 5 * k * s; var x{1..2} >= 0; var y{1..2} >= 0, stage 2;
           s.t. room: x[1] + x[2] <= 27; s.t. floor{k in 1..2}: x[k] >= d[k] / 4; s.t. stock: y[1] + y[2] <= x[1] + x[2];
           s.t. wanted{k in 1..2}: y[k] <= d[k]; maximize z: sum{k in 1..2} (d[3 - k] * y[k] - k * x[k]);""",
           """var x{1..2} >= 0; var y{1..2, 1..2, 1..3} >= 0; s.t. room: x[1] + x[2] <= 27;
           s.t. floor{k in 1..2, s in 1..k + 1}: x[k] >= 5 * k * s / 4;
           s.t. stock{a in 1..2, b in 1..3}: y[1,a,b] + y[2,a,b] <= x[1] + x[2];
           s.t. w1{a in 1..2, b in 1..3}: y[1,a,b] <= 5 * a; s.t. w2{a in 1..2, b in 1..3}: y[2,a,b] <= 10 * b;
           maximize z: sum{a in 1..2, b in 1..3} odds[1,a] * odds[2,b] * (10 * b * y[1,a,b] + 5 * a * y[2,a,b])
               - x[1] - 2 * x[2];"""),
    Sample("conditional probabilities, over three stages",
           "param odds{a in 1..2, b in 1..3} := (a + b - 2) / (3 * a);",
           """scenario A := 1..2; scenario B stage 3 := 1..3; param q{a in A, b in B} probability := odds[a,b];
           param d{b in B} := 10 * b; param price{a in A} := 3 - a / 2; var x >= 0; var y >= 0, stage 2;
           var w >= 0, stage 3; s.t. c: x + y + w >= d; s.t. few: y <= 7; minimize z: 2.2 * x + price * y + d / 5 * w;""",
           """var x >= 0; var y{1..2} >= 0, <= 7; var w{1..2, 1..3} >= 0;
           s.t. c{a in 1..2, b in 1..3: odds[a,b] > 0}: x + y[a] + w[a,b] >= 10 * b;
           minimize z: 2.2 * x + sum{a in 1..2, b in 1..3} odds[a,b] / 2 * ((3 - a / 2) * y[a] + 2 * b * w[a,b]);"""),
    Sample("the later set declared first, and a row that looks at it only sometimes", "",
           """scenario B stage 3 := 1..3; scenario A := 0..1; param d{b in B} := 10 * b; param open{a in A} := a;
           var x >= 0; var y >= 0, stage 2; var w >= 0, stage 3; s.t. c: x + y + w >= d;
           s.t. k: x - open * w >= 4 - open; minimize z: 3 * x + (2 + open) * y + d / 8 * w;""",
           """var x >= 0; var y{0..1} >= 0; var w{0..1, 1..3} >= 0;
           s.t. c{a in 0..1, b in 1..3}: x + y[a] + w[a,b] >= 10 * b; s.t. k{a in 0..1, b in 1..3}: x - a * w[a,b] >= 4 - a;
           minimize z: 3 * x + sum{a in 0..1, b in 1..3} ((2 + a) * y[a] + 10 * b / 8 * w[a,b]) / 6;"""),
    Sample("a marginal of a conditional distribution", "param odds{a in 1..2, b in 1..3} := (a + b - 2) / (3 * a);",
           """scenario A := 1..2; scenario B := 1..3; param q{a in A, b in B} probability := odds[a,b];
           param d{b in B} := b * b; var x >= 1; s.t. c: x >= d / 2; minimize z: d * x;""",
           "var x >= 4.5; minimize z: sum{a in 1..2, b in 1..3} odds[a,b] / 2 * b * b * x;"),
    Sample("four stages", "",
           """scenario D{t in 1..3} stage t + 1 := {1, 3}; param need{t in 1..3, s in D[t]} := s + t;
           var buy{t in 1..3} >= 0, stage t; var late{t in 1..3} >= 0, stage t + 1;
           s.t. c{t in 1..3}: sum{u in 1..t} (buy[u] + late[u] - need[u]) >= 0;
           minimize z: sum{t in 1..3} ((1 + t / 10) * buy[t] + 2 * late[t]);""",
           """set D := {1, 3}; var b1 >= 0; var b2{D} >= 0; var b3{D, D} >= 0;
           var l1{D} >= 0; var l2{D, D} >= 0; var l3{D, D, D} >= 0; s.t. c1{i in D}: b1 + l1[i] >= i + 1;
           s.t. c2{i in D, j in D}: b1 + l1[i] + b2[i] + l2[i,j] >= i + j + 3;
           s.t. c3{i in D, j in D, k in D}: b1 + l1[i] + b2[i] + l2[i,j] + b3[i,j] + l3[i,j,k] >= i + j + k + 6;
           minimize z: sum{i in D, j in D, k in D}
               (1.1 * b1 + 1.2 * b2[i] + 1.3 * b3[i,j] + 2 * (l1[i] + l2[i,j] + l3[i,j,k])) / 8;"""),
    Sample("abs in each scenario", THREE, RANDOM + "var x; minimize z: abs(x - d);",
           """var x; var t{1..3}; s.t. a{s in 1..3}: t[s] >= x - size[s]; s.t. b{s in 1..3}: t[s] >= size[s] - x;
           minimize z: sum{s in 1..3} odds[s] * t[s];"""),
    Sample("fuzzy data and a penalty", THREE,
           """scenario S := 1..3; param p{s in S} probability := odds[s]; param d{s in S} robust penalty 4 := size[s];
           param a fuzzy triangular := (1, 2, 5); var x >= 0; var y >= 0, <= 5, stage 2; s.t. c: a * x + y >= d;
           minimize z: 7 * x + y;""",
           """var x >= 0; var y{1..3} >= 0, <= 5; var v{1..3} >= 0; s.t. c{s in 1..3}: 2.5 * x + y[s] + v[s] >= size[s];
           minimize z: 7 * x + sum{s in 1..3} odds[s] * (y[s] + 4 * v[s]);"""),
    Sample("cvar", THREE, SHOP + "minimize z: cost + cvar(cost, 0.4) / 10;",
           SHOP_BY_HAND + """var v; var u{1..3} >= 0; s.t. t{s in 1..3}: u[s] >= cost[s] - v;
           minimize z: v / 10 + sum{s in 1..3} odds[s] * (cost[s] + u[s] / 6);""", "a measure"),
    Sample("explicit scenario subscripts", THREE, SHOP + "s.t. link: y[3] <= y[2] + d[1]; minimize z: cost;",
           SHOP_BY_HAND + "s.t. link: y[3] <= y[2] + 10; minimize z: sum{s in 1..3} odds[s] * cost[s];", "link reaches across"),
    Sample("an expectation in a constraint", THREE, SHOP + "s.t. mean: expect(y) <= 4; minimize z: cost;",
           SHOP_BY_HAND + """s.t. mean: sum{s in 1..3} odds[s] * y[s] <= 4;
           minimize z: sum{s in 1..3} odds[s] * cost[s];""", "mean reaches across"),
    Sample("mad", THREE, SHOP + "minimize z: cost + 0.4 * mad(cost);",
           SHOP_BY_HAND + """var m; var t{1..3}; s.t. mean: m = sum{s in 1..3} odds[s] * cost[s];
           s.t. a{s in 1..3}: t[s] >= cost[s] - m; s.t. b{s in 1..3}: t[s] >= m - cost[s];
           minimize z: m + 0.4 * sum{s in 1..3} odds[s] * t[s];""", "a measure"),
    Sample("a chance constraint with recourse", THREE,
           RANDOM + """var x >= 0, <= 100; var y >= 0, <= 15, stage 2; s.t. mostly: prob(x + y >= d) >= 0.5;
           minimize z: 2 * x + y;""",
           """var x >= 0, <= 100; var y{1..3} >= 0, <= 15; var b{1..3} binary;
           s.t. c{s in 1..3}: x + y[s] >= size[s] * b[s]; s.t. mostly: sum{s in 1..3} s * b[s] >= 3;
           minimize z: 2 * x + sum{s in 1..3} odds[s] * y[s];""", "a measure"),
]


def glpsol(folder: Path, *arguments: str) -> float:
    output = with_report(["glpsol", *arguments, "-o", "report"], folder)
    found = re.search(r"Status:.*OPTIMAL\nObjective:.*= (\S+)", output)
    expect(found, output[:2000])
    return float(found[1]) if found else 0


def records(path: Path) -> Iterator[tuple[str, list[str]]]:
    """Each data record of a file, with the name of its section."""
    section = ""
    for line in path.read_text("utf-8").splitlines():
        if line.startswith(" "):
            yield section, line.split()
        elif not line.startswith("*"):
            section = line.split()[0]
    expect(section == "ENDATA", f"{path.name} does not end in ENDATA")


class Core:
    def __init__(self, path: Path) -> None:
        self.rows: dict[str, str] = {}
        self.columns: dict[str, bool] = {}  # whether each is an integer
        self.cells: dict[tuple[str, str], float] = {}
        self.bounds = [fields for section, fields in records(path) if section == "BOUNDS"]
        integer = False
        for section, fields in records(path):
            expect(section in ("ROWS", "COLUMNS", "RHS", "BOUNDS"), f"the core has a section {section}")
            if section == "ROWS":
                self.rows[fields[1]] = fields[0]
            elif fields[1] == "'MARKER'":
                integer = fields[2] == "'INTORG'"
            elif section != "BOUNDS":
                self.cells |= {(fields[0], row): float(value) for row, value in zip(fields[1::2], fields[2::2])}
                self.columns |= {fields[0]: integer} if section == "COLUMNS" else {}


def periods_of(names: list[str], firsts: list[str]) -> dict[str, int]:
    starts = [names.index(first) for first in firsts]
    expect(starts[0] == 0 and starts == sorted(set(starts)), "the periods are out of order")
    return {name: sum(start <= position for start in starts) - 1 for position, name in enumerate(names)}


class Scenario(NamedTuple):
    probability: float
    nodes: list[str]  # by period
    cells: dict[tuple[str, str], float]


def read_scenarios(path: Path, core: Core, periods: list[str]) -> list[Scenario]:
    scenarios = {"ROOT": Scenario(0, ["ROOT"] * len(periods), core.cells)}
    name = "ROOT"
    for _, fields in records(path):
        if fields[0] == "SC":
            name, parent, shared = fields[1], scenarios[fields[2]], periods.index(fields[4])
            nodes = parent.nodes[:shared] + [name] * (len(periods) - shared)
            scenarios[name] = Scenario(float(fields[3]), nodes, dict(parent.cells))
        else:
            expect((fields[0], fields[1]) in core.cells, f"{fields} is not in the core")
            scenarios[name].cells[fields[0], fields[1]] = float(fields[2])
    expect(abs(sum(each.probability for each in scenarios.values()) - 1) < 1e-9, "the probabilities do not sum to 1")
    return list(scenarios.values())[1:]


def rebuild(index: Path) -> str:
    """The extensive form as free MPS: a copy of each row and column for each node of its period."""
    core_path, time_path, stoch_path = (index.parent / name for name in index.read_text("utf-8").splitlines())
    core = Core(core_path)
    objective, *rows = core.rows
    first_columns, first_rows, periods = map(list, zip(*(fields for _, fields in records(time_path))))
    row_period, column_period = periods_of(rows, first_rows), periods_of(list(core.columns), first_columns)
    matrix: dict[str, dict[str, float]] = defaultdict(dict)
    senses = {objective: "N"}
    for scenario in read_scenarios(stoch_path, core, periods):
        senses |= {f"{row}@{scenario.nodes[row_period[row]]}": core.rows[row] for row in rows}
        for (column, row), value in scenario.cells.items():
            cells = matrix["RHS" if column == "RHS" else f"{column}@{scenario.nodes[column_period[column]]}"]
            if row == objective:
                cells[row] = cells.get(row, 0) + scenario.probability * value
            else:
                expect(column_period.get(column, 0) <= row_period[row], f"{row} holds {column} of a later period")
                expect(cells.setdefault(f"{row}@{scenario.nodes[row_period[row]]}", value) == value,
                       f"{row} differs within a node")
    lines = ["NAME rebuilt", "ROWS", *(f" {sense} {row}" for row, sense in senses.items()), "COLUMNS"]
    sides = matrix.pop("RHS", {})
    for column, cells in matrix.items():
        entries = [f" {column} {row} {value}" for row, value in cells.items()]
        integer = core.columns[column.rpartition("@")[0]]
        lines += [" M 'MARKER' 'INTORG'", *entries, " M 'MARKER' 'INTEND'"] if integer else entries
    lines += ["RHS", *(f" RHS {row} {value}" for row, value in sides.items()), "BOUNDS"]
    lines += [" ".join(["", kind, "BND", column, *value]) for kind, _, name, *value in core.bounds
              for column in matrix if column.rpartition("@")[0] == name]
    return "\n".join([*lines, "ENDATA", ""])


def agree(found: float, wanted: float, what: str) -> None:
    expect(abs(found - wanted) <= 1e-6 * max(1, abs(wanted)), f"{what} gives {found}, not {wanted}")


def compare(sample: Sample) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "hand.mod").write_text(f"{sample.shared}\n{sample.by_hand}\nend;\n", "utf-8")
        (folder / "m.scm").write_text(f"{sample.shared}\n{sample.model}\n", "utf-8")
        optimum = glpsol(folder, "--math", "hand.mod")
        solved = run([ECHELON, "solve", "m.scm", "--json"], folder)
        expect(solved.returncode == 0, solved.stderr + solved.stdout)
        agree(json.loads(solved.stdout)["objective"], optimum, "solve")
        exported = run([ECHELON, "compile", "m.scm", "-o", "m.smps"], folder)
        if sample.refusal:
            expect(exported.returncode == 1 and sample.refusal in exported.stderr, exported.stderr + exported.stdout)
            expect(len(list(folder.iterdir())) == 2, "a refusal left files behind")
            return
        expect(exported.returncode == 0, exported.stderr)
        (folder / "rebuilt.mps").write_text(rebuild(folder / "m.smps"), "utf-8")
        agree(glpsol(folder, "--freemps", "rebuilt.mps"), -optimum if "maximize" in sample.model else optimum, "SMPS")


def smps_is_written_whole_or_not_at_all() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "m.scm").write_text(THREE + SHOP + "minimize z: cost;", "utf-8")
        (folder / "m.cor").write_text("earlier", "utf-8")
        (folder / "m.sto").mkdir()
        result = run([ECHELON, "compile", "m.scm", "-o", "m.smps"], folder)
        expect(result.returncode == 1 and "cannot write m.sto" in result.stderr, result.stderr)
        expect(sorted(path.name for path in folder.iterdir()) == ["m.cor", "m.scm", "m.sto"], "files were left behind")
        expect((folder / "m.cor").read_text("utf-8") == "earlier", "the earlier core was lost")


def mad_warns(objective: str, times: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "m.scm").write_text(f"""scenario S := 1..10; param d{{s in S}} := if s = 1 then 0 else 100;
            var y >= d, stage 2; var fixed stage 2; s.t. c: fixed = d; {objective};""", "utf-8")
        result = run([ECHELON, "solve", "m.scm"], Path(scratch))
    expect(result.returncode == 0 and result.stderr.count("wastes money") == times, result.stderr)


# Wasting 1 in the one good scenario costs 0.1 and takes 0.18 from the mad, so it pays above a weight of 5/9.
MAD_OBJECTIVES = {
    "minimize z: y + 0.6 * mad(y)": 1,
    "minimize z: y + 0.55 * mad(y)": 0,
    "minimize z: y / 2 + 0.3 * mad(y)": 1,
    "minimize z: 2 * y + mad(y)": 0,
    "maximize z: -y - mad(-y) - 2 * mad(y)": 1,
    "minimize z: fixed + 5 * mad(fixed)": 0,
}


def tests() -> Iterator[Test]:
    yield "SMPS, whole or not at all", smps_is_written_whole_or_not_at_all
    for sample in SAMPLES:
        yield sample.name, partial(compare, sample)
    for objective, times in MAD_OBJECTIVES.items():
        yield objective, partial(mad_warns, objective, times)


if __name__ == "__main__":
    run_all(tests())
