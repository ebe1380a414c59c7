"""Each target's first inputs, taken from the other tests and the shipped models, and the words of its format."""

import io
import re
import struct
import zipfile
from collections.abc import Iterable
from pathlib import Path

import run_matrices
from harness import ROOT
from run_import import COMPLAINTS, READINGS

DATA = """set P := a 'b c' 3; set M := x y; param supply := a 1.5, 'b c' 2e3, 3 +0;
set ARCS := (a,x) (a,y) (3,*) x; set NEAR[a] := x y; set TRIPS := (a,*,*) : x y := x + - y - +;
set VIA[a,x] (tr) : 1 2 := u + - v - +;
param miles default 1 (tr) : a 3 := x 1 . y 3 4 : 'b c' := x 5;
param : P : supply label := a 1 "it""s" b . .;
param default 0 : ARCS : toll := a x 1 b y .;
param flow := [a,*,*] : 1 2 := x 1 2 [*,y,3] a 7; param rate := -4; /* and */ param tax 0.2; # the rest
param lead := a (4, 5, 7) 3 6; param span := (1, 2, 3, 4);
scenario W := dry wet; param chance := dry .25 wet .75; param crop : dry wet := a 1 2;
set DEMAND[a] := lo hi; param odds := [a,*] lo .5 hi .5; end;"""
CELLS = ("P M ARCS.1 ARCS.2 NEAR TRIPS.3 VIA W DEMAND supply need miles toll gap label rate tax twice flow lead span "
         "chance crop odds .low .mode .high name value Total TRUE #REF! % € $ 1,234 1.234,5 (1,2,3) 1e308 ").split()
XML = ['<c r="B2">', "</c>", "<c/>", "<v>1</v>", "<f>1</f>", "<row>", "</row>", "<row/>", "<is><t>a</t></is>", "_x000D_",
       "<si><t>a</t></si>", "<rPh/>", ' t="s"', ' t="b"', ' t="e"', ' t="str"', ' s="1"', ' date1904="1"', "&#10;", "&#13;",
       '<mergeCell ref="A1:B2"/>', "XFD1048576", "[h]:mm", "&quot;", "<![CDATA[", "]]>", "<!DOCTYPE a>"]


def files(*patterns: str) -> list[Path]:
    return [path for pattern in patterns for folder in ("tests/cases", "models", "stdlib")
            for path in sorted((ROOT / folder).rglob(pattern))]


def bundle(parts: Iterable[tuple[str, str | bytes]]) -> bytes:
    """Several named parts as one input: see data.c."""
    return b"\x1c".join(name.encode() + b"\n" + (part.encode() if isinstance(part, str) else part) for name, part in parts)


def imported() -> list[dict[str, str | bytes]]:
    return [case[0] for case in (*READINGS.values(), *COMPLAINTS.values())]


def models() -> list[bytes]:
    return [re.sub(rb"(?m)^#.*\n", b"", path.read_bytes()) for path in files("*.scm")]


def data_sections() -> list[bytes]:
    own = [model.partition(b"data;")[2] for model in models()] + [path.read_bytes() for path in files("*.dat")]
    return [DATA.encode(), *DATA.encode().splitlines(), *filter(None, own)]


def json_data() -> list[bytes]:
    return [rb'{"P": [["a", 2]], "NEAR": [["a", 2], ["b", null]], "label": [["a"], ["\u00e9\ud83d\udce6\n"]]}',
            b'{"supply": [["a", "B"], [1.5, NaN]], "miles": [["b", 7], ["u", "7"], [true, Infinity]], "rate": [[1e2]]}',
            b'{"lead": [["a"], [[1, 2, 3]]], "span": [[[1, 2, 3, 4]]], "toll": [[1], [2], [3]], "VIA": [[1], [2], [3], [4]]}',
            b'{"chance": [["dry", "wet"], [0.5, 0.5]], "odds": [["a", "a"], [1, 2], [0.25, 0.75]], "TRIPS": [[], [], []]}']


def tables() -> list[bytes]:
    return ([bundle(folder.items()) for folder in imported() if not any(name.startswith("b.") for name in folder)] +
            [bundle([(path.name, path.read_bytes())]) for path in files("*.csv")])


def workbooks() -> list[bytes]:
    def unpacked(book: bytes) -> bytes:
        with zipfile.ZipFile(io.BytesIO(book)) as archive:
            return bundle((name, archive.read(name)) for name in archive.namelist() if "theme" not in name)
    books = [*(folder["b.xlsx"] for folder in imported() if "b.xlsx" in folder), *map(Path.read_bytes, files("*.xlsx"))]
    return books + [unpacked(book) for book in books if zipfile.is_zipfile(io.BytesIO(book))]


def answers() -> list[bytes]:
    """For two rows and three variables."""
    texts = [f"solved\n\nOptions\n{rest}\n".encode() for rest in
             ("3 1 1 0 2 2 3 3 0.5 -1 3 1e-9 0 objno 0 0", "5 1 3 0 2 0 3 3 1e-6 3 1 0", "3 1 1 0 2 0 3 0 objno 0 500")]
    records = (b"binary", b"solved", b"", b"Options" + struct.pack("8i", 3, 1, 1, 0, 2, 2, 3, 3),
               struct.pack("2d", 0.5, -1), struct.pack("3d", 3, 1, 0), struct.pack("2i", 0, 0))
    binary = b"".join(struct.pack(f"=i{len(record)}si", len(record), record, len(record)) for record in records)
    return [b"\2\3" + answer for answer in (*texts, binary)]


def matrices() -> list[bytes]:
    cases = [*run_matrices.READINGS.values(), *run_matrices.COMPLAINTS.values()]
    return [(matrix + (f"\x1c{marks}" if marks else "")).encode() for matrix, marks, *_ in cases]


def language() -> list[str]:
    quoted = [re.findall(r'"([\w.]{2,16})"', (ROOT / "lang" / name).read_text("utf-8"))
              for name in ("syntax/lexemes.c", "check/builtins.c", "check/references.c", "check/attributes.c")]
    return [*(f" {word} " for words in quoted for word in words), *":= .. <= >= <> ==> ** >> s.t. 1e308 1e9 -1".split()]


# For each target, what makes its seeds, and its dictionary.
TARGETS = {
    "model": (models, language()),
    "data": (data_sections, [*CELLS, *"set param scenario default := (tr) [*,*] (*,a) /* */ end; data; 1e999".split()]),
    "json": (json_data, ["[", "]", "[]", ",", '"', "\\", "\\u", "\\ud800", "null", "-Infinity", "1e300", '"DEMAND"', '"ARCS"']),
    "csv": (tables, [*CELLS, "\x1cmiles.csv\n", "\x1cscalars.csv\n", "\r\n", '""', "\ufeff", "\u00a0", "sep=;\n", "```"]),
    "workbook": (workbooks, [*CELLS, *XML]),
    "mps": (matrices, "RANGES BOUNDS MI FR BV LI UI FX IC IB LC LR LO @VARSBEGIN @CONSTRSEND 1e30 -1 4294967295".split()),
    "sol": (answers, ["Options\n", "Options\r\n", "objno", "binary", "nan", "inf", "2147483648", "0x1p3"]),
}
