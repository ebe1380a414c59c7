#!/usr/bin/env python3
"""Tables that are easily misread. Each is saved in several ways, and must give the values that were typed into it,
with just the expected messages at the expected cells."""

import csv
import io
import json
import random
import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from harness import ECHELON, Test, expect, expect_equal, expect_in, run, run_all
from run_import import workbook

Rows = Sequence[Sequence[object]]

ITEMS = 'set I; param cost{I} default 7; param mass{I} default 7; param kind{I} symbolic default "none";'
COSTS = 'for {i in I} printf "%s=%.10g ", i, cost[i];'
KINDS = 'for {i in I} printf "%s ", kind[i];'
GRID = "set R; set C; param d{R, C} default 7;"
CELLS = 'for {r in R, c in C} printf "%s%s=%.10g ", r, c, d[r,c];'
COUNT = 'printf "%d", card(I);'
EVERY_WAY = "csv xlsx in-csv in-xlsx"
HEAD = ("I", "cost")
PARTS = (HEAD, ("bolt", 2), ("nut", 3), ("rod", 4))


@dataclass
class Case:
    """Each message is its severity, its table and cell, and words that it holds: `warning t A2 spelling`."""
    tables: dict[str, Rows]
    output: str
    messages: Sequence[str] = ()
    ways: str = EVERY_WAY
    model: str = ITEMS
    show: str = COSTS
    statement: str = "I <- [I], cost"
    merged: Sequence[str] = ()


def one(rows: Rows, output: str, *messages: str, **options) -> Case:
    return Case({"t": rows}, output, messages, **options)


def grid(rows: Rows, output: str, *messages: str, **options) -> Case:
    return Case({"d": rows}, output, messages, **{"ways": "csv xlsx", "model": GRID, "show": CELLS, **options})


DECIMAL_MARKS = {
    "remark with a comma": one([(*HEAD, "#aisles"), ("a", "1.125", "2,5")], "a=1.125", ways="csv in-csv"),
    "symbols with a comma": one([(*HEAD, "kind"), ("a", "1.125", "2,5"), ("b", "0.5", "x")], "a=1.125 b=0.5",
                                ways="csv tsv ssv xlsx in-csv in-xlsx", statement="I <- [I], cost, kind"),
    "remark with a point": one([(*HEAD, "#day"), ("a", "1,125", "24.12")], "a=1.125", "warning t B2 read as 1.125",
                               ways="ssv"),
    "only a remark has a comma": one([(*HEAD, "#aisles"), ("a", "1.125", "2,5")], "a=1125",
                                     "warning t B2 1125, thousands", ways="tsv bsv xlsx in-xlsx"),
    "only a remark has a point": one([(*HEAD, "#mass"), ("a", "1,200", "2.5")], "a=1200",
                                     "warning t B2 1200, thousands", ways="tsv bsv xlsx in-xlsx"),
    "nothing shows the mark": one([(*HEAD, "#mass"), ("a", "1,200", "x")], "", "error t B2 ambiguous",
                                  ways="tsv bsv xlsx in-xlsx"),
    "remark agrees with the separator": one([(*HEAD, "#mass"), ("a", "1,200", "2.5")], "a=1200",
                                            "warning t B2 read as 1200", ways="csv"),
    "another column of numbers decides": one([(*HEAD, "mass"), ("a", "1.125", "2,5")], "a=1125",
                                             ways="csv ssv xlsx in-xlsx", statement="I <- [I], cost, mass"),
    "remark in a matrix": grid([("R\\C", "x", "#note"), ("a", "1.125", "2,5")], "ax=1.125", ways="csv"),
    "symbol among scalars": one([("rate", "1.125"), ("aisles", "2,5"), ("#old", "3,5")], "1.125", ways="csv",
                                model="param rate; param aisles symbolic;", show='printf "%g", rate;'),
    "number among scalars": one([("rate", "1.125"), ("tax", "2,5")], "1125", ways="ssv xlsx",
                                model="param rate; param tax;", show='printf "%g", rate;'),
}

CODES = [HEAD, ("007", 1), ("12E3", 2), ("1.10", 3)]
LISTED = ITEMS.replace("set I;", 'set I := {"007", "12E3", "1.10"};')
SPELLINGS = {
    "codes that are lost": one(CODES, "7=1 12000=2 1.1=3", 'warning t A2 "007" 12E3 1.10', ways="csv in-csv"),
    "codes as text": one(CODES, "007=1 12E3=2 1.10=3", ways="xlsx in-xlsx"),
    "codes of the model": one(CODES, "007=1 12E3=2 1.10=3", model=LISTED, statement="[I], cost"),
    "codes of the data section": one(CODES[:2], "007=1", show=COSTS + 'data; set I := "007";', statement="[I], cost"),
    "codes of a superset": one(CODES[:2], "007=1", model=ITEMS.replace("set I;", 'set I within {"007", "008"};')),
    "code that a formula names": one(CODES[:2], "1", show='printf "%g", cost["007"];', ways="csv"),
    "codes of another table": Case({"a": [("I",), ('"007"',)], "t": CODES[:2]}, "007=1", ways="csv xlsx"),
    "years as text": one([HEAD, (2027, 1)], "2027=1", model=ITEMS.replace("set I;", 'set I := {"2027"};'),
                         statement="[I], cost"),
    "months are numbers": one([HEAD, ("01", 1)], "1=1 2=7", ways="csv in-csv", statement="[I], cost",
                              model=ITEMS.replace("set I;", 'set I := 1..2; set NAMES := {"01"};')),
    "plain numbers": one([HEAD, (10, 1), ("0.00001", 5), (-2.5, 3)], "10=1 1e-05=5 -2.5=3", ways="csv in-csv"),
    "too many digits": one([HEAD, ("12345678901234567891", 1)], "1", "warning t A2 lost", show=COUNT, ways="csv"),
    "code as a value": one([("I", "kind"), ("a", "02134")], "2134", "warning t B2 02134", show=KINDS,
                           statement="I <- [I], kind", ways="csv in-csv"),
    "codes as labels": grid([("R\\C", "01"), ("02", 5)], "0201=5", model='set R := {"02"}; set C := {"01"};'
                            "param d{R, C};"),
    "codes in a list": one([("I",), ("007",)], "1", "warning t A2 lost", show=COUNT, ways="csv"),
    "two tables": Case({"a": [HEAD, ("Bolt", 2)], "t": [("I", "mass"), ("nut", 1), ("bolt", 1)]},
                       "Bolt=2 nut=7 bolt=7", ['warning t A3 "bolt" "Bolt"'], ways="csv xlsx"),
    "one table": one([HEAD, ("Öl  A", 2), ("öl A", 3)], "2", 'warning t A3 "öl', show=COUNT),
    "sets that are joined": Case({"a": [("J",), ("Bolt",)], "t": [HEAD, ("bolt", 1)]}, "2", ['warning t A2 "Bolt"'],
                                 model=ITEMS + "set J; set K := I union J;", show='printf "%d", card(K);'),
    "sets that are apart": Case({"a": [("J",), ("Bolt",)], "t": [HEAD, ("bolt", 1)]}, "bolt=1", model=ITEMS + "set J;"),
    "second component": one([("A.1", "A.2"), ("a", "x"), ("b", "X")], "", 'warning t B3 "X"', ways="csv xlsx",
                            model="set A dimen 2;", show=""),
    "key repeated after many new ones": one([HEAD, *((f"m{i}", 1) for i in (*range(9), 3))], "",
                                            "error t A11 repeated", ways="csv xlsx"),
    **{f"{first} and then {second}": Case({"a": [HEAD, (first, 1)], "t": [("I", "mass"), (second, 1)]}, "2",
                                          [f"warning t A2 {words}"], show=COUNT, ways="csv xlsx")
       for first, second, words in [('"007"', 7, "007 never"), (7, '"007"', "007 never"), (1.1, '"1.10"', "1.10"),
                                    ("a b", "a_b", "spaces"), ("a b", "a  b", "spaces"), ("a b", "a B", "case"),
                                    ("ab", "aB", "case"), ("a", '"a "', "spaces"), ("a", '" a"', "spaces"),
                                    ("2027-03-01", "2027-03-01 00:00:00", "character"),
                                    ("2027-03-01T08:30:00Z", "2027-03-01 08:30:00", "character")]},
    **{f"{first} is not {second}": Case({"a": [HEAD, (first, 1)], "t": [("I", "mass"), (second, 1), ("Öl", 2)]}, "3",
                                        show=COUNT, ways="csv")
       for first, second in [('"1.1"', '"1.10"'), ("x_1_11", "x_11_1"), ('"007"', 8),
                             ("2027-10-31 02:00:00+02:00", "2027-10-31 02:00:00+01:00")]},
    "twin of an early member": one([HEAD, *((f"Part {i}", 1) for i in range(50)), ("PART 3", 1)], "51",
                                   'warning t A52 "Part', show=COUNT),
    "formula for a text": one([HEAD, ('="007"', '="2"'), ("=a", 3)], "007=2 =a=3", ways="csv ssv"),
    "listed on purpose": one([("I",), ("a",), ("A",)], "2", show=COUNT, ways="csv xlsx"),
}


def stray(rows: Rows, *messages: str, **options) -> Case:
    return one(rows, "", *messages, show="", **options)


STRAY_ROWS = {
    **{f"total called {label}": stray([*PARTS, (label, 9)], f"warning t A5 {label} sum")
       for label in ("Total cost", "Summe", "Yhteensä")},
    "stale total": stray([*PARTS, ("Total cost", 8)], "warning t A5 total"),
    "total first": stray([HEAD, ("TOTAL:", 5), ("bolt", 2), ("nut", 3)], "warning t A2 total"),
    "total with a mean": stray([(*HEAD, "mass"), ("a", 2, 10), ("b", 3, 20), ("c", 4, 30), ("lot", 3, 60)],
                               "warning t A5 sum", statement="I <- [I], cost, mass"),
    "total of cents": stray([HEAD, ("a", 0.1), ("b", 20.2), ("both", 20.3)], "warning t A4 sum"),
    "total of both signs": stray([HEAD, ("a", 12), ("b", -5), ("c", 4), ("net", 11)], "warning t A5 sum"),
    "subtotals without a name": stray([HEAD, ("a", 2), ("b", 3), ("small", 5), ("c", 4), ("d", 5), ("large", 9),
                                       ("both", 14)], "warning t A4 small", "warning t A7 large", "warning t A8 both"),
    "total in the second subscript": stray([("R", "C", "d"), ("a", "x", 2), ("a", "y", 3), ("a", "Subtotal", 5)],
                                           "warning t B4 Subtotal", model=GRID, ways="csv xlsx"),
    "totals of a matrix": grid([("R\\C", "x", "y", "across"), ("a", 1, 2, 3), ("b", 4, 1, 5), ("down", 5, 3, 8)], "",
                               "warning d A4 row", "warning d D1 column", show=""),
    "total below a sum by chance": stray([HEAD, ("a", 1), ("b", 2), ("c", 3), ("Total", 6)], "warning t A5 Total"),
    "sum by chance": stray([HEAD, ("a", 10), ("b", 20), ("c", 30)]),
    "sum in one column only": stray([(*HEAD, "mass"), ("a", 2, 1), ("b", 3, 5), ("c", 4, 2), ("d", 9, 3)],
                                    statement="I <- [I], cost, mass"),
    "probabilities": stray([("W", "p"), ("a", .1), ("b", .2), ("c", .2), ("d", .5)], statement="W <- [W], p",
                           model="scenario W; param p{W} probability;"),
    "a firm called Total": stray([HEAD, ("Shell", 2), ("Total Energies", 3), ("BP", 4)]),
    "listed total": Case({"a": [("I",), ("a",), ("Total",)], "t": [HEAD, ("a", 1), ("Total", 1)]}, "a=1 Total=1",
                         ways="csv xlsx"),
    **{f"last row {label}": stray([*PARTS, (label, value)], "warning t A5 statistic")
       for label, value in [("Average", 3), ("Mean cost", 3), ("All", 3), ("Max", 4), ("minimum", 2)]},
    "rounded mean": stray([HEAD, ("a", 1), ("b", 1), ("c", 8), ("Avg.", 3.33)], "warning t A5 statistic"),
    "statistics in a row": stray([*PARTS, ("Min", 2), ("Max", 4), ("Mean", 3), ("Std", 1)],
                                 *(f"warning t A{row} statistic" for row in (5, 6, 7, 8))),
    "statistic after a gap": stray([*PARTS, (), ("Median", 3)], "warning t A6 statistic", ways="csv xlsx in-xlsx"),
    "mean of a matrix": grid([("R\\C", "x", "y", "Mean"), ("a", 1, 3, 2), ("b", 4, 1, 2.5)], "",
                             "warning d D1 statistic", show=""),
    "all alike": stray([HEAD, ("men", 1), ("women", 1), ("all", 1)]),
    "a man called Max": stray([*PARTS, ("Max", 3)]),
    "his is the most so far": stray([*PARTS, ("Max", 4), ("Ann", 1)]),
    "a grade called average": stray([HEAD, ("low", 2), ("average", 3), ("high", 4)]),
    "an outcome called average": stray([("W", "p"), ("low", 2), ("high", 4), ("average", 3)], statement="W <- [W], p",
                                       model="scenario W; param p{W};"),
    "empty row from R": stray([*PARTS, ("NA", "NA")], "note t B5 NA", "warning t A5 empty"),
    "tableau": grid([("R\\C", "x", "stock"), ("a", 1, 5), ("need", 7, None)], "", "warning d C1 stock",
                    "warning d A3 need", model=GRID + "param stock{R}; param need{C};", show=""),
    "note after a gap": stray([*PARTS, (), ("Draft", None), ("JK", None)], "warning t A6 note", "warning t A7 note",
                              ways="csv xlsx in-xlsx"),
    "note without a gap": stray([*PARTS, ("Source: ERP", None)], "warning t A5 note", ways="csv xlsx in-xlsx"),
    "note below a total": stray([*PARTS, ("x", 9), (), ("Draft", None)], "warning t A7 note", "warning t A5 sum",
                                ways="csv xlsx in-xlsx"),
    "note below a list": stray([("I",), ("a",), ("b",), (), ("Prices in euros",)], "warning t A5 note",
                               statement="I <- [I]"),
    "member without values": one([*PARTS[:2], ("New York City", None)], "bolt=2 New York City=7", ways="csv xlsx"),
    "gaps from the header on": one([HEAD, (), ("a", 1), (), ("b", None)], "a=1 b=7", ways="csv"),
    "gaps everywhere": one([HEAD, ("a", 1), (), ("b", 5), (), ("c", None)], "a=1 b=5 c=7", ways="csv xlsx"),
}

WORKBOOKS = "xlsx in-xlsx"
MERGED = {
    "merged text": one([("I", "kind"), ("a", "steel"), ("b", None), ("c", None)], "steel steel none",
                       "note t B2 merged", merged=["B2:B3"], show=KINDS, statement="I <- [I], kind", ways=WORKBOOKS),
    "merged subscript": one([("R", "C", "d"), ("a", "x", 1), (None, "y", 2)], "ax=1 ay=2", "note t A2 merged",
                            merged=["A2:A3"], model=GRID, show=CELLS, ways="xlsx"),
    "merged across": grid([("R\\C", "x", "y"), ("a", "shut", None)], "shut", "note d B2 merged", merged=["B2:C2"],
                          model="set R; set C; param d{R, C} symbolic;", show='printf d["a","y"];', ways="xlsx"),
    "merged number as text": one([HEAD, ("a", "5"), ("b", None)], "a=5 b=7", "warning t B2 merged", merged=["B2:B3"],
                                 ways=WORKBOOKS),
    "merged title and remark": one([("Parts",), (*HEAD, "#note"), ("a", 1, "old"), ("b", 5)], "a=1 b=5",
                                   merged=["A1:C1", "C3:C4"], ways=WORKBOOKS),
}


def styled(style: int, number: float) -> tuple[str, str]:
    return f's="{style}"', f"<v>{number}</v>"


# The styles that `workbook` defines: [h]:mm, 000 and 0.0%, and then the built-in [h]:mm:ss and 0%.
HOURS, PADDED, PERCENT, BUILT_IN_HOURS, BUILT_IN_PERCENT = range(3, 8)
SHARE = ("I", "Cost (%)")
FORMATS = {
    **{f"duration {style}": one([HEAD, ("Ko\u0308ln", styled(style, 1.5)), ("b", styled(style, 2))], "Köln=1.5 b=2",
                                "warning t B2 36 hours days", ways=WORKBOOKS) for style in (HOURS, BUILT_IN_HOURS)},
    "duration as a remark": one([(*HEAD, "#time"), ("a", 1, styled(HOURS, 1.5))], "a=1", ways=WORKBOOKS),
    "padded code": one([HEAD, (styled(PADDED, 7), styled(PADDED, 5))], "7=5", "warning t A2 '007", ways=WORKBOOKS),
    "padded code of the model": one([HEAD, (styled(PADDED, 7), 5)], "007=5 12E3=7 1.10=7", model=LISTED,
                                    statement="[I], cost", ways=WORKBOOKS),
    "padded number": one([HEAD, (styled(PADDED, 2), styled(PADDED, 1.5))], "1=7 2=1.5", statement="[I], cost",
                         model=ITEMS.replace("set I;", "set I := 1..2;"), ways=WORKBOOKS),
    "percentages by format": one([SHARE, ("a", styled(PERCENT, .625)), ("b", styled(BUILT_IN_PERCENT, .5))],
                                 "a=0.625 b=0.5", ways="xlsx"),
    "percentages as written": one([("I", "cost (%)", "mass"), ("a", "5%", 1), ("b", 0, 2)], "a=0.05 b=0",
                                  statement="I <- [I], cost, mass"),
    "one number that is no percentage": one([("I", "cost (%)"), ("a", "5%"), ("b", 6), ("c", 8)], "a=0.05 b=6 c=8",
                                            "warning t B1 scale"),
    **{f"title {title}": one([(title,), HEAD, ("a", 2)], "a=2", "warning t A1 scale", ways="csv xlsx in-xlsx")
       for title in ("Amounts in thousands of euros", "Plan ($000)", "Kosten 2027 in 1.000 EUR", "All in %")},
    **{f"title {title}": one([(title,), HEAD, ("a", 2)], "a=2", ways="csv xlsx in-xlsx")
       for title in ("Plan 2000", "A budget of 5 million", "Abnormal growth of 5%", "# in thousands")},
}

EXPORTS = {
    "row numbers": one([(None, *HEAD), (4, "a", 2), (0, "b", 3)], "a=2 b=3"),
    "row numbers saved twice": one([("Unnamed: 0", *HEAD), (0, "a", 2)], "a=2"),
    "row numbers of a list": one([(None, "I"), (0, "a")], "1", show=COUNT, ways="csv xlsx"),
    "row numbers of scalars": one([(None, "name", "value"), (0, "rate", 2)], "2", ways="csv xlsx",
                                  model="param rate;", show='printf "%g", rate;'),
    "row numbers of a matrix": grid([(None, "R\\C", "x"), (0, "a", 2)], "ax=2"),
    "numbered rows of a matrix": grid([(None, "x"), (0, 2)], "0x=2", model='set R := {0}; set C := {"x"};'
                                      "param d{R, C};"),
    "row numbers beside years": grid([(None, "R\\C", "x"), (0, 2027, 2)], "2027x=2"),
    "row numbers of a matrix, saved twice": grid([("Unnamed: 0", "R\\C", "x"), (0, "a", 2)], "ax=2"),
    "series without a name": grid([("R", "C", 0), ("a", 1, 2)], "a1=2"),
    "names of both axes": grid([("C", "x", "y"), ("R", None, None), ("a", 1, 2)], "ax=1 ay=2"),
    "names of both axes, turned": grid([("R", "a"), ("C", None), ("x", 1), ("y", 2)], "ax=1 ay=2"),
    "pivot table": grid([(None, "d", "d"), ("C", "x", "y"), ("R", None, None), ("a", 1, 2)], "ax=1 ay=2"),
    "members named like their sets": grid([("R\\C", "C"), ("R", 2)], "RC=2"),
    **{f"matrix turned by {corner}": grid([(corner, 1, 2), (1, 0, 5), (2, 6, 0)], "6", model=model,
                                          show="printf d[1,2];")
       for corner, model in [("j \\ i", "param d{i in 1..2, j in 1..2};"),
                             ("A.2 \\ A.1", "set A := 1..2 cross 1..2; param d{A};")]},
    "no limit": one([HEAD, ("a", "Inf"), ("b", "-inf"), ("c", 2), ("d", "Infinity")], "1 -1 0 1",
                    show='for {i in I} printf "%d ", if abs(cost[i]) = Infinity then cost[i] / Infinity;'),
    "trailing minus": one([HEAD, ("a", "3.00-"), ("b", "1,200.50-")], "a=-3 b=-1200.5"),
    "values without a header": one([(None, *HEAD), (1.5, "a", 2)], "", "error t A2 no header", ways="csv xlsx"),
    **{f"header {header}": one([("I", header), ("a", 2)], "a=2")
       for header in ("cost ($)", "cost[EUR/lb.]", "cost (m)", "cost ($/m)")},
    **{f"unit {unit} scales": one([("I", f"cost {unit}"), ("a", 2)], "a=2", "warning t B1 scale")
       for unit in ("($000)", "(k)", "[M]", "(MUSD)", "(EUR m)", "(mln)", "(cents)")},
    "two units of one parameter": one([("I", "cost ($)", "cost (€)"), ("a", 2, 3)], "", "error t C1 both give",
                                      ways="csv xlsx"),
    "unit of a scalar": one([("Rate (%)", 5)], "5", "warning t A1 scale", model="param rate;", ways="csv xlsx",
                            show='printf "%g", rate;'),
    "units above the names": one([("Part", "Cost ($)"), HEAD, ("a", 2)], "a=2", ways="csv xlsx"),
    "unit in a title": one([("Cost ($)",), ("I",), ("a",)], "a=7", ways="csv xlsx"),
    "missing numbers": one([HEAD, ("a", "NA"), ("b", 1), ("c", "NaN")], "a=7 b=1 c=7", "note t B2 NA"),
    "Namibia": one([("I", "kind"), ("NA", "NA")], "NA", show=KINDS, statement="I <- [I], kind"),
    "accounting": one([HEAD, ("a", " $(3.00)"), ("b", " $-   "), ("c", "($1,200.50)"), ("d", "(5%)"), ("e", "- €")],
                      "a=-3 b=0 c=-1200.5 d=-0.05 e=0"),
    "accounting with a comma": one([HEAD, ("a", "(3,50 €)"), ("b", "1.200")], "a=-3.5 b=1200", ways="ssv xlsx"),
    **{f"no amount {text}": one([HEAD, ("a", text)], "", "error t B2 number")
       for text in ("-", "(-3)", "(100,200,300)", "(3", "65-", "Info")},
}


def as_text(rows: Rows, separator: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def save(folder: Path, name: str, rows: Rows, way: str, merged: Sequence[str]) -> str:
    if way.endswith("xlsx"):
        ranges = "".join(f'<mergeCell ref="{each}"/>' for each in merged)
        (folder / f"{name}.xlsx").write_bytes(workbook({name: rows}, after=ranges))
        return f"{name}.xlsx"
    (folder / f"{name}.csv").write_text(as_text(rows, {"ssv": ";", "tsv": "\t", "bsv": "|"}.get(way, ",")), "utf-8")
    return f"{name}.csv"


def place_of(folder: Path, message: dict) -> str:
    if cell := re.match(r"sheet (\w+), cell (\w+)", message["message"]):
        return f"{cell[1]} {cell[2]}"
    line = (folder / message["file"]).read_text("utf-8").splitlines()[message["line"] - 1]
    before = re.sub(r'"[^"]*"', "", line[:message["column"] - 1])
    separator = next((each for each in "\t;|" if each in line), ",")
    return f"{Path(message['file']).stem} {chr(65 + before.count(separator))}{message['line']}"


def check(case: Case, way: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        files = [save(folder, name, rows, way, case.merged) for name, rows in case.tables.items()]
        statement = f'table t IN "{way[3:].upper()}" "{files.pop()}": {case.statement};' if "in-" in way else ""
        (folder / "m.scm").write_text(case.model + statement + case.show, "utf-8")
        result = json.loads(run([ECHELON, "solve", "m.scm", *files, "--json"], folder).stdout)
        found = result["diagnostics"]
        expect(len(found) == len(case.messages), f"{len(case.messages)} messages are expected: {found}")
        for message, wanted in zip(found, map(str.split, case.messages)):
            expect_equal(f"{message['severity']} {place_of(folder, message)}", " ".join(wanted[:3]))
            expect_in(" ".join([message["message"], message.get("hint", ""), *message.get("notes", [])]), *wanted[3:])
    expect_equal(result.get("output", "").strip(), case.output)


def long_table(least: int, most: int) -> Case:
    """The running sum of such numbers meets one of them again and again."""
    draw = random.Random(most)
    return stray([HEAD, *((f"m{i}", draw.randint(least, most)) for i in range(20000))], ways="csv")


def tests() -> Iterator[Test]:
    honest = {f"numbers up to {most}": long_table(-most, most) for most in (3, 200, 5000)}
    for name, case in (DECIMAL_MARKS | SPELLINGS | STRAY_ROWS | MERGED | FORMATS | EXPORTS | honest).items():
        for way in case.ways.split():
            yield f"{name} ({way})", partial(check, case, way)


if __name__ == "__main__":
    run_all(tests())
