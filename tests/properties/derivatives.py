"""The values and derivatives that Ipopt is given, and those of the NL file, against differences of the formula.

First derivatives come from a step along the imaginary axis, which is exact to rounding, and second ones from central
differences of those. Both also have variables that name parts of the formula, each defined by an equality, so those are
eliminated by the chain rule before the comparison.
"""

import cmath
import socket
import subprocess
from collections import defaultdict
from math import log2
from pathlib import Path

from harness import ECHELON, Failure, expect, run
from properties._running import is_close

QUICK = 25
PROGRAMS = Path(ECHELON).parent / "tests"
FUNCTIONS = {name: getattr(cmath, name) for name in "exp log log10 sqrt sin cos tan atan asin acos sinh cosh tanh asinh acosh atanh".split()}
FUNCTIONS["normal_pdf"] = lambda a: cmath.exp(-a * a / 2) / cmath.sqrt(2 * cmath.pi)
LIMIT = 1000

# Each form with its conditions on the operands, which keep it well inside its domain.
ANY, POSITIVE, NONZERO, SMALL = (lambda _: True), (lambda a: a > 0.2), (lambda a: abs(a) > 0.2), (lambda a: abs(a) < 2.5)
FORMS = [
    *[("({} + {})", ANY, ANY), ("({} - {})", ANY, ANY), ("({} * {})", ANY, ANY)] * 3, ("({} * {} * {})", ANY, ANY, ANY),
    ("({} / {})", ANY, NONZERO), ("({0} * {0})", ANY), ("(-{})", ANY), ("(2.5 * {} - 1)", ANY), ("(2 - {} / 4)", ANY),
    *((f"({{}} ** {power})", ANY) for power in (1, 2, 2)), *((f"({{}} ** {power})", SMALL) for power in (3, 4, 5)),
    *((f"({{}} ** ({power}))", NONZERO) for power in (0, -1, -2)), *((f"({{}} ** ({power}))", POSITIVE) for power in (1.5, 0.3, -0.5)),
    ("({} ** {})", POSITIVE, SMALL), ("(0.5 ** {})", SMALL), ("exp({})", SMALL), ("log({})", POSITIVE), ("log10({})", POSITIVE),
    ("sqrt({})", POSITIVE), ("sin({})", ANY), ("cos({})", ANY), ("atan({})", ANY), ("tan({})", lambda a: abs(cmath.cos(a)) > 0.3),
    *((f"{name}({{}})", lambda a: abs(a) < 0.8) for name in ("asin", "acos", "atanh")), ("acosh({})", lambda a: a > 1.2),
    *((f"{name}({{}})", SMALL) for name in ("sinh", "cosh", "tanh", "asinh", "normal_pdf"))]


def value_of(formula, point):
    return eval(formula, FUNCTIONS, point)


def draw_formula(draw, point, depth):
    """Its text is both Python and MathProg."""
    if depth == 0 or draw.random() < 0.1:
        return draw.choice([*point, *point, *point, "2", "0.7", "(-1.5)"])
    operands = [draw_formula(draw, point, depth - 1 if i == 0 else draw.randrange(depth)) for i in range(3)]
    while True:
        form, *conditions = draw.choice(FORMS)
        if all(holds(value_of(operand, point).real) for holds, operand in zip(conditions, operands)):
            formula = form.format(*operands)
            if abs(value_of(formula, point)) < 20:
                return formula


def slope(formula, point, name):
    return value_of(formula, {**point, name: point[name] + 1e-30j}).imag * 1e30


def bend(formula, point, first, second):
    """Two central differences, combined so that the errors of second order cancel."""
    def difference(step):
        above, below = (slope(formula, {**point, second: point[second] + each}, first) for each in (step, -step))
        return (above - below) / (2 * step)
    return (4 * difference(2e-6) - difference(4e-6)) / 3


def near(found, wanted, what, tolerance=1e-8):
    expect(is_close(found, wanted, tolerance), f"{what} is {wanted}, not {found}")


class Ipopt:
    """What tests/ipopt/stand_in.c is given."""

    def __init__(self, channel):
        self.channel = channel
        self.lower, self.upper, self.row_lower, self.row_upper, self.point = map(self.read, "lower upper row_lower row_upper start".split())

    def read(self, word):
        line = self.channel.readline()
        expect(line.split()[:1] == [word], f"`{line}` came in the place of {word}")
        return [float(number) for number in line.split()[1:]]

    def read_entries(self, word):
        numbers, entries = self.read(word), defaultdict(lambda: defaultdict(float))
        for first, second, value in zip(numbers[::3], numbers[1::3], numbers[2::3]):
            entries[int(first)][int(second)] += value
        return entries

    def evaluate(self, weight=0, multipliers=None):
        print(*self.point, weight, *(multipliers or [0] * len(self.row_lower)), file=self.channel, flush=True)
        (self.objective,), self.gradient, self.rows = map(self.read, ["objective", "gradient", "rows"])
        self.jacobian, self.hessian = map(self.read_entries, ["jacobian", "hessian"])

    def meet_definitions(self, known):
        """Moves the other variables to where the equalities hold."""
        self.evaluate()
        equalities = [row for row, limit in enumerate(self.row_lower) if limit == self.row_upper[row]]
        definitions = definitions_in(self.jacobian, equalities, known)
        for column, row in definitions:
            self.point[column] += (self.row_lower[row] - self.rows[row]) / self.jacobian[row][column]
            self.evaluate()
        return definitions


def definitions_in(jacobian, equalities, known):
    """Each variable that is not known, with the row that gives it from those before it."""
    definitions, known, waiting = [], set(known), list(equalities)
    while waiting:
        row = next((row for row in waiting if len(jacobian[row].keys() - known) == 1), None)
        expect(row is not None, f"the equalities {waiting} define no variable")
        (column,) = jacobian[row].keys() - known
        waiting.remove(row)
        known.add(column)
        definitions.append((column, row))
    return definitions


def dot(entries, vector):
    return sum(value * vector.get(column, 0) for column, value in entries.items())


def tangent(jacobian, definitions, column):
    """How all the variables move with one of the modeller's."""
    moves = {column: 1}
    for defined, row in definitions:
        moves[defined] = -dot(jacobian[row], moves) / jacobian[row][defined]
    return moves


def check_formula(formula, point, value, gradient, tangents, receiver):
    near(value, value_of(formula, point).real, f"for {receiver}, {formula}")
    for name, moves in tangents.items():
        near(dot(gradient, moves), slope(formula, point, name), f"for {receiver}, the slope of {formula} in {name}")


def complete_multipliers(ipopt, definitions, weight, multipliers):
    """With these, the Lagrangian is flat in each defined variable, so its Hessian along the tangents is the formula's."""
    for defined, row in reversed(definitions):
        pull = weight * ipopt.gradient[defined] + sum(m * ipopt.jacobian[i].get(defined, 0) for i, m in enumerate(multipliers))
        multipliers[row] = -pull / ipopt.jacobian[row][defined]


def check_ipopt(draw, ipopt, start, point, cost, rows):
    """The variables are known by their starts, and the rows by their order. A row may be scaled by a power of two."""
    columns = {name: ipopt.point.index(start[name]) for name in start}
    for name, column in columns.items():
        ipopt.point[column] = point[name]
    definitions = ipopt.meet_definitions(columns.values())
    expect(all(low <= value <= high for low, value, high in zip(ipopt.lower, ipopt.point, ipopt.upper)), "the point is cut off")
    tangents = {name: tangent(ipopt.jacobian, definitions, column) for name, column in columns.items()}
    given = [(ipopt.objective, dict(enumerate(ipopt.gradient)))]
    scales = [2.0 ** round(log2(limit / LIMIT)) for limit in ipopt.row_upper[:len(rows)]]
    given += [((ipopt.rows[i] - ipopt.row_upper[i]) / scale + LIMIT, {j: value / scale for j, value in ipopt.jacobian[i].items()})
              for i, scale in enumerate(scales)]
    for formula, (value, gradient) in zip([cost, *rows], given):
        check_formula(formula, point, value, gradient, tangents, "Ipopt")
    weights = [draw.choice([-2, -0.5, 0.25, 1, 3]) for _ in given]
    multipliers = [weight / scale for weight, scale in zip(weights[1:], scales)] + [0] * (len(ipopt.rows) - len(rows))
    complete_multipliers(ipopt, definitions, weights[0], multipliers)
    ipopt.evaluate(weights[0], multipliers)
    check_hessian(ipopt.hessian, tangents, " + ".join(f"{w} * ({f})" for w, f in zip(weights, [cost, *rows])), point)
    return "with defined variables" if definitions else "without"


def check_hessian(hessian, tangents, lagrangian, point):
    entries = [(i, j, value) for i, row in hessian.items() for j, value in row.items()]
    expect(all(i >= j for i, j, _ in entries), "the Hessian has an entry above the diagonal")
    code, scale = compile(lagrangian, "lagrangian", "eval"), 1e-8 * sum(abs(slope(lagrangian, point, name)) for name in tangents)
    for first, u in tangents.items():
        for second, v in tangents.items():
            if first >= second:
                found = sum(value * (u.get(i, 0) * v.get(j, 0) + (i != j) * u.get(j, 0) * v.get(i, 0)) for i, j, value in entries)
                near(found, bend(code, point, first, second), f"the second derivative in {first} and {second}", 1e-6 + scale)


def check_nl(folder, start, point, objective, rows):
    for command in [ECHELON, "compile", "m.scm", "-o", "m.nl"], [str(PROGRAMS / "ampl" / "describe"), "m.nl"]:
        result = run(command, folder)
        expect(result.returncode == 0, result.stderr)
    facts, jacobian = defaultdict(dict), defaultdict(dict)
    for name, key, value in (line.split("\t") for line in result.stdout.splitlines()):
        (facts if key.startswith(".") else jacobian)[name][key] = float(value)
    formulas = {"z": objective, **{f"c{i}": formula for i, formula in enumerate(rows)}}
    definitions = definitions_in(jacobian, sorted(jacobian.keys() - formulas.keys()), point)
    for _, row in definitions:
        near(facts[row][".value"], facts[row][".upper"], f"at the NL file's start, {row}")
    tangents = {name: tangent(jacobian, definitions, name) for name in start}
    for row, formula in formulas.items():
        value = facts[row][".value"] - facts[row].get(".upper", LIMIT) + LIMIT
        check_formula(formula, point, value, jacobian[row], tangents, "the NL file")


def check(draw, folder):
    start = {name: draw.choice([1, 1, -1]) * draw.uniform(0.3, 2) for name in "xyuv"[:draw.randint(1, 4)]}
    fixed = {"w": 1.25} if draw.random() < 0.3 else {}
    point = start | fixed
    # The last terms keep every variable in the model, and every row from being linear and so turned into bounds.
    objective, *rows = (f"{draw_formula(draw, point, draw.randint(1, 4))} + 0.31 * x * ({' + '.join(start)})" for _ in range(draw.randint(1, 3)))
    sign = draw.choice([1, -1])
    text = "\n".join([*(f"var {name} := {value!r};" for name, value in start.items()),
                      *(f"var {name} >= {value}, <= {value}, := {value};" for name, value in fixed.items()),
                      *(f"s.t. c{i}: {row} <= {LIMIT};" for i, row in enumerate(rows)),
                      f"{'minimize' if sign > 0 else 'maximize'} z: {objective};"])
    (folder / "m.scm").write_text(text)
    moved = {name: value + 1e-5 for name, value in start.items()} | fixed
    try:
        check_nl(folder, start, point, objective, rows)
        ours, theirs = socket.socketpair()
        with subprocess.Popen(["env", f"LD_LIBRARY_PATH={PROGRAMS / 'ipopt'}", f"STAND_IN_CHANNEL={theirs.fileno()}",
                               ECHELON, "solve", "m.scm", "--solver", "ipopt"],
                              cwd=folder, pass_fds=[theirs.fileno()], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
            theirs.close()
            with ours, ours.makefile("rw") as channel:
                return check_ipopt(draw, Ipopt(channel), start, moved, f"{sign} * ({objective})", rows)
    except Failure as failure:
        raise Failure(f"{failure}\n{text}") from None
