"""Rescaling rows, reordering statements and negating objectives must change no answer."""

from dataclasses import replace
from math import exp, inf

from harness import expect
from properties._drafts import (Column, Objective, Program, Row, any_column, boxed_column, coefficient, linear_objective,
                                linear_row, row_around, some_terms, statements, value_inside)
from properties._running import answer, is_close

QUICK = 30


def linear(draw, share_of_integers=0.0):
    """An integer is boxed, since no search need end otherwise."""
    columns = [boxed_column(draw, f"x{j}", True) if draw.random() < share_of_integers else any_column(draw, f"x{j}")
               for j in range(draw.randint(2, 9))]
    rows = [linear_row(draw, f"c{i}", columns) for i in range(draw.randint(1, 9))]
    return Program(columns, rows, [linear_objective(draw, "z", columns)])


def mixed(draw):
    return linear(draw, draw.choice([0.4, 0.7, 1]))


def fixed_charges(draw):
    sites, most = range(draw.randint(2, 6)), draw.choice([30, 100, 1000, 10000])
    columns = [Column(f"x{j}", 0, inf) for j in sites] + [Column(f"open{j}", 0, 1, True) for j in sites]
    rows = [Row(f"link{j}", {f"x{j}": 1, f"open{j}": -most}, -inf, 0) for j in sites]
    rows += [Row(f"need{i}", {f"x{j}": draw.randint(1, 9) for j in draw.sample(sites, 2)}, draw.randint(1, 60) / 2, inf)
             for i in range(draw.randint(1, 5))]
    return Program(columns, rows, [Objective("z", {column.name: draw.randint(1, 30) for column in columns}, 0, False)])


def knapsacks(draw):
    """Profits follow weights, so most of these outlast Echelon's own brief search and go to CBC."""
    columns = [Column(f"x{j}", 0, draw.choice([1, 1, 3]), j > 1) for j in range(draw.randint(12, 16))]
    weights = [{column.name: draw.randint(5, 60) for column in columns} for _ in range(draw.randint(2, 3))]
    rows = [Row(f"c{i}", terms, -inf, sum(terms.values()) // 2) for i, terms in enumerate(weights)]
    rows += [linear_row(draw, f"d{i}", columns, density=0.2) for i in range(draw.randint(0, 2))]
    profits = {column.name: column.integer * sum(terms[column.name] for terms in weights) + draw.randint(1, 9) for column in columns}
    return Program(columns, rows, [Objective("z", profits, 0, True)])


def bilevel(draw):
    leaders = [boxed_column(draw, f"x{j}", draw.random() < 0.3) for j in range(draw.randint(1, 2))]
    own = [boxed_column(draw, f"y{j}", owner="f") for j in range(draw.randint(1, 3))]
    columns = leaders + own
    rows = [linear_row(draw, f"c{i}", columns, "f", 0.8) for i in range(draw.randint(1, 4))]
    rows += [linear_row(draw, "limit", columns)] * (draw.random() < 0.3)
    response = linear_objective(draw, "response", own, "f")
    if draw.random() < 0.3:
        response.terms |= {f"{column.name}^2": draw.randint(1, 3) * (-1 if response.maximise else 1) for column in own}
    return Program(columns, rows, [linear_objective(draw, "z", columns), response])


def curved_term(draw, columns):
    """Its text, and its value at the inner point."""
    a, b = draw.sample(columns, 2)
    return draw.choice([(f"{a.name}^2", a.inside**2), (f"{a.name} * {b.name}", a.inside * b.inside),
                        (f"abs({a.name} - {b.name})", abs(a.inside - b.inside)), (f"max({a.name}, {b.name})", max(a.inside, b.inside))])


def nonconvex(draw):
    columns = [boxed_column(draw, f"x{j}", draw.random() < 0.25) for j in range(draw.randint(2, 3))]
    program = Program(columns, [], [linear_objective(draw, "z", columns)])
    for i in range(draw.randint(1, 3)):
        terms, (term, value), factor = some_terms(draw, columns), curved_term(draw, columns), coefficient(draw)
        inside = value_inside(terms, columns) + factor * value + draw.choice([-0.1, 0.1])
        program.rows.append(row_around(draw, f"c{i}", terms | {term: factor}, inside, equalities=0))
    program.objectives[0].terms[curved_term(draw, columns)[0]] = coefficient(draw)
    return program


def convex(draw):
    columns = [boxed_column(draw, f"x{j}", draw.random() < 0.2) for j in range(draw.randint(2, 4))]
    rows = [linear_row(draw, f"c{i}", columns) for i in range(draw.randint(0, 2))]
    term, function = draw.choice([("{}^2", lambda x: x * x), ("exp({} / 4)", lambda x: exp(x / 4))])
    weights = [(column, draw.randint(1, 5)) for column in columns]
    size = sum(weight * function(column.inside) for column, weight in weights) + draw.randint(1, 9)
    rows.append(Row("ball", {term.format(column.name): weight for column, weight in weights}, -inf, size))
    return Program(columns, rows, [linear_objective(draw, "z", columns)])


FAMILIES = {linear: 28, mixed: 30, fixed_charges: 10, knapsacks: 3, bilevel: 20, nonconvex: 5, convex: 4}


def times(factor, terms):
    return {term: factor * size for term, size in terms.items()}


def rescaled(draw, row):
    factor = draw.choice([1, 1, -1]) * draw.choice([1, 1e-6, 1e6, 10.0**draw.randint(-6, 6), 10**draw.uniform(-6, 6)])
    lower, upper = sorted([factor * row.lower, factor * row.upper])
    return replace(row, terms=times(factor, row.terms), lower=lower, upper=upper)


def negated(objective):
    return replace(objective, terms=times(-1, objective.terms), constant=-objective.constant, maximise=not objective.maximise)


def check(draw, folder):
    family, = draw.choices(list(FAMILIES), FAMILIES.values())
    program = family(draw)
    twin = Program(program.columns, [rescaled(draw, row) for row in program.rows],
                   [draw.choice([objective, negated(objective)]) for objective in program.objectives])
    reordered = statements(twin)
    draw.shuffle(reordered)
    texts = "\n".join(statements(program)), "\n".join(reordered)
    first, second = (answer(text, folder) for text in texts)
    verdicts = [(document["status"], document.get("objective")) for document in (first, second)]
    complaint = f"{family.__name__}: {verdicts}\n{texts[0]}\n# and its twin\n{texts[1]}"
    expect(first["status"] == second["status"] and first["status"] in ("optimal", "infeasible", "unbounded"), complaint)
    if first["status"] == "optimal":
        sign = 1 if twin.objectives[0].maximise == program.objectives[0].maximise else -1
        expect(is_close(sign * second["objective"], first["objective"]), complaint)
    return f"{family.__name__} {first['status']}"
