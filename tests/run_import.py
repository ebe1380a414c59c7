#!/usr/bin/env python3
"""Reads CSV files and workbooks as data, tidy and untidy, and compares with what was typed into them."""

import io
import json
import tempfile
import zipfile
from functools import partial
from pathlib import Path

from harness import ECHELON, expect, run, run_all

MODEL = """
set P; set M; set ARCS dimen 2; set NEAR{P};
param supply{P} >= 0; param need{M} default 7; param miles{P, M} default 0; param toll{ARCS};
param gap{i in P, j in P}; param label{P} symbolic; param rate default 1; param tax default 0; param twice := 2 * rate;
param lead{P} fuzzy triangular;
"""
SUPPLY = 'for {p in P} printf "%s=%.10g ", p, supply[p];'
MILES = 'for {p in P, m in M} printf "%s>%s=%g ", p, m, miles[p,m];'
SCALARS = 'printf "%g %g", rate, tax;'
LEAD = 'for {p in P} printf "%g/%g/%g ", lead[p].low, lead[p].mode, lead[p].high;'
LABELS = 'for {p in P} printf "%s ", label[p];'
SETS = {"sets.dat": "set P := a b; set M := x y;"}
ALL_MILES = "a>x=1 a>y=2 b>x=3 b>y=0"


def row(number, *cells):
    """A cell is text, a number, None, or the attributes and the content of its element."""
    def element(column, cell):
        attributes, content = (cell if isinstance(cell, tuple) else ('t="inlineStr"', f"<is><t>{cell}</t></is>")
                               if isinstance(cell, str) else ("", f"<v>{cell}</v>"))
        return f'<c r="{chr(65 + column)}{number}" {attributes}>{content}</c>'
    return f'<row r="{number}">{"".join(element(*pair) for pair in enumerate(cells) if pair[1] is not None)}</row>'


def links(*targets):
    return "<Relationships>" + "".join(f'<Relationship Id="r{i}" Type="types/{kind}" Target="{target}"/>'
                                       for i, (kind, target) in enumerate(targets)) + "</Relationships>"


def workbook(sheets, strings="", settings="", after="", padding=0):
    parts = {f"xl/s{i}.xml": f"<worksheet><sheetData>{''.join(row(n + 1, *cells) for n, cells in enumerate(rows))}"
                             f"</sheetData>{after}</worksheet>" for i, rows in enumerate(sheets.values())}
    listed = "".join(f'<sheet name="{name}" r:id="r{i}"/>' for i, name in enumerate(sheets))
    parts |= {
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/_rels/workbook.xml.rels": links(*(("worksheet", f"s{i}.xml") for i in range(len(sheets))),
                                            ("sharedStrings", "/xl/strings.xml"), ("styles", "styles.xml")),
        "xl/workbook.xml": f"<workbook>{settings}<sheets>{listed}</sheets></workbook>",
        "xl/strings.xml": f"<sst>{strings}</sst>",
        "xl/styles.xml": '<styleSheet><numFmt numFmtId="164" formatCode="0.0 &quot;days&quot;"/>'
                         '<numFmt numFmtId="165" formatCode="[h]:mm"/><numFmt numFmtId="166" formatCode="000"/>'
                         '<numFmt numFmtId="167" formatCode="[Magenta]0.0%"/><cellXfs>'
                         '<xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/>'
                         '<xf numFmtId="166"/><xf numFmtId="167"/><xf numFmtId="46"/><xf numFmtId="9"/></cellXfs></styleSheet>'}
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
        archive.getinfo("xl/styles.xml").file_size += padding
    return saved.getvalue()


def supply(*rows, **options):
    return {"b.xlsx": workbook({"plants": [("P", "supply"), *rows]}, **options)}


def dated(day, **options):
    return {"b.xlsx": workbook({"s": [("P", "label"), ("a", ('s="1"', f"<v>{day}</v>"))]}, **options)}


READINGS = {
    "long": ({"t.csv": "P,supply\nb,1\na,2.5"}, SUPPLY, "b=1 a=2.5"),
    "title, case and blanks": ({"t.csv": 'Plants, 2027 plan\r\n\r\n p ;;Supply\r\n;;\r\n "a" ;;1,5\u00a0\r\n'}, SUPPLY, "a=1.5"),
    "title like a header": ({"t.csv": "Supply, by plant\nP,supply\na,1\n"}, SUPPLY, "a=1"),
    "title of a matrix": ({"miles.csv": "Miles, by road\n,x,y\na,1,2\nb,3,\n", **SETS}, MILES, ALL_MILES),
    "title of scalars": ({"t.csv": "Rate, per mile\nname,value\nrate,4\n"}, SCALARS, "4 0"),
    "UTF-16 and tabs": ({"t.tsv": "P\tsupply\nKöln\t2,5\n".encode("utf-16")}, SUPPLY, "Köln=2.5"),
    "stray byte": ({"t.csv": "P,supply\nKöln,1\n".encode() + b"Li\xe8ge,2\n"}, SUPPLY, "Köln=1 Liège=2"),
    "accents apart": ({"t.csv": "P,supply\nKo\u0308ln\u00a0West,1\n"}, SUPPLY, "Köln West=1"),
    "English numbers": ({"t.csv": 'P,supply\na,"1,234"\nb,12.5%\nc,"$1,000.50"\nd,TRUE\n'}, SUPPLY, "a=1234 b=0.125 c=1000.5 d=1"),
    "German numbers": ({"t.csv": "P;supply\na;1.234\nb;1 000,5 €\nc;1,234\n"}, SUPPLY, "a=1234 b=1000.5 c=1.234"),
    "three decimals": ({"t.csv": "P,supply\na,1.234\n"}, SUPPLY, "a=1.234"),
    "empty cell": ({"t.csv": "M,need\nx,\ny,0\n"}, 'printf "%g %g", need["x"], need["y"];', "7 0"),
    "column left out": ({"t.csv": "P,supply,#old\na,1,2\n"}, SUPPLY, "a=1"),
    "subscripts by name": ({"t.csv": "M,P,miles\nx,a,1\ny,a,2\nx,b,3\n"}, MILES, ALL_MILES),
    "subscripts by index": ({"t.csv": "j,i,gap\na,b,4\n", **SETS}, 'printf "%g", gap["b","a"];', "4"),
    "values first": ({"t.csv": "supply,label,P\n4,big,a\n"}, SUPPLY + LABELS, "a=4 big"),
    "values first, not a matrix": ({"miles.csv": "miles,M,P\n1,x,a\n2,y,a\n3,x,b\n"}, MILES, ALL_MILES),
    "values between": ({"t.csv": "j,gap,i\na,4,b\n", **SETS}, 'printf "%g", gap["b","a"];', "4"),
    "value column first": ({"supply.csv": "value,P\n4,a\n"}, SUPPLY, "a=4"),
    "late subscript is no number": ({"t.csv": "supply;P\n1,234;1.5\n0,5;b\n"}, SUPPLY, "1.5=1.234 b=0.5"),
    "fenced set": ({"t.csv": "```csv\nP\na\nb\n```\n"}, 'printf "%d", card(P);', "2"),
    "fenced values": ({"t.csv": "~~~\nP,supply\na,1\n~~~\n"}, SUPPLY, "a=1"),
    "Markdown set": ({"t.csv": "| P |\n|---|\n| a |\n"}, 'printf "%d", card(P);', "1"),
    "Markdown table": ({"t.csv": "| P | supply |\n|:--|---:|\n| a | 1 |\n"}, SUPPLY, "a=1"),
    "value column": ({"supply.csv": "P,VALUE\na,4\n"}, SUPPLY, "a=4"),
    "matrix": ({"miles.csv": "Miles\n,x,y\na,1,2\nb,3,\n", **SETS}, MILES, ALL_MILES),
    "matrix with its sets": ({"miles.csv": "M \\ P,a,b\nx,1,3\ny,2,\n"}, MILES, ALL_MILES),
    "scalars": ({"t.csv": "Setting,Amount\nrate,90\nTax,19%\n"}, SCALARS, "90 0.19"),
    "scalars across": ({"t.csv": "rate,tax\n90,2\n"}, SCALARS, "90 2"),
    "fuzzy columns": ({"t.csv": "P,lead.high,lead.low,lead.mode\na,7,4,5\n"}, LEAD, "4/5/7"),
    "fuzzy columns without dots": ({"t.csv": "P,Lead (high),lead low,lead_mode (days)\na,7,4,5\n"}, LEAD, "4/5/7"),
    "fuzzy cells": ({"t.tsv": "P\tlead\na\t(4, 5, 7)\nb\t(1,5; 2; 3)\nc\t6\n"}, LEAD, "4/5/7 1.5/2/3 6/6/6"),
    "scenarios": ({"t.csv": "W,chance\ndry,25%\nwet,75%\n"},
                  'scenario W; param chance{W} probability; printf "%g", chance["wet"];', "0.75"),
    "scenario family": ({"t.csv": "P,DEMAND,odds\na,lo,.5\na,hi,.5\nb,lo,1\n"},
                        'scenario DEMAND{P}; param odds{k in P, DEMAND[k]} probability;'
                        'for {p in P} printf "%d ", card(DEMAND[p]);', "2 1"),
    "tuples": ({"t.csv": "ARCS.2,ARCS.1,toll\nx,a,3\n"}, 'for {(i,j) in ARCS} printf "%s%s%g", i, j, toll[i,j];', "ax3"),
    "listed set wins": ({"a.csv": "P,supply\nb,1\n", "z.csv": "P\na\nb\n"}, 'printf "%d", card(P);', "2"),
    "set with remarks": ({"t.csv": "P,#note\na,old\nb,\n"}, 'printf "%d", card(P);', "2"),
    "empty set": ({"t.csv": "P\n"}, 'printf "%d", card(P);', "0"),
    "indexed set": ({"t.csv": "P,NEAR\na,x\na,y\nb,\n"}, 'for {p in P} printf "%d ", card(NEAR[p]);', "2 0"),
    "tables win": ({"t.csv": "rate,5\n"}, SCALARS + "data; param rate := 2; param tax := 3;", "5 3"),
    "numbers as text": ({"t.csv": 'P,supply\n"1","4"\n"007",5\n'}, 'printf "%g %g", supply[1], supply["0" & "07"];', "4 5"),
    "workbook": (supply((('t="s"', "<v>0</v>"), ("", "<f>1+2</f><v>3</v>")), (), ("b", ('t="b"', "<v>1</v>")), ("c", "1,5"),
                        ("d", ('s="2"', "<v>1.234</v>")), strings="<si><r><t>a</t></r><r><t>_x005F_z</t></r><rPh><t>q</t></rPh></si>"),
                 SUPPLY, "a_z=3 b=1 c=1.5 d=1.234"),
    "date": (dated(45292), LABELS, "2024-01-01"),
    "date from 1904": (dated(1.5, settings='<workbookPr date1904="1"/>'), LABELS, "1904-01-02T12:00:00"),
    "about": ({"b.xlsx": workbook({"about": [("rate", "the price")], "s": [("tax", 2)]})}, SCALARS, "1 2"),
    "driver": ({"b.book": workbook({"one": [], "two": [("Title",), ("k", "need"), ("x", None), ("y", 2)]})},
               'table t IN "XLSX" "data/b.book" "two": M <- [k], need; for {m in M} printf "%g ", need[m];', "7 2"),
}

# The severity, and then words that the message must hold.
COMPLAINTS = {
    "repeated key": ({"t.csv": "P,supply\na,1\na,\n"}, "error", "the key a is repeated"),
    "repeated label": ({"miles.csv": ",x,x\na,1,2\n"}, "error", "the key x is repeated"),
    "repeated column": ({"t.csv": "P,supply,Supply\na,1,2\n"}, "error", "two columns"),
    "long row": ({"t.csv": "P,supply\na,1,5\n"}, "error", "3 cells, but the header has 2"),
    "ambiguous comma": ({"t.csv": 'P,supply\na,"1,234"\n'}, "error", "1.234 or 1234"),
    "ambiguous point": ({"t.csv": "P;supply\na;1.234\n"}, "error", "ambiguous"),
    "misspelt column": ({"t.csv": "P,label,suply\na,b,1\n"}, "error", 'did you mean \\"supply'),
    "unknown numbers": ({"t.csv": "P,supply,output\na,1,2\n"}, "error", "output holds numbers"),
    "remarks": ({"t.csv": "P,supply,remark\na,1,new\n"}, "warning", "remark names no parameter"),
    "misspelt first scalar": ({"t.csv": "rtae,1\ntax,2\n"}, "error", "no parameter named rtae"),
    "value before name": ({"t.csv": "value,name\n5,rate\n"}, "error", "rate is a parameter"),
    "computed": ({"t.csv": "twice,1\n"}, "error", "computed in the model"),
    "too few subscripts": ({"t.csv": "P,miles\na,1\n"}, "error", "takes 2 subscripts"),
    "unnamed late subscript": ({"t.csv": "supply,city\n1,a\n"}, "error", "takes 1 subscript"),
    "words after a fence": ({"t.csv": "```\nP\na\n```\nThat is all\n"}, "error", "follows the Markdown fence"),
    "missing point": ({"t.csv": "P,lead.low,lead.mode,lead.high\na,1,,3\n"}, "error", "lead.mode is empty"),
    "total": ({"t.csv": "P,supply\na,1\nTotal,1\n"}, "warning", "becomes a member of P"),
    "code page": ({"t.csv": "P\nМосква\n".encode("cp1251")}, "warning", "encoding"),
    "longer name": ({"t.csv": "P,label,needed\na,b,1\n"}, "error", 'did you mean \\"need'),
    "longer name alone": ({"t.csv": "M,needed per day\nx,1\n"}, "warning", 'did you mean \\"need'),
    "list for a matrix": ({"miles.csv": '"","Var1","Var2","Freq"\n"1","a","x",1\n'}, "error", "head its values miles"),
    "row names without a header": ({"miles.csv": '"x"\t"y"\n"a"\t1\t2\n'}, "error", "col.names = NA"),
    "only a set named": ({"t.csv": "P,output\na,1\n"}, "warning", "this table is skipped"),
    "error in the first scalar": ({"t.csv": "Rate,#REF!\ntax,1\n"}, "error", "#REF!"),
    "nothing named": ({"t.csv": "who,when\nme,now\n"}, "note", "is skipped"),
    "error cell": (supply(("a", ('t="e"', "<v>#DIV/0!</v>"))), "error", "sheet plants, cell B2: this cell holds the error #DIV/0!"),
    "no cached value": (supply(("a", ("", "<f>1+2</f>"))), "error", "not been calculated"),
    "false cached value": (supply(("a", ("", "<f>1+2</f><v>0</v>")), settings='<calcPr fullCalcOnLoad="1"/>'), "error", "not been calculated"),
    "date for a number": (supply(("a", ('s="1"', "<v>45292</v>"))), "error", "2024-01-01"),
    "merged number": (supply(("a", 1), ("b", None), after='<mergeCell ref="B2:B3"/>'), "warning", "cell B2: this number is merged"),
    "cell beyond the header": (supply(("a", 1, None, 2)), "error", "cell D2"),
    "too large": (supply(padding=300 << 20), "error", "limit of 256 MiB"),
    "cut short": ({"b.xlsx": supply()["b.xlsx"][:200]}, "error", "damaged"),
    "old format": ({"b.xls": b"\xd0\xcf"}, "error", ".xlsx format"),
}


def solve(files, statements):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "data").mkdir()
        for name, content in files.items():
            (folder / "data" / name).write_bytes(content.encode() if isinstance(content, str) else content)
        (folder / "m.scm").write_text(MODEL + statements, "utf-8")
        return json.loads(run([ECHELON, "solve", "m.scm", *([] if "XLSX" in statements else ["data"]), "--json"], folder).stdout)


def reads(files, statements, wanted):
    result = solve(files, statements)
    expect(result["output"].strip() == wanted and not result["diagnostics"], f"{result['output']!r} {result['diagnostics']}")


# These come only when the data are used.
LATER_COMPLAINTS = {
    "set that no header names": ({"t.csv": "city,supply\na,1\n"}, "error", "head their column P", SUPPLY),
    "set that no table uses": ({"t.csv": "M,need\nx,1\n"}, "error", "list its members in a data section", SUPPLY),
    **{f"statement on {text!r}": ({"t.txt": text, **SETS}, "error", words, 'table t IN "CSV" "data/t.txt": [P], supply;')
       for text, words in [("P, supply\na, 1\n", "spaces after a comma"), ("Plants\nP,supply\na,1\n", "# before a title"),
                           ('P,supply\na,"1,200"\n', "no commas"), ("P,supply\na,\n", "NA gives no value")]},
    "unit after a member": ({"miles.csv": ",x (km)\na,1\n", **SETS}, "error", 'did you mean \\"x\\"', MILES),
}


def complains(files, severity, words, statements=""):
    found = solve(files, statements)["diagnostics"]
    expect(any(each["severity"] == severity and words in json.dumps(each) for each in found), str(found))


if __name__ == "__main__":
    run_all([*((name, partial(reads, *case)) for name, case in READINGS.items()),
             *((name, partial(complains, *case)) for name, case in (COMPLAINTS | LATER_COMPLAINTS).items())])
