"""What the kinds with uncertain data share: variables, rows, and the comparison of an answer with a stated model."""

from collections import defaultdict, namedtuple
from math import ceil, floor, inf, isfinite

from harness import expect
from properties._programs import Point, Program
from properties._running import is_close

# One side of a row in one scenario. The sign is 1 for `<=` and -1 for `>=`.
Side = namedtuple("Side", "row sign outcomes", defaults=[frozenset()])


def coefficient(draw):
    return draw.choice([-3, -2, -1.5, -1, -1, -0.5, 0.5, 1, 1, 2, 2.5, 4])


class Variable:
    def __init__(self, draw, name, open_share, integer_share):
        self.name, self.is_integer = name, draw.random() < integer_share
        self.lower, self.upper = draw.choice([(0, 8), (0, 8), (-5, 6), (-5, 6), (-3, 2), (-7, 0), (1, 5), (-6, -1), (0, 1), (2, 2)])
        self.usual = draw.randint(self.lower, self.upper)
        if not self.is_integer and draw.random() < open_share:
            self.lower, self.upper = draw.choice([(-inf, inf), (self.lower, inf), (-inf, self.upper)])

    def attributes(self):
        bounds = [f"{relation} {bound}" for relation, bound in ((">=", self.lower), ("<=", self.upper)) if isfinite(bound)]
        return ["integer"] * self.is_integer + bounds

    def stated(self, world, name):
        return world.variable(name, self.lower, self.upper, self.is_integer)


def usual_point(variables):
    """A point that the rows are drawn to admit, so that most models are feasible."""
    return Point(defaultdict(float, {variable.name: variable.usual for variable in variables}))


def limits_around(draw, relation, reach):
    """The limits by sign. `reach(sign)` is the most that the row's expression times the sign is at the usual point."""
    if relation == "=":
        return dict.fromkeys((1, -1), floor(reach(1)))
    limits = {sign: sign * (ceil(reach(sign)) + draw.choice([0, 0, 0.5, 1, 1, 2, 4, -1]))
              for sign in {"<=": [1], ">=": [-1], "between": [1, -1]}[relation]}
    if len(limits) == 2:
        limits[1] = max(limits[1], limits[-1] + 1)
    return limits


def row_text(draw, expression, limits):
    if len(set(limits.values())) == 2:
        return draw.choice([f"{limits[-1]} <= {expression} <= {limits[1]}", f"{limits[1]} >= {expression} >= {limits[-1]}"])
    (sign, limit), *others = limits.items()
    return f"{expression} {'=' if others else '<=' if sign > 0 else '>='} {limit}"


def check_dual(draw, program, cost, least, duals, folder):
    """The least cost is convex in a right-hand side, so it lies above the line that a dual gives."""
    sides = [label for _, label in program.rows if isinstance(label, Side)]
    names = sorted(name for name in duals if any(side.row == name.partition("[")[0] for side in sides))
    if not names:
        return
    name = draw.choice([name for name in names if duals[name]] or names)
    row, _, outcomes = name.rstrip("]").partition("[")
    outcomes, step = set(outcomes.split(",")) - {""}, draw.choice([-0.05, 0.05])
    moved = program.least(cost.value, folder, lambda side: -side.sign * step if side in sides and side.row == row
                          and outcomes <= side.outcomes else 0)
    promised = least + cost.sign * duals[name] * cost.probability(outcomes) * step
    expect(moved >= promised - 1e-6 * max(1, abs(least)), f"with {step} added to {name}, the cost is {moved}, below {promised}")


# The objective times its sign, which is 1 to minimise; and the probability that some outcomes all come true.
Cost = namedtuple("Cost", "value sign probability", defaults=[lambda outcomes: 1])


def compare(draw, found, state, folder):
    """`state(world)` states the model in a Program or at a Point, and returns its Cost."""
    program = Program()
    cost = state(program)
    least = program.least(cost.value, folder)
    status = {inf: "infeasible", -inf: "unbounded"}.get(least, "optimal")
    expect(found["status"] == status, f"not {status} ({cost.sign * least})")
    if status != "optimal":
        return status
    expect(is_close(found["objective"], cost.sign * least), f"the optimum is {cost.sign * least}")
    point = Point(found["variables"])
    value = cost.sign * state(point).value
    expect(not point.broken, f"the point breaks {point.broken}")
    expect(is_close(found["objective"], value), f"the objective at the point is {value}")
    if program.is_linear() and draw.random() < 0.5:
        check_dual(draw, program, cost, least, found.get("duals", {}), folder)
    return "linear" if program.is_linear() else "mixed"
