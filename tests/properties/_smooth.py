"""Runs a nonlinear model, and judges what Echelon claims about it against a witness: a solution found another way.

Expressions are texts that are both Python and Echelon. No bound may pass the witness, and Echelon's own point is
evaluated again here. So a claim that stands is as true as the witness is good.
"""

import json
import math
import os
import shlex
import time
from dataclasses import dataclass, field

from harness import ECHELON, Failure, Unproven, expect, run
from properties._claims import EXIT_CODES, PROOFS

TIME_LIMIT = int(os.environ.get("PROOF_SECONDS", 60))
TOLERANCE = 3e-6
FUNCTIONS = {name: getattr(math, name) for name in "exp log sqrt tanh erf".split()} | {
    "normal_cdf": lambda z: math.erfc(-z / math.sqrt(2)) / 2,
    "normal_pdf": lambda z: math.exp(-z * z / 2) / math.sqrt(2 * math.pi),
}


@dataclass
class Variable:
    lower: float = -math.inf
    upper: float = math.inf
    integer: bool = False

    def declaration(self, name):
        attributes = ["integer"] * self.integer + [
            f"{sign} {limit!r}" for sign, limit in ((">=", self.lower), ("<=", self.upper)) if math.isfinite(limit)
        ]
        return f"var {name} {', '.join(attributes)};"


@dataclass
class Smooth:
    variables: dict
    objective: str
    witness: dict  # None if the model is unbounded
    rows: list = field(default_factory=list)  # each is a smaller side and a larger one
    maximise: bool = False

    def lines(self):
        return [
            *(own.declaration(name) for name, own in self.variables.items()),
            f"{'maximize' if self.maximise else 'minimize'} goal: {self.objective};",
            *(f"s.t. row{i}: {small} <= {large};" for i, (small, large) in enumerate(self.rows)),
        ]

    def value(self, point):
        """Of a point that must be a solution."""
        for name, own in self.variables.items():
            expect(
                own.lower <= point[name] <= own.upper and (not own.integer or point[name] == round(point[name])),
                f"broken point: {name} is {point[name]}",
            )
        for row in self.rows:
            small, large = (value_of(side, point) for side in row)
            expect(small - large <= TOLERANCE * max(1, abs(small), abs(large)), f"broken point: {small} > {large}")
        return value_of(self.objective, point)


def value_of(formula, point):
    return eval(str(formula), FUNCTIONS, point)


def rounded(draw, low, high, digits=3):
    """A number as people write it, spread evenly over the magnitudes if both ends are positive."""
    number = math.exp(draw.uniform(math.log(low), math.log(high))) if low > 0 else draw.uniform(low, high)
    return float(f"{number:.{digits}g}")


def solve_linear(matrix, sides):
    """Gaussian elimination, which is exact on fractions."""
    rows = [[*row, side] for row, side in zip(matrix, sides)]
    for k in range(len(rows)):
        rows[k:] = sorted(rows[k:], key=lambda row: -abs(row[k]))
        rows = [row if row is rows[k] else [a - row[k] / rows[k][k] * b for a, b in zip(row, rows[k])] for row in rows]
    return [row[-1] / row[k] for k, row in enumerate(rows)]


def least_on(function, low, high, steps=200):
    """Where a function of one number is least: the best of a grid, and then ever finer grids around that."""
    best = low
    for _ in range(12):
        width = (high - low) / steps
        best = min([best, *(min(high, low + i * width) for i in range(steps + 1))], key=function)
        low, high, steps = max(low, best - width), min(high, best + width), 10
    return best


def judge(case, found):
    sign = -1 if case.maximise else 1
    expect(
        found["status"] not in PROOFS or found["status"] == ("optimal" if case.witness else "unbounded"),
        f"false {found['status']}",
    )
    if "variables" in found:
        value = case.value(
            {name: found["variables"].get(name, case.witness and case.witness[name]) for name in case.variables}
        )
        expect(
            abs(value - found["objective"]) <= TOLERANCE * max(1, abs(value)),
            f"wrong objective: the point is worth {value!r}",
        )
    if not case.witness:
        expect(found.get("bound") is None, "false bound")
    else:
        known = case.value(case.witness)
        for key in ["bound"] * (found.get("bound") is not None) + ["objective"] * (found["status"] == "optimal"):
            expect(
                sign * (found[key] - known) <= TOLERANCE * max(1, abs(known)),
                f"false {key}: the witness is worth {known!r}",
            )
    if found["status"] not in PROOFS:
        raise Unproven(found.get("reason", found["status"]))


def check_smooth(idioms, draw, folder):
    idiom = draw.choice(idioms)
    case = idiom(draw)
    text = "\n".join([*case.lines(), ""])
    planted = [f"{name} {float(value)!r}" for name, value in (case.witness or {}).items()]
    command = [
        "env",
        "ECHELON_PLANTED=planted",
        ECHELON,
        "solve",
        "m.scm",
        "--json",
        "--verbose",
        "--time-limit",
        str(TIME_LIMIT),
    ]
    (folder / "m.scm").write_text(text)
    (folder / "planted").write_text("".join(f"{line}\n" for line in planted))
    began, result = time.monotonic(), run(command, folder)
    try:
        expect(result.stdout.startswith("{"), f"crash: exit code {result.returncode}: {result.stderr[-2000:].strip()}")
        expect("crashed" not in result.stderr + result.stdout, "crash: a solver's, or the planted solution was lost")
        found = json.loads(result.stdout)
        expect(result.returncode == EXIT_CODES.get(found["status"]), f"error: {result.stdout[-1000:]}")
        judge(case, found)
        if time.monotonic() - began > TIME_LIMIT:
            raise Unproven("the proof came late")
    except Failure as failure:
        script = (
            f"cat > m.scm <<'END'\n{text}END\nprintf '%s\\n' {shlex.join(planted)} > planted\n{shlex.join(command)}"
        )
        raise type(failure)(f"{failure} ({idiom.__name__})\n{script}") from None
    return f"proven {found['status']}"
