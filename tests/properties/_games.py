"""Models of a leader and any followers: their text, their exact optimum, and the verdict on Echelon's answer.

A polynomial maps a sorted tuple of names to a whole coefficient. Scales change only the text, so they change no optimum.
"""

import functools
import itertools
import math
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal

from harness import expect

from ._active_sets import least
from ._running import answer, is_close

INF = math.inf
BY_CBC = ["--solver", "cbc"]  # this skips the brief search that settles most small models


@dataclass
class Variable:
    name: str
    lower: float = -INF
    upper: float = INF
    integer: bool = False
    whole_at_optimum: bool = False  # continuous in the text, but known to need no other values
    scale: Decimal = Decimal(1)  # its value in the text is so many times greater


@dataclass
class Row:
    name: str
    form: dict
    lower: float = -INF
    upper: float = INF
    scale: Decimal = Decimal(1)


@dataclass
class Player:
    """Minimises its objective. With a negative scale, the text maximises the negative."""
    variables: list = field(default_factory=list)
    rows: list = field(default_factory=list)
    objective: dict = field(default_factory=dict)
    scale: Decimal = Decimal(1)


def total(*polynomials):
    result = Counter()
    for polynomial in polynomials:
        result.update(polynomial)
    return {key: coefficient for key, coefficient in result.items() if coefficient}


def term(coefficient, *names):
    return {tuple(sorted(names)): coefficient}


def product(first, second):
    return total(*(term(a * b, *left, *right) for left, a in first.items() for right, b in second.items()))


def linear(draw, names, size=5, density=0.75):
    return total(*(term(draw.randint(-size, size), name) for name in names if draw.random() < density))


def names_of(variables):
    return [variable.name for variable in variables]


def substituted(polynomial, values):
    result = {}
    for key, coefficient in polynomial.items():
        rest = tuple(name for name in key if name not in values)
        result[rest] = result.get(rest, 0) + coefficient * math.prod(values.get(name, 1) for name in key)
    return result


def value_at(polynomial, values):
    return substituted(polynomial, values).get((), 0)


def derivative(polynomial, name):
    return total(*(term(coefficient, *key[:i], *key[i + 1:]) for key, coefficient in polynomial.items()
                   for i, factor in enumerate(key) if factor == name))


def variable(draw, name, point, openness):
    """Also draws its value at the point near which the rows are laid."""
    lower = draw.choice([0, 0, 0, 1, -2, -5])
    upper = lower + draw.choice([0, *range(1, 11)] if openness else range(1, 11))
    point[name] = draw.randint(lower, upper)
    return Variable(name, -INF if draw.random() < openness / 2 else lower, INF if draw.random() < openness else upper)


def row_near(draw, name, form, point):
    """An inequality, an equation or a range that mostly holds at the point, and often with no slack."""
    level = value_at(form, point)
    below, above = (draw.choice([0, 0, 1, 2, 3, 5, 8, 13, -1]) for _ in range(2))
    return Row(name, form, *draw.choice([(level - below, INF), (-INF, level + above)] * 4 +
                                        [(level, level), (level - abs(below), level + abs(above))]))


def rescale(draw, leader, followers):
    """Multiplies rows, and followers' objectives, by 1e-4 to 1e4; or those and the continuous variables by 1 to 1e4."""
    players, has_units = [leader, *followers], draw.random() < 0.3
    for scaled in [*followers, *(row for player in players for row in player.rows)]:
        power = draw.randint(0, 4) if has_units else draw.choice([-4, -4, 4, 4, *range(-4, 5)])
        scaled.scale = Decimal(draw.choice([1, 1, 3, 7]) if power < 4 else 1).scaleb(power)
    for own in (own for player in players for own in player.variables if has_units and not own.integer):
        own.scale = Decimal(10) ** draw.randint(0, 4)


def units_of(players):
    return ({own.name: own.scale for player in players for own in player.variables} |
            {f"{row.name}.dual": follower.scale / row.scale for follower in players[1:] for row in follower.rows})


def polynomial_text(polynomial, scale, units):
    return " + ".join(" * ".join([str(scale * coefficient / math.prod(units.get(name, 1) for name in key)), *key])
                      for key, coefficient in polynomial.items()) or "0"


def variable_text(variable):
    limits = [f"{sign} {variable.scale * limit}" for sign, limit in ((">=", variable.lower), ("<=", variable.upper))
              if abs(limit) < INF]
    return f"var {variable.name} {', '.join(['integer'] * variable.integer + limits)};"


def row_text(row, units):
    body = polynomial_text(row.form, row.scale, units)
    lower, upper = (row.scale * Decimal(limit) for limit in (row.lower, row.upper))
    relation = (f"{body} = {lower}" if lower == upper else f"{body} >= {lower}" if upper == INF else
                f"{body} <= {upper}" if lower == -INF else f"{lower} <= {body} <= {upper}")
    return f"s.t. {row.name}: {relation};"


def player_text(heading, name, player, units):
    aim = f"{'minimize' if player.scale > 0 else 'maximize'} {name}: {polynomial_text(player.objective, player.scale, units)};"
    lines = [*map(variable_text, player.variables), aim, *(row_text(row, units) for row in player.rows)]
    return f"{heading} {{\n" + "".join(f"    {line}\n" for line in lines) + "}\n"


def game_text(leader, followers):
    units = units_of([leader, *followers])
    return player_text("leader", "z", leader, units) + "".join(
        player_text(f"follower f{i}", f"g{i}", follower, units) for i, follower in enumerate(followers))


def limits_of(player):
    """Its rows, and its variables' bounds as rows."""
    return [Row(own.name, term(1, own.name), own.lower, own.upper) for own in player.variables] + player.rows


def slacks_of(row):
    """The sign and the slack of each side, or of just one for an equation."""
    sides = [(1, row.lower), (-1, row.upper)][:1 if row.lower == row.upper else 2]
    return [(sign, product(term(sign), total(row.form, term(-limit)))) for sign, limit in sides if abs(limit) < INF]


def feasibility(player):
    return [("=" if row.lower == row.upper else ">=", slack) for row in limits_of(player) for _, slack in slacks_of(row)]


def optimality(follower):
    """Conditions, each a relation and its polynomials. ROW.dual is that of the unscaled row and objective."""
    conditions, lagrangian = [], [follower.objective]
    for row in limits_of(follower):
        if row.lower == row.upper:
            conditions.append(("=", slacks_of(row)[0][1]))
            lagrangian.append(product(term(-1, f"{row.name}.dual"), row.form))
            continue
        for sign, slack in slacks_of(row):
            multiplier = term(1, f"{row.name}.{sign}")
            conditions.append(("complements", slack, multiplier))
            lagrangian.append(product(term(-1), product(multiplier, slack)))
    lagrangian = total(*lagrangian)
    return conditions + [("=", derivative(lagrangian, name)) for name in names_of(follower.variables)]


def names_in(polynomials):
    return {name for polynomial in polynomials for key in polynomial for name in key}


def independent_parts(conditions, enumerated):
    """The conditions in groups that share only enumerated variables."""
    parts = []
    for condition in conditions:
        names = names_in(condition[1:]) - enumerated
        linked = [part for part in parts if part[0] & names]
        parts = [part for part in parts if not part[0] & names]
        parts.append((names.union(*(part[0] for part in linked)), [*(own for part in linked for own in part[1]), condition]))
    return [members for _, members in parts]


def part_optimum(conditions, values):
    costs, equations, inequalities, pairs = [], [], [], []
    for relation, *polynomials in conditions:
        if relation == "complements":
            pairs.append((len(inequalities), len(inequalities) + 1))
        {"cost": costs, "=": equations}.get(relation, inequalities).extend(substituted(own, values) for own in polynomials)
    assert all(len(key) <= 1 for form in costs + equations + inequalities for key in form), "a product is left"
    return least(total(*costs), equations, inequalities, pairs)


def optimum(leader, followers):
    """Tries all values of the integers. What is left of the model falls into parts, and each is solved once for each value
    of the integers that it mentions."""
    ranges = {own.name: range(own.lower, own.upper + 1) for player in (leader, *followers) for own in player.variables
              if own.integer or own.whole_at_optimum}
    conditions = [*feasibility(leader), *(condition for follower in followers for condition in optimality(follower)),
                  *(("cost", {key: coefficient}) for key, coefficient in leader.objective.items())]
    parts = sorted(independent_parts(conditions, set(ranges)), key=len)
    inputs = [sorted(names_in(own for condition in part for own in condition[1:]) & set(ranges)) for part in parts]
    solved = functools.cache(lambda i, values: part_optimum(parts[i], dict(zip(inputs[i], values))))

    def whole(point):
        result = 0
        for i, names in enumerate(inputs):
            if (value := solved(i, tuple(point[name] for name in names))) == INF:
                return INF
            result += value
        return result

    return min(whole(dict(zip(ranges, values))) for values in itertools.product(*ranges.values()))


def broken_limit(players, point):
    """Judged without the scales, so a row with small coefficients gets no more room than another."""
    for row in (row for player in players for row in limits_of(player)):
        terms = [value_at({key: coefficient}, point) for key, coefficient in row.form.items()]
        if max(row.lower - sum(terms), sum(terms) - row.upper) > 1e-5 * max([1, *map(abs, terms)]):
            return row.name
    return next((own.name for own in players[0].variables if own.integer and point[own.name] % 1), None)


def doubts_its_m(result):
    return "an M " in result.get("reason", "") or any("assumed M" in note["message"] for note in result["diagnostics"])


def judge(leader, followers, best, folder, *option_lists):
    """Solves with each list of options. Only with big-m may an answer lack its proof. Returns the true status."""
    text, units = game_text(leader, followers), units_of([leader, *followers])
    status = {INF: "infeasible", -INF: "unbounded"}.get(best, "optimal")
    for options in option_lists:
        result = answer(text, folder, "--time-limit", "60", *options)
        story = (f"{' '.join(options)} {result['status']} {result.get('objective')} ({result.get('reason')}), but it is "
                 f"{status} {float(leader.scale) * best}:\n{text}{result['diagnostics'] or ''}")
        is_excused = "big-m" in options and result["status"] in ("feasible", "unknown") and doubts_its_m(result)
        expect(result["status"] == status or is_excused, story)
        if result["status"] in ("optimal", "feasible"):
            written = result["variables"] | {f"{row}.dual": dual for row, dual in result.get("duals", {}).items()}
            point = {name: value / float(units[name]) for name, value in written.items() if name in units}
            found = result["objective"] / float(leader.scale)
            expect(is_close(found, best) or (is_excused and found > best), story)
            expect(is_close(value_at(leader.objective, point), found), f"the point has another value: {story}")
            expect(not (broken := broken_limit([leader, *followers], point)), f"the point breaks {broken}: {story}")
    return status
