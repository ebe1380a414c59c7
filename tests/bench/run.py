#!/usr/bin/env python3
"""The benchmarks: run.py [generation] [growth] [solving] [WORD]...

Any other WORD runs the solving rows that hold it. docs/performance.md describes the benchmarks."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from math import inf, isclose
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))

from fingerprint import Fingerprint  # noqa: E402
from harness import ECHELON, Failure, expect  # noqa: E402
from run_cases import Document, verify  # noqa: E402

REPEATS = 5
BESIDE_CBC = "beside=cbc"
TURNS_BESIDE_CBC = 3


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure_once(command: list[str], folder: Path) -> Cost:
    # GNU time, because a child of Python would count Python's own memory.
    start = time.perf_counter()
    result = subprocess.run(["/usr/bin/time", "-f", "%M", *command], cwd=folder, stdout=subprocess.DEVNULL,
                            stderr=subprocess.PIPE, text=True, check=False)
    seconds = time.perf_counter() - start
    expect(result.returncode == 0, f"{shlex.join(command)}: {result.stderr}")
    return Cost(seconds, int(result.stderr.split()[-1]) / 1000)


def measure(command: list[str], output: Path) -> Cost:
    """The best of several runs, each of which writes a new file."""
    costs = []
    for _ in range(REPEATS):
        output.unlink(missing_ok=True)
        costs.append(measure_once(command, output.parent))
    return min(costs)


def compile_cost(arguments: list[str], output: Path) -> Cost:
    return measure([ECHELON, "compile", *arguments, "-o", str(output)], output)


def network(nodes: int, folder: Path) -> list[str]:
    data = folder / f"network{nodes}.dat"
    with data.open("w") as file:
        subprocess.run(["sh", HERE / "network-data", str(nodes)], stdout=file, check=True)
    return [str(HERE / "network.mod"), str(data)]


def outside_models() -> dict[str, list[str]]:
    """Other people's models, from the checkouts that the environment names."""
    places = {"OSEMOSYS": ["src/osemosys.txt", "tests/simplicity.txt"],
              "ENERGYSCOPE": [f"STEP_2_Energy_Model/ESTD_{name}" for name in ("model.mod", "data.dat", "12TD.dat")]}
    return {name.lower(): [str(Path(os.environ[name], file).resolve()) for file in files]
            for name, files in places.items() if os.environ.get(name)}


def compare(name: str, ours: list[str], theirs: list[str], folder: Path) -> None:
    own, other, copy = folder / "echelon.mps", folder / "glpsol.mps", folder / "copy.mps"
    data = [word for file in theirs[1:] for word in ("-d", file)]
    glpsol = measure_once(["glpsol", "--check", "-m", theirs[0], *data, "--wfreemps", str(other)], folder)
    echelon = compile_cost(ours, own)
    floor = measure(["cp", str(own), str(copy)], copy)
    print(f"{name:<12} {glpsol.seconds:8.2f} s {echelon.seconds:7.3f} s {glpsol.seconds / echelon.seconds:6.1f} x"
          f" {floor.seconds:6.3f} s {glpsol.megabytes:7.0f} MB {echelon.megabytes:5.0f} MB"
          f" {glpsol.megabytes / echelon.megabytes:5.1f} x", flush=True)
    differences = Fingerprint(own).differences(Fingerprint(other))
    expect(not differences, f"{name} is not the same problem as in glpsol: {'; '.join(differences)}")


def generation(folder: Path) -> None:
    print("Source to MPS    glpsol   echelon    ratio    floor     glpsol  echelon   ratio")
    for name in ("pmedian", "heat", "farms", "ijklm"):
        compare(name + ".mod", [str(HERE / f"{name}.mod")], [str(HERE / f"{name}.mod")], folder)
    compare("farms.scm", [str(HERE / "farms.scm")], [str(HERE / "farms.mod")], folder)
    for name, files in {"network.mod": network(1000, folder), **outside_models()}.items():
        compare(name, files, files, folder)
    small = compile_cost([str(HERE / "bilevel.scm"), "--set", "n=2"], folder / "small.mps")
    print(f"A small model, start-up included: {1000 * small.seconds:.0f} ms")


def growth(folder: Path) -> None:
    print("Ten times the size               from            to    time  memory")
    sizes = {"pmedian.mod": (5000, 50000), "heat.mod": (700, 2214), "farms.scm": (5000, 50000),
             "ijklm.mod": (1600, 16000), "large_follower.scm": (10000, 100000), "large_budget.scm": (10000, 100000),
             "lqcp.scm": (221, 700), "fac.scm": (23, 50)}
    pairs = {name: [[str(HERE / name), "--set", f"n={n}"] for n in both] for name, both in sizes.items()}
    pairs["network.mod"] = [network(nodes, folder) for nodes in (10000, 100000)]
    for name, runs in pairs.items():
        output = folder / ("model.nl" if name in ("lqcp.scm", "fac.scm") else "model.mps")
        small, large = (compile_cost(arguments, output) for arguments in runs)
        print(f"{name:<20} {small.seconds:7.3f} s {small.megabytes:4.0f} MB {large.seconds:6.2f} s {large.megabytes:4.0f} MB"
              f" {large.seconds / small.seconds:5.1f} x {large.megabytes / small.megabytes:5.1f} x", flush=True)


def solving_rows() -> list[str]:
    return re.findall(r"^#> *(.*)", (HERE / "solving.cases").read_text(), re.MULTILINE)


def timed(command: list[str]) -> tuple[float, str]:
    start = time.perf_counter()
    result = subprocess.run(command, cwd=HERE, capture_output=True, text=True, check=False)
    return time.perf_counter() - start, result.stdout


def time_in_cbc(arguments: list[str], objective: float, folder: Path) -> float:
    """The time that cbc takes on the MPS file alone, where it must reach the same minimum."""
    file = str(folder / "model.mps")
    measure_once([ECHELON, "compile", *arguments, "-o", file], HERE)
    seconds, log = timed(["cbc", file, "solve"])
    found = re.search(r"Optimal solution found\s+Objective value:\s+(\S+)", log)
    expect(found and isclose(float(found[1]), objective, rel_tol=1e-5), f"cbc disagrees: {log[-500:]}")
    return seconds


def gap_of(answer: Document) -> str:
    objective, bound = answer.get("objective"), answer.get("bound")
    if objective is None or bound is None:
        return "with no solution" if objective is None else "with no bound"
    return f"with a gap of {abs(objective - bound) / max(1, abs(objective)):.1e}"


def time_in_echelon(arguments: list[str], checks: list[str]) -> tuple[float, float]:
    """The time to a proven optimum that passes the checks, and that optimum."""
    seconds, output = timed([ECHELON, *arguments, "--json"])
    expect(output, "no answer")
    answer = json.loads(output)
    expect(answer["status"] == "optimal", f"{answer['status']} after {seconds:.1f} s, {gap_of(answer)}")
    for check in checks:
        if check != BESIDE_CBC:
            verify(answer, check)
    return seconds, answer["objective"]


def solve_row(arguments: list[str], checks: list[str], folder: Path) -> str:
    if BESIDE_CBC not in checks:
        return f"{time_in_echelon(arguments, checks)[0]:8.2f} s"
    ours = theirs = inf
    for _ in range(TURNS_BESIDE_CBC):
        seconds, objective = time_in_echelon(arguments, checks)
        ours, theirs = min(ours, seconds), min(theirs, time_in_cbc(arguments[1:], objective, folder))
    return f"{ours:8.2f} s, {ours / theirs:.2f} x the {theirs:.2f} s of cbc"


def solving(folder: Path, words: Sequence[str] = ()) -> None:
    print("Source to a verified answer")
    rows = [row for row in solving_rows() if not words or any(word in row for word in words)]
    misses = 0
    for row in rows:
        call, _, expected = row.partition("=>")
        print(f"{re.sub(r'[^ ]*/', '', call.strip()):<76}", end="", flush=True)
        try:
            print(solve_row(shlex.split(call), shlex.split(expected), folder), flush=True)
        except Failure as failure:
            print(f"MISS {failure}", flush=True)
            misses += 1
    expect(misses == 0, f"{misses} of {len(rows)} rows missed")


def main() -> None:
    parts: dict[str, Callable[[Path], None]] = {"generation": generation, "growth": growth, "solving": solving}
    words = [word for word in sys.argv[1:] if word not in parts]
    if not all(shutil.which(tool) for tool in ("glpsol", "cbc", "/usr/bin/time")):
        sys.exit("The benchmarks need glpsol, cbc and GNU time.")
    for word in words:
        if not any(word in row for row in solving_rows()):
            sys.exit(f"No solving row holds {word}.\n{__doc__}")
    parts["solving"] = partial(solving, words=words)
    names = {word if word in parts else "solving" for word in sys.argv[1:]}
    for name, part in parts.items():
        if names and name not in names:
            continue
        with tempfile.TemporaryDirectory() as folder:
            try:
                part(Path(folder))
            except Failure as failure:
                sys.exit(f"FAIL {failure}")
        print()


if __name__ == "__main__":
    main()
