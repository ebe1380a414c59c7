"""Frontiers, lexicographic optima and compromises of small integer models, against enumeration in exact fractions."""

from fractions import Fraction
from itertools import product
from math import prod

from harness import Failure, expect
from properties._running import answer, is_close

QUICK = 25


class Polynomial:
    """Its terms are a coefficient and the numbers of the variables that it multiplies."""

    def __init__(self, draw, count, scale=1, product_share=0.0):
        self.terms = [(scale * draw.randint(-4, 5), (i,)) for i in range(count)]
        if scale > 1:
            self.terms = [(c + draw.randint(-2, 2), factors) for c, factors in self.terms]
        if draw.random() < product_share:
            self.terms.append((draw.choice([-2, -1, 1, 2]), (draw.randrange(count), draw.randrange(count))))
        self.terms.append((draw.choice([0, 0, 7, Fraction(-3, 10)]), ()))
        self.text = " + ".join(" * ".join([str(float(c)), *(f"x{i}" for i in factors)]) for c, factors in self.terms)

    def value(self, x):
        return sum(c * prod(x[i] for i in factors) for c, factors in self.terms)

    
class Goal:
    """A polynomial, to which some add an absolute value or a robust term."""

    def __init__(self, draw, name, count):
        self.name, self.sign = name, draw.choice([1, -1])
        self.polynomial = Polynomial(draw, count, draw.choice([1] * 8 + [1000, Fraction(1, 10)]), 0.08)
        text, self.extra = draw.choice([("", lambda x: 0)] * 24 + [
            (" + 2 * abs(x0 - x1)", lambda x: 2 * abs(x[0] - x[1])),
            (" + p * (x0 - 1)", lambda x: 2 * (x[0] - 1) + self.sign * abs(x[0] - 1))])
        self.takes_whole_steps = not text and all(c == int(c) for c, factors in self.polynomial.terms if factors)
        self.varying, self.unit, self.offset = self.polynomial.text + text, 1, 0

    def text(self):
        return f"{'minimize' if self.sign > 0 else 'maximize'} {self.name}: {self.unit} * ({self.varying}) + {self.offset};"

    def value(self, x):
        return self.unit * (self.polynomial.value(x) + self.extra(x)) + self.offset


class Model:
    def __init__(self, draw):
        goal_count, count = draw.choice([2, 2, 3]), draw.randint(2, 4)
        lowers = [draw.choice([0, 0, -2, 1]) for _ in range(count)]
        ranges = [range(lower, lower + draw.randint(2, 7 - count - (goal_count > 2))) for lower in lowers]
        self.lines = [f"var x{i} integer >= {each[0]}, <= {each[-1]};" for i, each in enumerate(ranges)]
        points = list(product(*ranges))
        usual = draw.choice(points)
        for i in range(draw.randint(0, 2)):
            row, relation = Polynomial(draw, count), draw.choice(["<=", "<=", "<=", "="])
            limit = row.value(usual) + draw.choice([0, 0, 0, 1, 2, 4, -1]) * (relation == "<=" or draw.random() < 0.2)
            points = [x for x in points if row.value(x) == limit or (relation == "<=" and row.value(x) < limit)]
            self.lines.append(f"s.t. c{i}: {row.text} {relation} {float(limit)};")
        self.goals = [Goal(draw, f"f{k}", count) for k in range(goal_count)]
        self.declared = self.goals
        self.count, self.points = count, points

    def costs(self, x):
        return tuple(goal.sign * goal.value(x) for goal in self.goals)

    def costs_of(self, document, is_compromise=False):
        """At the answer's point, which must be feasible and give the values that are reported."""
        values = [document["variables"][f"x{i}"] for i in range(self.count)]
        expect(tuple(values) in self.points, f"{values} is no solution")
        x = tuple(map(int, values))
        for goal in self.goals:
            expect(is_close(document["objectives"][goal.name], goal.value(x), 1e-12), f"{goal.name} is {goal.value(x)} at {x}")
        expect(is_compromise or is_close(document["objective"], self.goals[0].value(x)), "the objective is not the first one's value")
        return self.costs(x)


def efficient(costs):
    return {c for c in costs if not any(other != c and all(a <= b for a, b in zip(other, c)) for other in costs)}


def payoff_table(costs):
    return [min(costs, key=lambda c, k=k: (c[k], c)) for k in range(len(next(iter(costs))))]


def on_grid(costs, levels):
    table = payoff_table(costs)
    axes = [[min(column) + Fraction(i, levels - 1) * (max(column) - min(column)) for i in range(levels)] for column in zip(*table)]
    cells = ([c for c in costs if all(a <= b for a, b in zip(c[1:], limits))] for limits in product(*axes[1:]))
    return {*table, *(min(cell) for cell in cells if cell)}


def check_frontier(model, costs, found, levels):
    if not levels and not all(goal.takes_whole_steps for goal in model.goals):
        levels = 11 if len(model.goals) == 2 else 5
    wanted = sorted(on_grid(efficient(costs), levels) if levels else efficient(costs))
    expect(sorted(model.costs_of(point) for point in found["points"]) == wanted, f"the frontier's costs are {wanted}")
    return "grid" if levels else "whole frontier"


def check_lexicographic(model, costs, found):
    expect(model.costs_of(found) == min(costs), f"the least costs are {min(costs)}")
    return "lexicographic"


def check_compromise(model, costs, found, gamma, weights):
    ranges = [(min(column), max(column)) for column in zip(*payoff_table(costs))]

    def aggregate(c):
        if any(cost > worst for cost, (_, worst) in zip(c, ranges)):
            return -1
        satisfactions = [(worst - cost) / (worst - best) if worst > best else 1 for cost, (best, worst) in zip(c, ranges)]
        return gamma * min(satisfactions) + (1 - gamma) * sum(weight * mu for weight, mu in zip(weights, satisfactions))

    best = max(map(aggregate, costs))
    reached = aggregate(model.costs_of(found, is_compromise=True))
    expect(is_close(found["objective"], best) and is_close(reached, best), f"the best aggregate is {best}")
    return "compromise"


def draw_question(draw, model):
    """The objective statement, the command line, and the check with its own arguments."""
    kind = draw.choice(["whole", "whole", "whole", "grid", "lexicographic", "compromise"])
    is_listed = kind in ("lexicographic", "compromise") or draw.random() < 0.3
    if is_listed:
        model.goals = draw.sample(model.goals, draw.randint(2, len(model.goals)))
    names = [goal.name for goal in model.goals]
    if kind == "compromise":
        gamma = draw.choice([0, 0.3, 0.5, 1])
        weights = draw.choice([[0.7, 0.3], [0.5, 0.5], [0, 1]] if len(names) == 2 else [[0.2, 0.5, 0.3], [0.5, 0, 0.5]])
        listed = ", ".join(f"{name} weight {weight}" for name, weight in zip(names, weights))
        return f"objective compromise {gamma}: {listed};", ["solve"], check_compromise, gamma, weights
    statement = f"objective lexicographic {', '.join(names)};" * is_listed
    if kind == "lexicographic":
        return statement, ["solve"], check_lexicographic
    levels = draw.randint(2, 5) if kind == "grid" else None
    if not levels and all(goal.takes_whole_steps for goal in model.goals):
        for goal in model.goals:  # no gap applies, so a step must count even beside large numbers
            goal.unit, goal.offset = draw.choice([1, 1, 1, 25 * 10**6]), draw.choice([0, 0, 0, 10**10])
    return statement, ["pareto", "--jobs", draw.choice("1112"), *(["--points", str(levels)] if levels else [])], check_frontier, levels


def check(draw, folder):
    model = Model(draw)
    statement, (subcommand, *options), check_answer, *arguments = draw_question(draw, model)
    text = "\n".join([*model.lines, "param p := 2, robust deviation 1;", *(goal.text() for goal in model.declared), statement])
    costs = set(map(model.costs, model.points))
    found = answer(text, folder, *options, subcommand=subcommand)
    try:
        expect(found["status"] == ("optimal" if costs else "infeasible"), f"{len(model.points)} points are feasible")
        return check_answer(model, costs, found, *arguments) if costs else "infeasible"
    except Failure as failure:
        raise Failure(f"{failure}\n{subcommand} {' '.join(options)}\n{text}\n{found}") from None
