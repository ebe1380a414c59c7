#!/usr/bin/env python3
"""Checks the CSV files and the workbooks that the command writes, with readers that share nothing with it."""

import csv
import re
import zipfile
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

from harness import ECHELON, ROOT, expect, has_one_level, in_new_folder, run, run_all, thinned

STOCK = """set ITEMS := {"=1+1", "Zürich, <b>", "7", 7, "_x0041_"}; param least default 2;
    var keep{ITEMS} >= least; var spare >= 0.5; minimize cost: spare + sum{i in ITEMS} keep[i];"""
PAPERS = """scenario DAY := {"slow", "busy"}; param demand{d in DAY} := if d = "slow" then 1 else 3;
    var buy >= 0; var sell{1..1} stage 2, >= 0; maximize profit: expect(3 * sell[1]) - buy;
    s.t. stock: sell[1] <= buy; s.t. market: sell[1] <= demand;"""
RIVALS = "var x integer >= 0, <= 2; maximize more: x; minimize fewer: 2 * x;"


def cell_value(cell):
    expect(cell.find("{*}f") is None, "a cell holds a formula")
    text = "".join(cell.itertext())
    return re.sub("_x([0-9A-F]{4})_", lambda code: chr(int(code[1], 16)), text) if cell.get("t") else float(text)


def row_values(row):
    cells = {ord(cell.get("r")[0]) - ord("A"): cell_value(cell) for cell in row}
    return [cells.get(column) for column in range(max(cells) + 1)]


def read_workbook(path):
    with zipfile.ZipFile(path) as book:
        sheets = ElementTree.fromstring(book.read("xl/workbook.xml")).findall(".//{*}sheet")
        return {sheet.get("name"): [row_values(row) for row in
                                    ElementTree.fromstring(book.read(f"xl/worksheets/sheet{number}.xml")).findall(".//{*}row")]
                for number, sheet in enumerate(sheets, 1)}


def echelon(folder, *words, code=0):
    done = run([ECHELON, *map(str, words)], folder)
    expect(done.returncode == code, f"{words} ended with {done.returncode}: {done.stderr}")
    return done


def written(folder, text, name, *words, code=0):
    (folder / "m.scm").write_text(text, encoding="utf-8")
    echelon(folder, *words, "m.scm", "-o", name, code=code)
    if name.endswith(".xlsx"):
        return read_workbook(folder / name)
    return list(csv.reader((folder / name).read_text(encoding="utf-8-sig").splitlines()))


def rounded(found):
    """Without the solver's rounding errors."""
    if isinstance(found, list):
        return [rounded(item) for item in found]
    if isinstance(found, str) and re.fullmatch(r"\d\.\d{9,}", found):
        return f"{float(found):.9g}"
    return round(found, 9) if isinstance(found, float) else found


def expect_equal(found, wanted):
    expect(rounded(found) == rounded(wanted), f"found {found}")


def test_text_stays_text(folder):
    items = ["Zürich, <b>", "7", "7", "_x0041_"]
    expect_equal(written(folder, STOCK, "r.csv"),
                 [["variable", "ITEMS", "value"], ["keep", "'=1+1", "2"], *(["keep", item, "2"] for item in items), ["spare", "", "0.5"]])
    book = written(folder, STOCK, "r.xlsx")
    expect_equal(list(book), ["summary", "keep", "spare"])
    expect_equal(book["keep"], [["ITEMS", "value"], ["=1+1", 2], ["Zürich, <b>", 2], ["7", 2], [7, 2], ["_x0041_", 2]])
    expect(["status", "optimal"] in book["summary"] and ["cost", 10.5] in book["summary"], f"{book['summary']}")


def test_scenarios(folder):
    expect_equal(written(folder, PAPERS, "r.csv"), [["variable", "index1", "DAY", "value"], ["buy", "", "", "3"],
                                                    ["sell", "1", "slow", "1"], ["sell", "1", "busy", "3"]])
    expect_equal([row[:2] for row in written(folder, PAPERS, "r.xlsx", "vss")["figures"][1:]],
                 [["rp", 3], ["ev", 4], ["eev", 2.5], ["ws", 4], ["vss", 0.5], ["evpi", 1]])


def test_studies(folder):
    expect_equal(written(folder, STOCK, "r.csv", "sweep", "--vary", "least=1,3", "--show", "spare"),
                 [["least", "status", "objective", "spare"], ["1", "optimal", "5.5", "0.5"], ["3", "optimal", "15.5", "0.5"]])
    book = written(folder, "param top; var x{1..2} >= 1, <= top; maximize z: x[1] - x[2];", "r.xlsx", "sweep", "--vary", "top=3,0,5")
    expect_equal(book["points"][1:], [[1, 3, "optimal", 2], [2, 0, "infeasible"], [3, 5, "optimal", 4]])
    expect_equal(book["x"], [["point", "index1", "value"], [1, 1, 3], [1, 2, 1], [3, 1, 5], [3, 2, 1]])
    expect_equal(written(folder, RIVALS, "r.csv", "pareto")[:2], [["point", "status", "more", "fewer", "x"], ["1", "optimal", "2", "4", "2"]])
    expect_equal(written(folder, RIVALS, "r.xlsx", "pareto")["x"], [["point", "value"], [1, 2], [2, 1], [3, 0]])


def test_sensitivity(folder):
    model = "var x; minimize z: 2 * x; s.t. c: x >= 3;"
    expect_equal(written(folder, model, "r.xlsx", "--sensitivity")["constraints"][1], ["c", 3, 2, 3, 1e30, 1e30])
    header, _, row = written(folder, model, "r.csv", "--sensitivity")
    expect_equal([row[header.index(key)] for key in ("name", "shadow_price", "increase")], ["c", "2", "Inf"])


def test_sheet_names(folder):
    names = ["summary", "x", "X", "History", "é" * 20 + "a", "é" * 20 + "b"]
    book = written(folder, "".join(f"var {name}; s.t. c{i}: {name} = {i};" for i, name in enumerate(names)), "r.xlsx")
    expect(len({name.lower() for name in book}) == 7 and max(map(len, book)) <= 31, f"{list(book)}")


def test_no_solution(folder):
    model = "var x >= 2; s.t. c: x <= 1;"
    expect(["conflict", "x.lb"] in written(folder, model, "r.xlsx", code=3)["summary"], "the conflict is missing")
    expect_equal(written(folder, model, "r.csv", code=3), [["variable"]])


def test_failure_loses_nothing(folder):
    earlier = written(folder, STOCK, "r.xlsx")
    long_member = 'set S := {"' + "a" * 40000 + '"}; var x{S}; s.t. c{s in S}: x[s] = 1;'
    expect_equal(written(folder, long_member, "r.xlsx", code=1), earlier)
    expect("holds the data" in echelon(folder, "m.scm", "r.xlsx", "-o", "./r.xlsx", code=1).stderr, "data were overwritten")
    expect_equal(sorted(path.name for path in folder.iterdir()), ["m.scm", "r.xlsx"])


def test_table_statements(folder):
    (folder / "m.scm").write_text("""set S := {"=a", "1"};
        table old{1..1} OUT "XLSX" "t.xlsx" "twice": 0 ~ gone;
        table names{s in S} OUT "XLSX" "t.xlsx": s ~ member, length(s) / 4 ~ size;
        table new{1..1} OUT "XLSX" "./t.xlsx" "twice": 5 ~ kept;""")
    echelon(folder, "m.scm")
    expect_equal(read_workbook(folder / "t.xlsx"),
                 {"twice": [["kept"], [5]], "names": [["member", "size"], ["=a", 0.5], ["1", 0.25]]})
    (folder / "m.scm").write_text('param kept; table t{1..1} OUT "XLSX" "t.xlsx": kept;')
    expect("would destroy" in echelon(folder, "m.scm", "t.xlsx", code=1).stderr, "data were overwritten")


AWKWARD = """set A; set ARCS within A cross A; set NEXT{A} within A; set SOME default {3, 1, 2}; set NONE;
    param about{A}; param w{ARCS}; param W{A, A} default 1; param label{A} symbolic; param part{s in SOME: s > 1};
    param blur{A} fuzzy triangular; param flat{1..2} fuzzy trapezoidal; param one fuzzy triangular; param value; param unused;
    param a_name_that_is_longer_than_a_sheet_1{A}; param a_name_that_is_longer_than_a_sheet_2{A};
    display A, ARCS, NEXT, SOME, NONE, part; display{a in A} label[a];
    printf{a in A} "%.17g %g %g %g %g %g\\n", about[a], blur[a].low, blur[a].high, sum{b in A} W[a,b],
        a_name_that_is_longer_than_a_sheet_1[a], a_name_that_is_longer_than_a_sheet_2[a];
    printf{(a, b) in ARCS} "%g\\n", w[a,b];
    printf "%g %g %g %g\\n", flat[1].expected, flat[2].expected, one.high, value;"""
AWKWARD_DATA = """set A := 1 '1' ' pad ' '' '#N/A' '"q"' 'w' '_x0041_' 0.30000000000000004 '=x' 'a,b';
    set ARCS := (1, '1') ('1', 1) (w, w); set NEXT[1] := '1' w; set NEXT['1'] := ; set NONE := ;
    param about default 0.30000000000000004 := 1 1.234 '1' 1e-300; param w := 1 '1' 5 '1' 1 6 w w 7;
    param W := 1 '1' 9; param label default '2' := 1 2 w ''; param part := 3 30 2 20;
    param blur default (1, 2, 4) := w 3; param flat := 1 (1, 2, 3, 7) 2 (2, 3, 4, 5); param one := (1, 2.5, 3);
    param value := 4; param a_name_that_is_longer_than_a_sheet_1 default 1; param a_name_that_is_longer_than_a_sheet_2 default 2;"""


def test_template_keeps_awkward_data(folder):
    (folder / "m.scm").write_text(AWKWARD)
    (folder / "d.dat").write_text(AWKWARD_DATA)
    echelon(folder, "template", "m.scm", "d.dat", "-o", "t.xlsx")
    original, again = (echelon(folder, "-q", "m.scm", data) for data in ("d.dat", "t.xlsx"))
    expect("0.30000000000000004" in original.stdout, f"it printed {original.stdout}")
    expect_equal((again.stdout, again.stderr), (original.stdout, ""))


def test_blank_template(folder):
    model = "set S; param n; param cost{S, t in 1..2}; param early{t in 1..2} fuzzy triangular; param twice := 2 * n;"
    book = written(folder, model, "t.xlsx", "template", "--set", "n=3")
    expect_equal([row[0] for row in book.pop("about")[1:]], ["S", "n", "cost", "early"])
    expect_equal(book, {"scalars": [["name", "value"], ["n", 3]], "S": [["S"]], "cost": [["S", "t", "cost"]],
                        "early": [["t", "early.low", "early.mode", "early.high"], [1], [2]]})


def round_trip(model, folder):
    """An empty .dat file takes the place of the model's own data, so that all must come from the workbook."""
    (folder / "none.dat").write_text("end;")
    echelon(folder, "template", model, "-o", "t.xlsx")
    echelon(folder, "compile", model, "-o", "first.nl")
    done = echelon(folder, "compile", model, "none.dat", "t.xlsx", "-o", "second.nl")
    expect("t.xlsx" not in done.stderr, done.stderr)
    for ending in ("nl", "row", "col"):
        expect((folder / f"first.{ending}").read_bytes() == (folder / f"second.{ending}").read_bytes(), "the models differ")


MODELS = sorted([*filter(has_one_level, ROOT.glob("models/*.scm")), *ROOT.glob("models/*/case.scm")])
run_all([*((name, partial(in_new_folder, test)) for name, test in list(globals().items()) if name.startswith("test_")),
         *((f"template of {model}", partial(in_new_folder, partial(round_trip, model))) for model in thinned(MODELS))])
