#!/usr/bin/env python3
"""Gives the fuzz targets their seeds, and seeded mutations of them. `run_fuzz.py FUZZER SECONDS [TARGET...]` runs
libFuzzer instead, and keeps each target's corpus, log and findings in a folder beside FUZZER."""

import os
import random
import re
import subprocess
import sys
from functools import partial
from pathlib import Path

from fuzz.seeds import TARGETS
from harness import ECHELON, expect, in_new_folder, run, run_all

REPLAY = Path(ECHELON).parent / "tests" / "fuzz" / "replay"
MUTATIONS = 200
LIMITS = ["-max_len=16384", "-len_control=20", "-timeout=20", "-rss_limit_mb=4096"]
# One input needs little memory, and fresh pages are slow to touch.
SANITIZERS = {"ASAN_OPTIONS": "quarantine_size_mb=16", "UBSAN_OPTIONS": "print_stacktrace=1"}


def mutate(seed: bytes, words: list[str], chance: random.Random) -> bytes:
    for _ in range(chance.randint(1, 3)):
        start, other = (chance.randint(0, len(seed)) for _ in range(2))
        inserted = chance.choice([b"", chance.randbytes(1), chance.choice(words).encode(), seed[other:other + 12]])
        seed = seed[:start] + inserted + seed[start + chance.choice([0, 1, 4]):]
    return seed


def save(inputs: list[bytes], folder: Path) -> list[str]:
    folder.mkdir(parents=True, exist_ok=True)
    for number, content in enumerate(inputs):
        (folder / str(number)).write_bytes(content)
    return [str(number) for number in range(len(inputs))]


def replay(target: str, folder: Path) -> None:
    make_seeds, words = TARGETS[target]
    seeds, chance = make_seeds(), random.Random(target)
    inputs = seeds + [mutate(chance.choice(seeds), words, chance) for _ in range(MUTATIONS)]
    result = run([str(REPLAY), f"--{target}", *save(inputs, folder)], folder)
    *earlier, last = result.stderr.split("replaying ")
    expect(result.returncode == 0 and len(earlier) == len(inputs), f"{last}on {inputs[len(earlier) - 1]!r}")


def fuzz(fuzzer: Path, seconds: str, target: str) -> bool:
    make_seeds, words = TARGETS[target]
    folder = fuzzer.parent / target
    save(make_seeds(), folder / "corpus")
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in words)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in escaped))
    with (folder / "log").open("wb") as log:
        code = subprocess.call([fuzzer, f"--{target}", f"-max_total_time={seconds}", "-dict=words", *LIMITS, "corpus"],
                               cwd=folder, stdin=subprocess.DEVNULL, stderr=log,
                               env={**SANITIZERS, "TMPDIR": str(folder), **os.environ})
    progress = re.findall(r"(?m)^#(\d+).* cov: (\d+)", (folder / "log").read_text(errors="replace")) or [(0, 0)]
    print(f"{target}: {progress[-1][0]} executions, {progress[-1][1]} edges,",
          "no finding" if code == 0 else f"FAILED: see {folder / 'log'}", flush=True)
    return code == 0


if __name__ == "__main__":
    if len(sys.argv) == 1:
        run_all((target, partial(in_new_folder, replay, target)) for target in TARGETS)
    if unknown := set(sys.argv[3:]) - set(TARGETS):
        sys.exit(f"there is no target {min(unknown)}, only {', '.join(TARGETS)}")
    sys.exit(not all([fuzz(Path(sys.argv[1]).resolve(), sys.argv[2], target) for target in sys.argv[3:] or TARGETS]))
