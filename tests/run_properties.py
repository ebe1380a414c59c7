#!/usr/bin/env python3
"""Random small models, against methods that share no code with Echelon: run_properties.py [COUNT [FIRST_SEED]] [KIND]...

Each module of tests/properties/ is a kind. Its check(draw, folder) makes one model from the random generator, in an empty
folder, and raises Failure if Echelon disagrees. It returns a word for what the model turned out to be, such as its status, so
the tally shows whether the models are varied. Its QUICK is how many run when no COUNT is given.

An answer that is only Unproven fails among those few. With a COUNT it is tallied, and named in one line.
"""

import importlib
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from functools import partial
from multiprocessing import Pool
from pathlib import Path

from harness import Failure, Unproven, print_skips, thinned

DISAGREED = "DISAGREED"
KINDS = sorted(path.stem for path in Path(__file__).with_name("properties").glob("[!_]*.py"))


def module_of(kind):
    return importlib.import_module(f"properties.{kind}")


def outcome(kind, count, seed):
    with tempfile.TemporaryDirectory() as folder:
        try:
            return module_of(kind).check(random.Random(f"{kind} {seed}"), Path(folder))
        except (Failure, subprocess.TimeoutExpired) as failure:
            if count and isinstance(failure, Unproven):
                story = str(failure) if count == 1 else str(failure).splitlines()[0]
                print(f"UNPROVEN run_properties.py 1 {seed} {kind}: {story}", flush=True)
                return "unproven"
            print(f"FAIL run_properties.py 1 {seed} {kind}: {failure}", flush=True)
            return DISAGREED


def agrees(pool, kind, count=None, first=0):
    seeds = thinned(range(first, first + (count or module_of(kind).QUICK)))
    tally = Counter(pool.imap_unordered(partial(outcome, kind, count), seeds))
    proven = sum(n for word, n in tally.items() if word.startswith("proven"))
    share = f", {proven} proven" if proven or "unproven" in tally else ""
    print(f"{kind}: {len(seeds)} models{share} ({', '.join(f'{n} {word}' for word, n in tally.most_common())})", flush=True)
    return DISAGREED not in tally


def main():
    numbers = [int(word) for word in sys.argv[1:] if word.isdigit()]
    kinds = [word for word in sys.argv[1:] if not word.isdigit()] or KINDS
    if len(numbers) > 2 or not set(kinds) <= set(KINDS):
        sys.exit(f"{__doc__}\nThe kinds are: {', '.join(KINDS)}")
    with Pool(int(os.environ.get("TEST_JOBS", os.cpu_count()))) as pool:
        results = [agrees(pool, kind, *numbers) for kind in kinds]
    print_skips()
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
