"""Lot sizes, safety stocks and posynomials, whose optima follow from a formula or from a search in one number."""

import math
from statistics import NormalDist

from properties._smooth import Smooth, Variable, check_smooth, least_on, rounded, value_of

QUICK = 16


def item(draw):
    """The yearly cost of ordering a lot of 1, and of holding a unit."""
    return rounded(draw, 10, 1e4) * rounded(draw, 100, 1e7), rounded(draw, 0.01, 100)


def positive(draw, optimum):
    return Variable(
        draw.choice([0, 0, min(1, optimum / 10), min(1e-3, optimum / 10)]),
        draw.choice([math.inf, math.inf, 10 ** math.ceil(math.log10(optimum) + draw.choice([0.1, 3]))]),
    )


def lots_on_a_budget(draw):
    items = [(*item(draw), rounded(draw, 1, 50)) for _ in range(draw.randint(1, 8))]

    def lots(price):
        return [math.sqrt(ordering / (holding / 2 + price * space)) for ordering, holding, space in items]

    def room(price):
        return sum(lot * own[2] for lot, own in zip(lots(price), items))

    budget, low, high = rounded(draw, 0.3 * room(0), 1.5 * room(0)), 0, 1e6
    for _ in range(200):
        low, high = ((low + high) / 2, high) if room((low + high) / 2) > budget else (low, (low + high) / 2)
    return Smooth(
        {f"q{i}": positive(draw, lot) for i, lot in enumerate(lots(high))},
        " + ".join(f"{own[0]} / q{i} + {own[1]} * q{i} / 2" for i, own in enumerate(items)),
        {f"q{i}": lot for i, lot in enumerate(lots(high))},
        [(" + ".join(f"{own[2]} * q{i}" for i, own in enumerate(items)), budget)],
    )


def whole_lot(draw):
    ordering, holding = item(draw)
    formula, near = f"{ordering} / q + {holding} * q / 2", math.floor(math.sqrt(2 * ordering / holding))
    return Smooth(
        {"q": Variable(draw.choice([0, 1]), integer=True)},
        formula,
        min(({"q": q} for q in (max(1, near), near + 1)), key=lambda point: value_of(formula, point)),
    )


def backorders(draw):
    (ordering, holding), ratio = item(draw), rounded(draw, 1, 20)
    lot = math.sqrt(2 * ordering / holding * (1 + ratio) / ratio)
    return Smooth(
        {"q": positive(draw, lot), "b": Variable(0)},
        f"{ordering} / q + {holding} * (q - b)**2 / (2 * q) + {holding * ratio} * b**2 / (2 * q)",
        {"q": lot, "b": lot / (1 + ratio)},
        [("b", "q")],
    )


def vendor_and_buyer(draw):
    """The vendor makes n of the buyer's lots at a time."""
    (ordering, holding), setup, share = item(draw), rounded(draw, 2, 40), rounded(draw, 0.1, 0.9)
    formula = f"{ordering} / q + {ordering * setup} / (n * q) + {holding} * q / 2 + {holding * share} * (n - 1) * q / 2"
    best = min(
        (
            {"n": n, "q": math.sqrt(2 * ordering * (1 + setup / n) / (holding * (1 + share * (n - 1))))}
            for n in range(1, 31)
        ),
        key=lambda point: value_of(formula, point),
    )
    return Smooth({"q": positive(draw, best["q"]), "n": Variable(1, 30, integer=True)}, formula, best)


def price_and_lot(draw):
    cost, market, elasticity = rounded(draw, 2, 50), rounded(draw, 1e4, 1e6), rounded(draw, 1.3, 3, 2)
    setup, holding, demand = (
        rounded(draw, 5, 100),
        rounded(draw, 0.1, 2),
        f"{market * cost**elasticity:.3g} * p**(-{elasticity})",
    )
    formula = f"(p - {cost}) * {demand} - {setup} * {demand} / q - {holding} * q / 2"

    def point(p):
        return {"p": p, "q": math.sqrt(2 * setup * value_of(demand, {"p": p}) / holding)}

    best = point(least_on(lambda p: -value_of(formula, point(p)), cost, 10 * cost))
    return Smooth({"p": Variable(cost, 10 * cost), "q": Variable(1, 1e6)}, formula, best, maximise=True)


def newsvendor(draw):
    mean, holding, shortage = rounded(draw, 50, 1e5), rounded(draw, 0.5, 5), rounded(draw, 6, 100)
    spread = rounded(draw, 0.05 * mean, 0.3 * mean)
    z = f"((q - {mean}) / {spread})"
    formula = (
        f"{holding} * (q - {mean}) + {holding + shortage} * {spread} * (normal_pdf({z}) - {z} * (1 - normal_cdf({z})))"
    )
    return Smooth(
        {"q": Variable(0, draw.choice([3 * mean, math.inf]))},
        formula,
        {"q": NormalDist(mean, spread).inv_cdf(shortage / (holding + shortage))},
    )


def box(draw):
    """At the optimum each pair of faces costs the same."""
    volume, prices = rounded(draw, 0.1, 1e5), [rounded(draw, 1, 20) for _ in range(3)]
    scale = (volume / math.prod(prices)) ** (1 / 3)
    witness = {name: scale * price for name, price in zip("xyz", prices)}
    variables, cost = {
        name: positive(draw, witness[name]) for name in witness
    }, "{} * y * z + {} * x * z + {} * x * y".format(*prices)
    if draw.random() < 0.5:
        return Smooth(variables, cost, witness, [(volume, "x * y * z")])
    return Smooth(variables, "x * y * z", witness, [(cost, value_of(cost, witness))], maximise=True)


def cobb_douglas(draw):
    """Each input's share of the cost is its share of the exponents."""
    inputs = [(rounded(draw, 1, 100), rounded(draw, 0.15, 0.7, 2)) for _ in range(draw.randint(2, 4))]
    output = rounded(draw, 5, 1e3)
    scale = (output / math.prod((power / price) ** power for price, power in inputs)) ** (
        1 / sum(power for _, power in inputs)
    )
    witness = {f"x{i}": scale * power / price for i, (price, power) in enumerate(inputs)}
    return Smooth(
        {name: positive(draw, witness[name]) for name in witness},
        " + ".join(f"{price} * x{i}" for i, (price, _) in enumerate(inputs)),
        witness,
        [(output, " * ".join(f"x{i}**{power}" for i, (_, power) in enumerate(inputs)))],
    )


def posynomial(draw):
    """The last terms are weighted to make the point stationary, and then it is the optimum."""
    witness = {name: rounded(draw, 0.2, 50) for name in "xyzu"[: draw.randint(2, 4)]}
    terms = [
        (rounded(draw, 1, 100), {name: draw.choice([-2, -1, -0.5, 0, 0.5, 1, 2]) for name in witness})
        for _ in range(draw.randint(2, 4))
    ]
    for name in witness:
        pull = sum(worth * powers.get(name, 0) for worth, powers in terms)
        terms += [(1 + max(0, -pull), {name: 1}), (1 + max(0, pull), {name: -1})]
    return Smooth(
        {name: positive(draw, witness[name]) for name in witness},
        " + ".join(
            " * ".join(
                [
                    repr(worth / math.prod(witness[name] ** power for name, power in powers.items())),
                    *(f"{name}**({power})" for name, power in powers.items() if power),
                ]
            )
            for worth, powers in terms
        ),
        witness,
    )


def check(draw, folder):
    return check_smooth(
        [
            lots_on_a_budget,
            whole_lot,
            backorders,
            vendor_and_buyer,
            price_and_lot,
            newsvendor,
            box,
            cobb_douglas,
            posynomial,
        ],
        draw,
        folder,
    )
