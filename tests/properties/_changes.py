"""Changes that change nothing. Each alters a case and returns True, or finds that it does not apply."""

import re
from dataclasses import replace
from fractions import Fraction

from properties._cases import large_m
from properties._reading import flattened, numeral

PASSES_FOR_PAIRS = ["opposite_multipliers", "fix_pairs", "multiplier_bounds", "duality_cut", "active_sets",
                    "secant_cut"]


def multiply_objective(case, factor):
    goal = next(own for own in case.statements if own.kind.endswith("imize") and not own.follower)
    goal.body = f"-({goal.body})" if factor == -1 else f"{numeral(factor)} * ({goal.body})"
    if factor < 0:
        goal.kind = "minimize" if goal.kind == "maximize" else "maximize"
    if case.truth.status == "frontier":
        case.truth = replace(case.truth, value={(factor * first, *rest) for first, *rest in case.truth.value})
    elif case.truth.status == "optimal":
        case.truth = replace(case.truth, value=factor * case.truth.value)


def other_money(draw, case):
    """A frontier is left alone, since it is complete only with whole coefficients."""
    if case.truth.status == "frontier":
        return False
    largest = max((abs(c) for key, c in flattened(case.statements, case.data).goals[0][1].items() if key), default=1)
    factors = [Fraction(10)**power for power in (-9, -6, -3, 2, 3, 6, 9)]
    multiply_objective(case, draw.choice([factor for factor in factors if 1e-12 < factor * largest < 1e13]))
    return True


def negated_objective(draw, case):
    multiply_objective(case, -1)
    return True


def another_m(draw, case):
    if case.least_m is None:
        return False
    case.options += ["--set", f"M={numeral(large_m(draw, case.least_m))}"]
    return True


def idle_bound(draw, case):
    """Only on the leader's variables, since a follower's bound could bind at another of the leader's choices."""
    open_ended = [own for own in case.statements
                  if own.is_column() and not own.follower and not re.search("<=|binary", own.body)]
    if not open_ended or case.truth.status not in ("optimal", "infeasible"):
        return False
    for own in draw.sample(open_ended, draw.randint(1, len(open_ended))):
        sizes = [abs(value) for name, value in (case.truth.point or {}).items() if name.split("[")[0] == own.name]
        bound = draw.choice([f"1e{power}" for power in (3, 4, 6, 9, 12, 15, 18) if 10**power > max(sizes, default=0)])
        own.body = ", ".join(filter(None, [own.body, f">= -{bound}" * (">=" not in own.body), f"<= {bound}"]))
    return True


def another_order(draw, case):
    """Of statements, blocks and the members of sets. Objectives keep their order among themselves."""
    given = [own for own in case.statements if own.kind in ("set", "param")]
    rest = draw.sample([own for own in case.statements if own not in given], len(case.statements) - len(given))
    blocks = list(dict.fromkeys(own.follower for own in rest))
    goals = iter([own for own in case.statements if own.kind.endswith("imize") and not own.follower])
    rest = [next(goals) if own.kind.endswith("imize") and not own.follower else own for own in rest]
    case.statements = given + sorted(rest, key=lambda own: blocks.index(own.follower))
    case.data = {name: draw.sample(entry, len(entry)) if isinstance(entry, list) else entry
                 for name, entry in case.data.items()}
    return True


def opposite_binary(draw, case):
    binaries = [own for own in case.statements if own.kind == "var" and own.body == "binary"]
    if not binaries:
        return False
    binary = draw.choice(binaries)
    if (point := case.truth.point) is not None:
        names = [own.name for own in flattened(case.statements, case.data).columns()]
        point |= {f"not_{name}": 1 - point.get(name, 0) for name in names if name.split("[")[0] == binary.name}
    for own in case.statements:
        own.body = re.sub(rf"\b{binary.name}\b(\[.*?\])?", r"(1 - not_\g<0>)", own.body)
    binary.name = f"not_{binary.name}"
    return True


def verbose(draw, case):
    case.options.append("--verbose")
    return True


def by_cbc(draw, case):
    case.options += ["--solver", "cbc"]
    return True


def skipped_passes(draw, case):
    has_pairs = any(own.follower for own in case.statements)
    passes = PASSES_FOR_PAIRS * has_pairs + ["large_m"] * (has_pairs or case.least_m is not None)
    for name in draw.sample(passes, min(len(passes), draw.choice([1, 1, 2, len(passes)]))):
        case.options += ["--skip", name]
    return bool(passes)


CHANGES = [other_money, negated_objective, another_m, idle_bound, another_order, opposite_binary, verbose, by_cbc,
           skipped_passes]


def change(draw, case, count):
    """Makes so many changes, and returns their names."""
    made = []
    for attempt in draw.sample(CHANGES, len(CHANGES)):
        if len(made) < count and attempt(draw, case):
            made.append(attempt.__name__)
    return made
