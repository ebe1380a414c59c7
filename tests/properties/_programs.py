"""A model stated once and read in two ways: as a Program that glpsol solves, and in numbers at a Point.

Every row says `excess <= 0`, and the cost is minimised. So all is pushed down, and in a Program it is enough that
`largest`, `smallest` and the like give something that is never below the true value and can reach it.
"""

from math import inf, isfinite

from harness import expect, run

TOLERANCE = 2e-5


class Linear:
    """Coefficients by the column's number, and the constant under None."""

    def __init__(self, terms):
        self.terms = terms

    def __add__(self, other):
        terms = dict(self.terms)
        for column, coefficient in terms_of(other).items():
            terms[column] = terms.get(column, 0) + coefficient
        return Linear(terms)

    def __mul__(self, factor):
        return Linear({column: factor * coefficient for column, coefficient in self.terms.items()})

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    __radd__, __rmul__ = __add__, __mul__


def terms_of(value):
    terms = value.terms if isinstance(value, Linear) else {None: value}
    return {column: coefficient for column, coefficient in terms.items() if abs(coefficient) > 1e-13}


def value_at(linear, point):
    return sum(coefficient * (1 if column is None else point[column]) for column, coefficient in terms_of(linear).items())


class Point:
    def __init__(self, values):
        self.values, self.used, self.broken = values, set(), []

    def variable(self, name, lower, upper, is_integer):
        self.used.add(name)
        value = self.values[name]
        self.require(max(lower - value, value - upper, abs(value - round(value)) * is_integer), name)
        return value

    def require(self, excess, label=None):
        if excess > TOLERANCE:
            self.broken.append((label, excess))

    largest, smallest = staticmethod(max), staticmethod(min)

    @staticmethod
    def fails(excess):
        return float(excess > TOLERANCE)

    @staticmethod
    def tail_mean(values, probabilities, share):
        total, left = 0, share
        for value, probability in sorted(zip(values, probabilities), reverse=True):
            total += min(left, probability) * value
            left -= min(left, probability)
        return total / share


class Program:
    def __init__(self):
        self.columns, self.rows = [], []
        self.choices = []  # lists of excesses too large for a big M, of which one must be at most 0

    def variable(self, _name, lower, upper, is_integer=False):
        self.columns.append((lower, upper, is_integer))
        return Linear({len(self.columns) - 1: 1})

    def require(self, excess, label=None):
        self.rows.append((excess, label))

    def highest(self, linear):
        return sum(coefficient * (1 if column is None else self.columns[column][coefficient > 0])
                   for column, coefficient in terms_of(linear).items())

    def lowest(self, linear):
        return -self.highest(-linear)

    def require_one(self, excesses):
        if not all(isfinite(self.highest(excess)) for excess in excesses):
            self.choices.append(excesses)
            return
        waivers = [self.variable(None, 0, 1, True) for _ in excesses[1:]]
        for excess, waiver in zip(excesses, [len(waivers) - sum(waivers), *waivers]):
            self.require(excess - max(0, self.highest(excess)) * waiver)

    def extreme(self, pick, pieces):
        return self.variable(None, pick(map(self.lowest, pieces)) - 1, pick(map(self.highest, pieces)) + 1)

    def largest(self, pieces):
        value = self.extreme(max, pieces)
        for piece in pieces:
            self.require(piece - value)
        return value

    def smallest(self, pieces):
        value = self.extreme(min, pieces)
        self.require_one([piece - value for piece in pieces])
        return value

    def fails(self, excess):
        failure = self.variable(None, 0, 1, True)
        self.require_one([excess, 1 - failure])
        return failure

    def tail_mean(self, values, probabilities, share):
        threshold = self.variable(None, min(map(self.lowest, values)) - 1, max(map(self.highest, values)) + 1)
        return threshold + sum(p / share * self.largest([value - threshold, 0]) for value, p in zip(values, probabilities))

    def is_linear(self):
        return not self.choices and not any(is_integer for _, _, is_integer in self.columns)

    def lines(self, cost, excesses):
        yield "minimize"
        yield from (f"{cost.get(column, 0):+.17g} c{column}" for column in range(len(self.columns)))
        yield "subject to\n0 c0 <= 1"
        for terms in map(terms_of, excesses):
            limit = -terms.pop(None, 0)
            yield f"{' '.join(f'{value:+.17g} c{column}' for column, value in terms.items()) or '0 c0'} <= {limit:.17g}"
        yield "bounds"
        yield from (f"{lower:+.17g} <= c{i} <= {upper:+.17g}" for i, (lower, upper, _) in enumerate(self.columns))
        integers = [f"c{i}" for i, (_, _, is_integer) in enumerate(self.columns) if is_integer]
        yield from ["generals", *integers] if integers else []
        yield "end\n"

    def optimum(self, cost, excesses, folder):
        """The columns' values, or None if the program is infeasible or unbounded."""
        (folder / "oracle.lp").write_text("\n".join(self.lines(terms_of(cost), excesses)))
        result = run(["glpsol", "--lp", "oracle.lp", "--nopresol", "--nointopt", "-w", "oracle.sol"], folder)
        expect(result.returncode == 0, result.stdout)
        lines = [line.split() for line in (folder / "oracle.sol").read_text().splitlines()]
        _, kind, _, _, *statuses, _ = next(line for line in lines if line[0] == "s")
        if statuses in (["o"], ["f", "f"]):
            return [float(line[2 if kind == "mip" else 3]) for line in lines if line[0] == "j"]
        return None

    def branch(self, cost, excesses, choices, folder, least=inf):
        """The least cost, or `least` if none is below that."""
        point = self.optimum(cost, excesses, folder)
        if not point and not self.optimum(0, excesses, folder):
            return least
        bound = value_at(cost, point) if point else -inf
        unmet = [choice for choice in choices if not point or min(value_at(each, point) for each in choice) > 1e-7]
        if not unmet:
            return min(least, bound)
        rest = [choice for choice in choices if choice is not unmet[0]]
        for excess in unmet[0]:
            if least > bound + 1e-9:
                least = self.branch(cost, [*excesses, excess], rest, folder, least)
        return least

    def least(self, cost, folder, shift=lambda label: 0):
        """The least cost, which may be infinite, when each row's excess is changed by the shift of its label."""
        return self.branch(cost, [excess + shift(label) for excess, label in self.rows], self.choices, folder)
