"""Exact optima of flat models, by enumerating the values of binaries and the active sets of followers."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from properties._active_sets import OBJECTIVE, Corner
from properties._games import (INF, Player, feasibility, independent_parts, limits_of, names_in, names_of, optimality,
                               slacks_of, substituted, value_at)
from properties._reading import Form, symbol

CLEAR_MARGIN = Fraction(1, 10**4)


@dataclass
class Truth:
    status: str  # or "frontier", whose value is the set of the efficient points' objectives
    value: Fraction = None
    point: dict = None


INFEASIBLE, UNBOUNDED = Truth("infeasible"), Truth("unbounded")


def in_integers(form):
    assert all(len(key) <= 1 for key in form), "a product is left"
    factor = math.lcm(*(coefficient.denominator for coefficient in form.values()))
    return {key: int(coefficient * factor) for key, coefficient in form.items()}


def best_corner(corner, count, pairs, best):
    """The least value at which one side of each pair is 0, and its vector."""
    value = corner.minimum(OBJECTIVE, count)
    if value >= best[0]:
        return best
    holds = corner.is_always_active if value == -INF else lambda row: not corner.point[row]
    broken = next((pair for pair in pairs if not any(map(holds, pair))), None)
    if not broken:
        return value, corner.point
    for row in broken:
        if face := corner.face(row, count):
            best = best_corner(face, count, pairs, best)
    return best


def minimised(objective, conditions):
    """The conditions are those of _games. Each vector carries the variables too, between the rows and the objective."""
    forms, pairs = [form for relation, form, *_ in conditions if relation == "="], []
    equations = len(forms)
    for relation, *sides in (condition for condition in conditions if condition[0] != "="):
        pairs += [(len(forms), len(forms) + 1)] * (relation == "complements")
        forms += sides
    count, names = len(forms), sorted(names_in([*forms, objective]))
    forms = [in_integers(form) for form in (*forms, *map(symbol, names), objective, {(): 1})]
    point, *lines = ([form.get(key, 0) for form in forms] for key in [(), *zip(names)])
    corner = Corner(point, {}, lines)
    for row in range(count):
        if not corner.impose(row) or (row < equations and not (corner := corner.face(row, row + 1))):
            return INFEASIBLE
    value, vector = best_corner(corner, count, pairs, (INF, None))
    if value in (INF, -INF):
        return INFEASIBLE if value == INF else UNBOUNDED
    point = {name: Fraction(entry, vector[-1]) for name, entry in zip(names, vector[count:])}
    return Truth("optimal", value_at(objective, point), point)


def duality_gaps(follower):
    """One for each independent block of a linear follower. They are 0 at its optimum."""
    own, limits = set(names_of(follower.variables)), [(row, row.form) for row in limits_of(follower)]
    for block in independent_parts(limits, names_in(form for _, form in limits) - own):
        origin = dict.fromkeys(names_in(form for _, form in block) & own, 0)
        yield follower.objective - Form(substituted(follower.objective, origin)) + sum(
            symbol(f"{row.name}.{'dual' if row.lower == row.upper else sign}") * substituted(slack, origin)
            for row, _ in block for sign, slack in slacks_of(row))


def without_products(form, gaps):
    for gap in gaps:
        if key := next((key for key in gap if len(key) > 1 and key in form), None):
            form = Form(form) - gap * form[key] / gap[key]
    return form


def optimum(flat):
    """Integers must be binary, and a price times a quantity must be part of a block's whole bill."""
    binaries = [own for own in flat.leader.variables if own.integer]
    assert all((own.lower, own.upper) == (0, 1) for own in binaries)
    gaps, (sign, goal) = [gap for follower in flat.followers for gap in duality_gaps(follower)], flat.goals[0]
    conditions = [(relation, without_products(form, gaps)) for relation, form in feasibility(flat.leader)]
    conditions += [("complements", symbol(own.name), 1 - symbol(own.name)) for own in binaries]
    conditions += [condition for follower in flat.followers for condition in optimality(follower)]
    truth = minimised(without_products(sign * goal, gaps), conditions)
    return replace(truth, value=sign * truth.value) if truth.status == "optimal" else truth


def is_clearly_infeasible(flat):
    """Whether a linear program in variables that are at least 0 stays so when each term may be a little off."""
    def loosened(slack):
        return Form({key: c + CLEAR_MARGIN * abs(c) for key, c in slack.items()}) + CLEAR_MARGIN / 10

    slacks = [slack * sign for relation, form in feasibility(flat.leader) for slack in [Form(form)]
              for sign in ((1, -1) if relation == "=" else (1,))]
    return minimised({}, [(">=", loosened(slack)) for slack in slacks]) == INFEASIBLE


def best_reply(follower, point):
    """The follower's optimum while the others keep to the point.

    A row whose dual is in the point is priced at that dual, so the value falls short unless the dual is right."""
    own = set(names_of(follower.variables))
    others = {name: value for name, value in point.items() if name not in own}
    priced = [row for row in follower.rows if f"{row.name}.dual" in point]
    objective = follower.objective - sum(point[f"{row.name}.dual"] * (row.form - row.lower) for row in priced)
    rows = [replace(row, form=substituted(row.form, others)) for row in follower.rows if row not in priced]
    alone = Player(follower.variables, rows, substituted(objective, others))
    if all(len(key) <= 1 for key in alone.objective):
        return minimised(alone.objective, feasibility(alone))
    reply = minimised({}, optimality(alone))
    return replace(reply, value=value_at(alone.objective, reply.point)) if reply.point else reply
