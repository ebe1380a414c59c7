"""Polynomials in one and two variables, with bounds and without, multiplied out and in factors."""

import math
from itertools import product

from properties._smooth import Smooth, Variable, check_smooth, least_on, rounded, value_of

QUICK = 16


def at(coefficients, x):
    return math.fsum(c * x**k for k, c in enumerate(coefficients))


def sign_changes(coefficients, reach):
    """Between two turning points a polynomial has at most one root."""
    if len(coefficients) < 2:
        return []
    ends, roots = [-reach, *turning_points(coefficients, reach), reach], []
    for low, high in zip(ends, ends[1:]):
        rises = at(coefficients, high) > 0
        if (at(coefficients, low) > 0) != rises:
            for _ in range(100):
                low, high = (
                    (low, (low + high) / 2)
                    if (at(coefficients, (low + high) / 2) > 0) == rises
                    else ((low + high) / 2, high)
                )
            roots.append(low)
    return roots


def turning_points(coefficients, reach):
    return sign_changes([k * c for k, c in enumerate(coefficients)][1:], reach)


def drawn_range(draw, unit):
    low, high = -unit * draw.randint(0, 6), unit * draw.randint(1, 6)
    return draw.choice(
        [
            Variable(),
            Variable(),
            Variable(low, high),
            Variable(low, high),
            Variable(low),
            Variable(-1e6, 1e6),
            Variable(upper=high),
            Variable(math.floor(low) - 2, math.ceil(high) + 2, integer=True),
        ]
    )


def in_one_variable(draw, coefficients, text, unit):
    own, maximise = drawn_range(draw, unit), draw.random() < 0.3
    text = f"-({text})" if maximise else text
    degree, leading = len(coefficients) - 1, coefficients[-1]
    if (math.isinf(own.upper) and leading < 0) or (math.isinf(own.lower) and leading * (-1) ** degree < 0):
        return Smooth({"x": own}, text, None, maximise=maximise)
    reach = 1 + max(abs(c / leading) for c in coefficients)
    points = [*turning_points(coefficients, reach), *filter(math.isfinite, (own.lower, own.upper))]
    if own.integer:
        points = [whole(x) for x in points for whole in (math.floor, math.ceil)]
    best = min((x for x in points if own.lower <= x <= own.upper), key=lambda x: at(coefficients, x))
    return Smooth({"x": own}, text, {"x": best}, maximise=maximise)


def multiplied_out(draw):
    degree, unit = draw.randint(3, 8), draw.choice([1, 1, 1, 10, 0.1])
    weights = [draw.choice([0, draw.randint(-9, 9), rounded(draw, -20, 20)]) for _ in range(degree)] + [
        draw.choice([1, 1, 2, 0.5, -1])
    ]
    coefficients = [float(f"{weight / unit**k:.6g}") for k, weight in enumerate(weights)]
    return in_one_variable(
        draw,
        coefficients,
        " + ".join(f"{c!r} * x**{k}" if k else repr(c) for k, c in enumerate(coefficients) if c),
        unit,
    )


def in_factors(draw):
    roots, slope = [rounded(draw, -5, 5, 2) for _ in range(draw.randint(3, 6))], draw.choice([0, rounded(draw, -3, 3)])
    coefficients = [1]
    for root in roots:
        coefficients = [a - root * b for a, b in zip([0, *coefficients], [*coefficients, 0])]
    coefficients[1] += slope
    return in_one_variable(draw, coefficients, " * ".join(f"(x - {root})" for root in roots) + f" + {slope} * x", 1)


def least_in_plane(formula, reach, is_allowed=lambda x, y: True):
    code = compile(formula, "formula", "eval")

    def height(point):
        return (
            eval(code, {"x": point[0], "y": point[1]})
            if max(map(abs, point)) <= reach and is_allowed(*point)
            else math.inf
        )

    best, step = (
        min(((reach * i / 20, reach * k / 20) for i, k in product(range(-20, 21), repeat=2)), key=height),
        reach / 20,
    )
    for _ in range(300):
        near = min(
            [best, *((best[0] + i * step, best[1] + k * step) for i, k in product((-1, 0, 1), repeat=2))], key=height
        )
        best, step = near, step / 2 if near == best else step
    return dict(zip("xy", best))


def lower_terms(draw):
    return " + ".join(
        f"{rounded(draw, -4, 4, 2)} * {term}"
        for term in draw.sample(["x", "y", "x * y", "x**2", "y**2", "x**3", "x**2 * y", "x * y**2"], draw.randint(2, 5))
    )


def bowl(draw):
    formula = f"{rounded(draw, 0.5, 3, 2)} * x**{draw.choice([4, 4, 6])} + {rounded(draw, 0.5, 3, 2)} * y**4"
    formula += f" + {lower_terms(draw)}"
    reach = draw.choice([math.inf, math.inf, 3, 100])
    return Smooth({name: Variable(-reach, reach) for name in "xy"}, formula, least_in_plane(formula, min(reach, 8)))


def within_a_disc(draw):
    formula, radius = lower_terms(draw) + " + 0.1 * x + 0.1 * y", draw.randint(1, 4)
    return Smooth(
        {name: Variable() for name in "xy"},
        formula,
        least_in_plane(formula, radius, lambda x, y: x * x + y * y <= radius**2),
        [("x**2 + y**2", radius**2)],
    )


def valley(draw):
    """Rosenbrock's, perhaps lifted and tilted."""
    centre, steepness, tilt = (
        rounded(draw, -3, 3, 2),
        draw.choice([1, 10, 100]),
        draw.choice([0, 0, rounded(draw, -1, 1, 2)]),
    )
    formula = f"({centre} - x)**2 + {steepness} * (y - x**2)**2 + {tilt} * x + {draw.choice([0, 5])}"
    x = least_on(lambda x: value_of(formula, {"x": x, "y": x * x}), -10, 10)
    return Smooth({name: Variable() for name in "xy"}, formula, {"x": x, "y": x * x})


def check(draw, folder):
    return check_smooth([multiplied_out, multiplied_out, in_factors, bowl, within_a_disc, valley], draw, folder)
