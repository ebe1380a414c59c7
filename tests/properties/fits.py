"""Least squares and likelihoods on synthetic data of real sizes: calendar years, incomes, sales in millions."""

import math
from fractions import Fraction

from properties._smooth import Smooth, Variable, check_smooth, least_on, rounded, solve_linear

QUICK = 12


def features(draw, count):
    """Rows that begin with 1, for the intercept."""
    year = draw.choice([1, 1990, 2005])
    columns = draw.choice(
        [
            lambda: [[year + i for i in range(count)]],
            lambda: [[year + i for i in range(count)], [rounded(draw, 2, 9) for _ in range(count)]],
            lambda: [[rounded(draw, 2e4, 9e4) for _ in range(count)], [draw.randint(18, 80) for _ in range(count)]],
            lambda: [[rounded(draw, 0.001, 0.08) for _ in range(count)] for _ in range(3)],
        ]
    )()
    return [[1, *row] for row in zip(*columns)]


def standardised(rows):
    """The rows with a mean of 0 and a spread of 1, and how to turn weights for those into weights for the rows."""
    columns = list(zip(*rows))[1:]
    means, spreads = [sum(own) / len(own) for own in columns], [(max(own) - min(own)) / 2 for own in columns]

    def restored(weights):
        slopes = [weight / spread for weight, spread in zip(weights[1:], spreads)]
        return [weights[0] - dot(slopes, means), *slopes]

    return [[1, *((x - mean) / spread for x, mean, spread in zip(row[1:], means, spreads))] for row in rows], restored


def dot(first, second):
    return sum(a * b for a, b in zip(first, second))


def score(row):
    return " + ".join(f"{x!r} * b{k}" if k else "b0" for k, x in enumerate(row))


def fitted(draw, objective, weights):
    reach = draw.choice([math.inf, math.inf, 10 ** math.ceil(math.log10(10 * max(1, *map(abs, weights))))])
    return Smooth(
        {f"b{k}": Variable(-reach, reach) for k in range(len(weights))},
        objective,
        {f"b{k}": float(weight) for k, weight in enumerate(weights)},
    )


def by_least_squares(draw, rows):
    level, noise = draw.choice([1, 100, 1e4, 1e6]), draw.choice([0.2, 0.01, 1e-4])
    truth = [3, *(draw.uniform(-1, 1) for _ in rows[0][1:])]
    sales = [float(f"{level * (dot(truth, row) + draw.gauss(0, noise)):.7g}") for row in standardised(rows)[0]]
    columns = [[Fraction(x) for x in column] for column in zip(*rows)]
    weights = solve_linear(
        [[dot(a, b) for b in columns] for a in columns], [dot(a, map(Fraction, sales)) for a in columns]
    )
    total = " + ".join(f"({y!r} - ({score(row)}))**2" for row, y in zip(rows, sales))
    return fitted(draw, draw.choice([total, total, f"({total}) / {len(rows)}", f"sqrt({total})"]), weights)


def line(draw):
    return by_least_squares(draw, features(draw, draw.randint(6, 40)))


def parabola(draw):
    first = draw.choice([1, 50, 2000])
    return by_least_squares(draw, [[1, t, t * t] for t in range(first, first + draw.randint(8, 25))])


def by_newton(rows, outcomes, mean, variance):
    scaled, restored = standardised(rows)
    weights, columns = [0] * len(rows[0]), list(zip(*scaled))
    for _ in range(60):
        means = [mean(dot(weights, row)) for row in scaled]
        hessian = [[sum(variance(m) * x * y for m, x, y in zip(means, a, b)) for b in columns] for a in columns]
        step = solve_linear(hessian, [sum((y - m) * x for y, m, x in zip(outcomes, means, a)) for a in columns])
        weights = [weight + own / max(1, *map(abs, step)) for weight, own in zip(weights, step)]
    return restored(weights)


def logistic(draw):
    """The first rows come twice, once with each outcome, so that no plane parts the outcomes."""
    rows = features(draw, draw.randint(9, 50))
    truth = [draw.uniform(-2, 2) for _ in rows[0]]
    outcomes = [int(draw.random() < 1 / (1 + math.exp(-dot(truth, row)))) for row in standardised(rows)[0]]
    rows, outcomes = rows + rows[:6], outcomes + [1 - y for y in outcomes[:6]]
    form = draw.choice(
        [
            lambda s, y: f"log(1 + exp({s})) - {y} * ({s})",
            lambda s, y: f"log(1 + exp({1 - 2 * y} * ({s})))",
            lambda s, y: f"-log({1 - y} + {2 * y - 1} / (1 + exp(-({s}))))",
        ]
    )
    return fitted(
        draw,
        " + ".join(form(score(row), y) for row, y in zip(rows, outcomes)),
        by_newton(rows, outcomes, lambda s: 1 / (1 + math.exp(-s)), lambda m: m * (1 - m)),
    )


def counts(draw):
    rows = features(draw, draw.randint(8, 30))
    outcomes = [draw.randint(1, 30) for _ in rows]
    return fitted(
        draw,
        " + ".join(f"exp({score(row)}) - {y} * ({score(row)})" for row, y in zip(rows, outcomes)),
        by_newton(rows, outcomes, math.exp, lambda m: m),
    )


def decay(draw):
    """For a given rate, the best level has a formula."""
    level, rate = rounded(draw, 5, 500), rounded(draw, 0.05, 0.6)
    sales = [round(level * math.exp(-rate * t) * draw.uniform(0.9, 1.1), 2) for t in range(draw.randint(5, 10))]

    def best_level(k):
        shape = [math.exp(-k * t) for t in range(len(sales))]
        return dot(shape, sales) / dot(shape, shape)

    k = least_on(lambda k: sum((y - best_level(k) * math.exp(-k * t)) ** 2 for t, y in enumerate(sales)), 0, 2)
    return Smooth(
        {"a": Variable(0, 10 * level), "k": Variable(0, 2)},
        " + ".join(f"({y} - a * exp(-k * {t}))**2" for t, y in enumerate(sales)),
        {"a": best_level(k), "k": k},
    )


def check(draw, folder):
    return check_smooth([line, line, parabola, logistic, logistic, counts, decay], draw, folder)
