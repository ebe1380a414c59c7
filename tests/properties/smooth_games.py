"""Games with a smooth follower, convex or not, and chains of three, against searches on ever finer grids."""

from harness import expect
from properties._smooth import FUNCTIONS, least_on, rounded
from properties._verdicts import check_game

QUICK = 8


def function_of(formula):
    return eval(f"lambda x, y, z=0: {formula}", dict(FUNCTIONS))


def declared(name, span):
    return f"var {name} >= {span[0]!r}, <= {span[1]!r};"


def lot_size(draw):
    demand, order, holding = rounded(draw, 200, 2e4), rounded(draw, 5, 80), rounded(draw, 1, 9)
    goal = f"{rounded(draw, 2, 8) * order * demand:.4g} / y + x * y / 2"
    return (0, 0.95 * holding), (1, 1e4), goal, f"{order * demand:.4g} / y + ({holding} - x) * y / 2"


def priced(draw):
    cost, market = rounded(draw, 2, 30), rounded(draw, 100, 1e4)
    elasticity, slope = rounded(draw, 1.5, 3, 2), rounded(draw, 0.5 / cost, 2 / cost, 2)
    demand = draw.choice(
        [
            f"{market * cost**elasticity:.3g} * y**(-{elasticity})",
            f"{market} * exp(-{slope} * y)",
            f"{market} / (1 + exp({slope} * y - {rounded(draw, 1, 4, 2)}))",
        ]
    )
    return (cost, 6 * cost), (cost, 20 * cost), f"-(x - {cost}) * {demand}", f"-(y - x) * {demand}"


def advertising(draw):
    sales = f"({draw.randint(50, 200)} + {rounded(draw, 1, 8, 2)} * {draw.choice(['sqrt(y)', 'y**0.3', 'log(1 + y)'])})"
    return (
        (0, 0.9),
        (0, 1e5),
        f"x * y - {draw.randint(2, 9)} * {sales}",
        f"(1 - x) * y - {draw.randint(2, 6)} * {sales}",
    )


def two_wells(draw):
    cost = f"y**4 - {rounded(draw, 1, 4, 2)} * y**2 + ({rounded(draw, -1, 1, 2)} + {rounded(draw, 0.3, 2, 2)} * x) * y"
    goal = f"(x - {rounded(draw, -2, 2, 2)})**2 + {rounded(draw, -3, 3, 2)} * y"
    return (-2, 2), (-draw.choice([1, 3]), draw.choice([1, 3])), goal, cost


def two_levels(draw, folder):
    choices, answers, goal, cost = draw.choice([lot_size, priced, priced, advertising, two_wells, two_wells])(draw)
    top, own = function_of(goal), function_of(cost)

    def answer(x):
        """Each half of the range has at most one well."""
        halves = [(answers[0], 0), (0, answers[1])] if answers[0] < 0 else [answers]
        return min((least_on(lambda y: own(x, y), *half, 20) for half in halves), key=lambda y: own(x, y))

    def check_point(point, objective):
        x, y = point["x"], point["y"]
        expect(own(x, y) - own(x, answer(x)) <= 2e-6 * max(1, abs(own(x, y))), "broken point: the follower can gain")
        expect(abs(top(x, y) - objective) <= 1e-6 * max(1, abs(objective)), "wrong objective")
        expect(objective >= witness - 1e-4 * max(1, abs(witness)), f"too good to be true: the optimum is {witness!r}")

    def sides_of_jump():
        """The answer falls as x rises. A grid could miss an optimum where it leaves the upper well."""
        below, above = choices
        for _ in range(50):
            middle = (below + above) / 2
            below, above = (middle, above) if answer(middle) > 0 else (below, middle)
        return below, above

    candidates = [least_on(lambda x: top(x, answer(x)), *choices, 60), *(sides_of_jump() if answers[0] < 0 else [])]
    witness = min(top(x, answer(x)) for x in candidates)
    text = (
        f"leader {{ {declared('x', choices)} minimize top: {goal}; }}\n"
        f"follower f {{ {declared('y', answers)} minimize own: {cost}; }}\n"
    )
    return check_game(folder, text, witness, False, check_point)


def chain(draw, folder):
    """The retailer's best price is that without limits, moved into them."""
    market, slope, cost = draw.randint(60, 200), rounded(draw, 1, 4, 2), draw.randint(2, 10)
    shelf = draw.choice([1e4, draw.randint(3, 25), draw.randint(3, 25)])
    top_price, top_wholesale = market / slope, draw.choice([1, 1, 0.85]) * market / slope
    making = draw.choice([0, rounded(draw, 0.05, 1, 1)])

    def sold(y):
        return min(shelf, max(0, (market - slope * y) / 2))

    def own(x, y):
        return making * sold(y) ** 2 - (y - x) * sold(y)

    def answer(x):
        return least_on(lambda y: own(x, y), 0, top_wholesale, 20)

    def check_point(point, objective):
        x, y = point["x"], point["y"]
        expect(abs(market - slope * point["z"] - sold(y)) <= 1e-4, "broken point: the retailer can gain")
        expect(own(x, y) - own(x, answer(x)) <= 2e-6 * max(1, abs(own(x, y))), "broken point: the maker can gain")
        expect(objective >= witness - 1e-4 * max(1, abs(witness)), f"too good to be true: the optimum is {witness!r}")

    best = least_on(lambda x: (cost - x) * sold(answer(x)), 0, top_price, 60)
    witness, demand = (cost - best) * sold(answer(best)), f"({market} - {slope} * z)"
    text = (
        f"leader {{ {declared('x', (0, top_price))} minimize top: ({cost} - x) * {demand}; }}\n"
        f"follower maker {{ {declared('y', (0, top_wholesale))}\n"
        f"    maximize profit: (y - x) * {demand} - {making} * {demand}^2; }}\n"
        f"follower retailer after maker {{ var z >= 0; maximize margin: (z - y) * {demand};\n"
        f"    s.t. sales: 0 <= {demand} <= {shelf}; }}\n"
    )
    return check_game(folder, text, witness, False, check_point, tolerance=5e-5)


def check(draw, folder):
    return draw.choice([two_levels, two_levels, two_levels, chain])(draw, folder)
