#!/usr/bin/env python3
"""Runs .ci/conventions.py on made-up trees. A line that ends in `// !` must be named, and no other."""

import sys
from functools import partial
from pathlib import Path

from harness import ROOT, expect_equal, expect_in, in_new_folder, run, run_all

FOLDERS = "lang/low\ncompiler/high/inner\ncompiler/high\nruntime/top\n"
UPWARD = '#include "runtime/top/a.h" // !'

# What the complaints must say, and the tree.
TREES = {
    "includes in order": ("", {
        "compiler/high/a.c": """#include "compiler/high/a.h"
            #include "compiler/high/inner/a.h"
            #include "lang/low/a.h"
            #include "beside.h"
            #include <sys/stat.h>
            /*
            #include "runtime/top/a.h" */""",
        "lang/editors/a.vim": '#include "runtime/top/a.h" 1e-9'}),
    "includes out of order": ("runtime/top does not come before lang/low", {
        **{f"lang/low/a{suffix}": UPWARD for suffix in (".c", ".h", ".cpp", ".y", ".l")},
        "compiler/high/inner/a.c": """/* Two
            lines. */
            #include "compiler/high/a.h" // !
            #  include "../a.h" // !
            #include "lang/unlisted/a.h" // !"""}),
    "a folder that is not listed": ("runtime/new is missing", {"runtime/new/a.c": "int a; // !"}),
    "types with names of their own": ("", {
        "lang/low/a.h": """typedef struct { int size, Row; } Cell; /* typedef int Row; */
            typedef LIST(Cell *) Cells;
            typedef void (*Visit)(Cell *cell, int size);""",
        "lang/low/a.c": "typedef int Cell;",
        "runtime/top/a.h": """typedef struct { int size; } Row;
            typedef Cell (*Make)(Cell *cell, int size);"""}),
    "types of one name": ("Cell is already the name of the type at lang/low/a.h:1", {
        "lang/low/a.h": "typedef int Cell, Kind, Visit, Call, Pair, Rows, Packed;",
        "runtime/top/a.h": """extern "C" {
            typedef struct {
                union { int a; } b;
            } Cell; // !
            typedef enum { ONE, TWO } Kind; // !
            typedef bool (*Visit)(void (*inner)(int), int size); // !
            typedef void Call(int size); // !
            typedef double Pair[2]; // !
            typedef VECTOR(int *) Rows; // !
            typedef struct { int a; } Packed __attribute__((packed)); // !
            }"""}),
    "named tolerances": ("", {
        "lang/low/a.c": r"""static const double ONE = 1e-9, TWO = 2.5e-3,
                THREE = 1e-4;
            static const double STEPS[] = {1e-1,
                1e-2};
            #define SLACK 1e-6
            #define WIDE \
                (2 * 1e-6)
            /* 1e-9
               1e-9 */ // 1e-9
            const char quote = '"', *help = "a \" and 1e-6";
            double large = 1e9, less = size1e-1;"""}),
    "bare tolerances": ("1e-9 is a bare tolerance", {
        "lang/low/a.c": """static const double ONE = 1e-6;
            bool is_small(double x) { return x < 1e-9; } // !
            double gap = 2.5E-12; // !
            #define SLACK 1e-6
            const double local = 1e-6; // !
            #define IS_SMALL(x) ((x) < 1e-6) // !
            static const double *pick(double x) { return x < 1e-6 ? a : b; } // !
            char quote = '"'; double tiny = 1e-6; char other = '"'; // !"""}),
}


def check_tree(complaint: str, files: dict[str, str], folder: Path) -> None:
    for name, text in {".ci/folders": FOLDERS, **files}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    marked = [f"{name}:{number}" for name, text in files.items()
              for number, line in enumerate(text.splitlines(), 1) if line.endswith("// !")]
    result = run([sys.executable, str(ROOT / ".ci" / "conventions.py"), "."], folder)
    expect_equal(sorted(line.partition(": ")[0] for line in result.stderr.splitlines()), sorted(marked))
    expect_in(result.stderr, complaint)
    expect_equal(result.returncode, 1 if marked else 0)


if __name__ == "__main__":
    run_all((name, partial(in_new_folder, check_tree, *tree)) for name, tree in TREES.items())
