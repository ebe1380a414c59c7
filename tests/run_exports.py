#!/usr/bin/env python3
"""Exports small models, and has cbc, glpsol and lp_solve solve the files. Each optimum was worked out by hand."""

import gzip
import re
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple, Optional

from harness import ECHELON, Test, expect, run, run_all, thinned, with_report


class Sample(NamedTuple):
    name: str
    text: str
    optimum: Optional[float]  # None if it is infeasible
    options: tuple[str, ...] = ()


LONG = "é" * 60
SAMPLES = [
    Sample("maximum and constant", "var x >= 0, <= 4; maximize z: 2 * x + 5; s.t. c: x <= 3;", 11),
    Sample("bounds", """var a; var b <= -2; var c >= -5, <= -1; var d = 7; var e >= 0.25;
        minimize z: a - b + c + d + e; s.t. low: a >= -10;""", -5.75),
    Sample("integers", """var a integer >= 0; var b integer; var c binary; var d integer >= 2; var e integer <= 8; var f >= 0;
        minimize z: -a + b - c - d + e + f; s.t. p: a <= 5.5; s.t. q: b >= -3.5; s.t. r: d <= 9.5; s.t. s: e >= -2.5;""", -20),
    Sample("ranges", "var x; var y; minimize z: x - y; s.t. p: -2 <= x <= 3; s.t. q: -1000 <= y <= 0.1;", -2.1),
    Sample("names", f"""set S := {{"a b", "a_b", "a%20b", "a-b", "a~b", "[é]", "(é)", "1", 1, -1, 0.1 + 0.2, 0.3, "{LONG}1", "{LONG}2"}};
        var x{{S}} >= 0; var free >= 1; var inflow >= 1; var st >= 1; var e1 >= 1; var RHS >= 1;
        minimize bounds: sum{{s in S}} x[s] + free + inflow + st + e1 + RHS; s.t. c{{s in S}}: x[s] >= 1;""", 19),
    Sample("a marker's name", "var x >= 0; var MARKER integer; minimize z: x + MARKER; s.t. c: MARKER >= -2.5;", -2),
Sample("no rows", "var x >= 2; minimize z: x;", 2),
    Sample("no columns", "minimize z: 3;", 3),
    Sample("no objective", "var x; s.t. c: x = 1;", 0),
    Sample("crossed bounds", "var x >= 2, <= 1; minimize z: x;", None),
    Sample("crossed sides", "var x; minimize z: x; s.t. c: 2 <= x <= 1;", None),
    Sample("several shares", "var x{1..400} >= 0; minimize z: sum{j in 1..400} j * x[j];"
           "s.t. c{i in 1..400}: sum{j in 1..400: j >= i} x[j] >= 1;", 400),
    Sample("pairs", """var x >= 0, <= 3; var y >= 0, <= 4; minimize z: -x - y;
        s.t. c: x >= 0 complements y >= 0;""", -4, ("--complementarity", "sos1")),
]

# For each reader and format: the command, and where its output gives the optimum.
CBC_OPTIMUM = r"(?:Optimal - objective value|Objective value:)\s+(\S+)"
GLPSOL_OPTIMUM = r"Status:.*OPTIMAL\nObjective:.*= (\S+)"
READERS = {
    ("cbc", "mps"): ("cbc m.mps solve", CBC_OPTIMUM),
    ("cbc", "lp"): ("cbc m.lp solve", CBC_OPTIMUM),
    ("glpsol", "mps"): ("glpsol --freemps m.mps -o report", GLPSOL_OPTIMUM),
    ("glpsol", "lp"): ("glpsol --lp m.lp -o report", GLPSOL_OPTIMUM),
    ("lp_solve", "mps"): ("lp_solve -fmps m.mps -S3", r"Value of objective function: (\S+)"),
}


def export(sample: Sample, name: str, folder: Path) -> bytes:
    (folder / "m.scm").write_text(sample.text, "utf-8")
    result = run([ECHELON, "compile", "m.scm", "-o", name, *sample.options], folder)
    expect(result.returncode == 0, result.stderr)
    return (folder / name).read_bytes()


def read_back(sample: Sample, reader: str, extension: str) -> None:
    command, pattern = READERS[reader, extension]
    with tempfile.TemporaryDirectory() as scratch:
        written = export(sample, f"m.{extension}", Path(scratch))
        output = with_report(command.split(), Path(scratch))
    words = (word for line in written.splitlines() if line.startswith(b" ") for word in line.split())
    expect(max(map(len, words)) <= 100, "a name is longer than 100 bytes")
    expect(not re.search(r"###|[1-9]\d* errors", output), output[:2000])
    found = re.search(pattern, output)
    if sample.optimum is None:
        expect(not found and re.search(r"infeasible|NO (PRIMAL )?FEASIBLE", output), output[:2000])
    else:
        sign = -1 if extension == "mps" and "maximize" in sample.text else 1
        expect(found and abs(sign * float(found[1]) - sample.optimum) < 1e-6, output[:2000])


def compression_keeps_the_bytes() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        plain, first, second = (export(SAMPLES[0], name, Path(scratch)) for name in ("a.mps", "a.mps.gz", "b.mps.gz"))
    expect(first == second and gzip.decompress(first) == plain, "the files differ")


def tests() -> Iterator[Test]:
    yield "gzip", compression_keeps_the_bytes
    for sample in SAMPLES:
        for reader, extension in READERS:
            if reader == "cbc" or "sos1" not in sample.options:
                yield f"{sample.name}, {extension} in {reader}", partial(read_back, sample, reader, extension)


if __name__ == "__main__":
    run_all(thinned(tests()))
