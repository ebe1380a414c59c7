#!/usr/bin/env python3
"""MPS files as models, and AUX files read and written."""

import gzip
import json
from functools import partial

from harness import ECHELON, ROOT, expect, expect_equal, expect_in, in_new_folder, run, run_all, succeed

# The example of Moore and Bard (1990), whose optimum is -22. Without its follower, it is -42.
GAME = """NAME example
ROWS
 L R1
 L R2
 L R3
 G R4
 N cost
COLUMNS
 m 'MARKER' 'INTORG'
 UV cost -1 R1 -25
 UV R2 1 R3 2
 UV R4 2
 LV cost -10 R1 20
 LV R2 2 R3 -1
 LV R4 10
 m 'MARKER' 'INTEND'
RHS
 rhs R1 30 R2 10
 rhs R3 15 R4 15
BOUNDS
 UP b UV 10
 UP b LV 5
ENDATA
"""
BY_INDEX = "N 1\nM 4\nLC 1\nLR 3\nLR 0\nLR 1\nLR 2\nLO 1.0\nOS 1\n"
SECTIONS = "@NUMVARS\n1\n@NUMCONSTRS\n4\n@VARSBEGIN\nLV 1.\n@VARSEND\n@CONSTRSBEGIN\nR1\nR2\nR3\nR4\n@CONSTRSEND\n"
# The follower packs 2 of the worths 5, 4 and 3. The budget takes the first away, which leaves 7.
KNAPSACK = """NAME
ROWS
 N worth
 L room
COLUMNS
 m 'MARKER' 'INTORG'
 a worth -5 room 1
 b worth -4 room 1
 c worth -3 room 1
RHS
 rhs room 2
ENDATA
"""
INTERDICTION = "N 3\nM 4\nLC 3\nLC 4\nLC 5\nLR 1\nLR 2\nLR 3\nLR 4\nLO 5\nLO 4\nLO 3\nOS -1\nIC 2\nIC 2\nIC 1\nIB 2\n"
FIXED = """NAME          blanks
ROWS
 N  all cost
 G  my need
COLUMNS
    red wine  all cost           3.0   my need            2.0
RHS
              my need            8.0
ENDATA
"""
# x is in [1, 4] by its range, y in [2, 5], z at most -1 and w binary; with the constant, 4 - 2 - 1 + 1 + 10.
FEATURES = """NAME
OBJSENSE
    MAX
ROWS
 N gain
 N ignored
 G x
 E low
COLUMNS
 x gain 1 x 1
 x ignored 99
 y[1,2] gain -1 low 1
 z gain 1
 w gain 1
RHS
 x 1 low 5
 gain -10
RANGES
 r x 3 low -3
BOUNDS
 UP z -1
 BV b w 1
ENDATA
"""

READINGS = {
    "alone": (GAME, None, -42),
    "by index": (GAME, BY_INDEX, -22),
    "maximising": (GAME, BY_INDEX.replace("LO 1.0\nOS 1", "LO -1\nOS -1"), -22),
    "by name": (GAME, "N 1\nM 4\nLC LV\nLR R1\nLR R2\nLR R3\nLR R4\nLO 1\nOS 1", -22),
    "in sections": (GAME, SECTIONS + "@NAME\nan example\n@MPS\nother.mps\n", -22),
    "with a sense": (GAME, SECTIONS.replace("1.", "-1") + "@OBJSENSE\nMAX\n", -22),
    "mixed": (GAME, "N 1\nM 4\nOS 1\n@VARSBEGIN\nLV 1\n@CONSTSBEGIN\nR1\nR2\nR3\nR4", -22),
    "with tabs and CR LF": (GAME.replace(" ", "\t").replace("\n", " \r\n"), BY_INDEX.replace("\n", "\r\n\r\n"), -22),
    "for interdiction": (KNAPSACK, INTERDICTION, 7),
    "with blanks in names": (FIXED, None, 12),
    "with ranges and bounds": (FEATURES, None, 12),
}
COMPLAINTS = {
    "an unknown row": (GAME.replace("LV R4", "LV R5"), None, "m.mps:15:5", "no row R5"),
    "no number": (GAME.replace("R4 15", "R4 1,5"), None, "m.mps:19", "expected a number"),
    "a repeated entry": (GAME.replace("UV R4", "UV R2"), None, "m.mps:12", "already"),
    "a section": (GAME.replace("BOUNDS", "QUADOBJ"), None, "m.mps:20", "QUADOBJ"),
    "a type of bound": (GAME.replace("UP b LV", "SC b LV"), None, "m.mps:22", "SC"),
    "a second set of bounds": (GAME.replace("UP b LV", "UP c LV"), None, "m.mps:22", "c is a second"),
    "no end": (GAME.replace("ENDATA", ""), None, "m.mps:22", "cut short"),
    "an unknown word": (GAME, SECTIONS.replace("NUMCONSTRS", "NUMCONSTR"), "m.aux:3", "@NUMCONSTR is no word"),
    "two costs": (GAME, BY_INDEX.replace("LO 1.0", "LO 1 4"), "m.aux:8", "one value"),
    "a count": (GAME, BY_INDEX.replace("M 4", "M 5"), "m.aux:2", "5 rows, but the file lists 4"),
    "an index": (GAME, BY_INDEX.replace("LR 3", "LR 4"), "m.aux:4", "no row 4"),
    "a repeat": (GAME, BY_INDEX.replace("LR 3", "LR 0"), "m.aux:5", "twice"),
    "too few efforts": (KNAPSACK, INTERDICTION.replace("IC 1\n", ""), "m.aux:16", "an IC for each"),
}


def save(folder, matrix, marks, ending=""):
    names = []
    for name, text in ("m.mps", matrix), ("m.aux", marks):
        if text is not None:
            names.append(name + ending)
            (folder / names[-1]).write_bytes(gzip.compress(text.encode()) if ending else text.encode())
    return names


def optimum(folder, *files):
    found = json.loads(succeed(folder, ECHELON, "solve", *files, "--json"))
    expect_equal(found["status"], "optimal")
    return round(found["objective"], 6)


def is_read(matrix, marks, wanted, folder):
    for ending in "", ".gz":
        files = save(folder, matrix, marks, ending)
        expect_equal(optimum(folder, *files), wanted)
    expect_in(succeed(folder, ECHELON, "check", *files), "No errors")
    expect_in(succeed(folder, ECHELON, "explain", *files), "The model")


def is_refused(matrix, marks, place, words, folder):
    result = run([ECHELON, "solve", *save(folder, matrix, marks)], folder)
    expect_equal(result.returncode, 1)
    expect_in(result.stderr, place, words)


def a_cut_archive_is_refused(folder):
    (folder / "m.mps.gz").write_bytes(gzip.compress(GAME.encode())[:-20])
    expect_in(run([ECHELON, "solve", "m.mps.gz"], folder).stderr, "cut short")


def a_written_game_has_its_optimum(name, wanted, folder):
    succeed(folder, ECHELON, "compile", str(ROOT / "tests/cases/games" / name), "-o", "game.aux")
    expect_equal(optimum(folder, "game.mps", "game.aux"), wanted)


def a_game_that_does_not_fit_leaves_no_file(name, words, folder):
    result = run([ECHELON, "compile", str(ROOT / "tests/cases/games" / name), "-o", "game.aux"], folder)
    expect_in(result.stderr, "cannot hold this game", words)
    expect(not list(folder.iterdir()), "a file is left")


def cases():
    for name, case in READINGS.items():
        yield f"read {name}", is_read, *case
    for name, case in COMPLAINTS.items():
        yield f"refuse {name}", is_refused, *case
    yield "a cut archive", a_cut_archive_is_refused
    for name, wanted in ("moore_bard_1990.scm", -22), ("integer_recourse.scm", -11), ("mixed_follower.scm", 14.25):
        yield f"write {name}", a_written_game_has_its_optimum, name, wanted
    for name, words in ("pessimistic_linear.scm", "pessimistic"), ("follower_eoq.scm", "not linear"):
        yield f"refuse {name}", a_game_that_does_not_fit_leaves_no_file, name, words


if __name__ == "__main__":
    run_all((name, partial(in_new_folder, *call)) for name, *call in cases())
