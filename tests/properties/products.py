"""Products, against enumeration where they have an exact linear form, and against a fine grid where they do not."""

import itertools
import math

from harness import expect

from ._games import (BY_CBC, INF, Player, Row, Variable, game_text, judge, linear, names_of, optimum, polynomial_text, product,
                     rescale, row_near, term, total, variable)
from ._running import answer, is_close

QUICK = 60


def sum_of(variables):
    return total(*(term(1, own.name) for own in variables))


def integers(draw, point):
    """Few enough to enumerate."""
    result = []
    for i, widest in enumerate(draw.choice([[40], [20, 1], [9, 4], [1, 1, 1, 1], [5, 3, 1], [3, 3, 3]])):
        lower = draw.choice([0, 0, 0, 2, -1, -widest // 2, -widest - 3])
        result.append(Variable(f"n{i}", lower, lower + draw.randint((widest + 1) // 2, widest), integer=True))
        point[f"n{i}"] = draw.randint(lower, result[-1].upper)
    return result


def with_integers(draw):
    """Every factor of a product but one is an integer. The other may have bounds only through the rows, or none."""
    point, openness = {}, draw.choice([0, 0, 0.4, 1])
    whole = integers(draw, point)
    leader = Player(whole + [variable(draw, f"x{i}", point, openness) for i in range(draw.randint(0, 3))])

    def polynomial(count):
        return total(linear(draw, point), *(product(term(1, draw.choice(list(point)), *draw.choices(names_of(whole), k=extra)),
                                                    linear(draw, names_of(whole), 4, 0.6))
                                            for extra in draw.choices([0, 0, 0, 1], k=count)))

    leader.objective = polynomial(draw.randint(1, 3))
    leader.rows = [row_near(draw, f"c{i}", polynomial(draw.choice([0, 0, 1, 2])), point) for i in range(draw.randint(0, 3))]
    return leader, [], optimum(leader, [])


def consecutive_rows(draw, quantities):
    """Rows of consecutive ones are totally unimodular, so the follower's vertices are whole."""
    point = {own.name: draw.randint(own.lower, own.upper) for own in quantities}
    spans = (sorted(draw.sample(range(len(quantities) + 1), 2)) for _ in range(draw.randint(1, 2)))
    return [row_near(draw, f"r{i}", sum_of(quantities[first:last]), point) for i, (first, last) in enumerate(spans)]


def quantities_of(draw):
    lowers = draw.choices([0, 0, 0, 1, -1], k=draw.randint(2, 3))
    return [Variable(f"y{i}", lower, lower + draw.randint(1, 2), whole_at_optimum=True) for i, lower in enumerate(lowers)]


def with_tolls(draw):
    """The leader earns its prices times the follower's quantities. For given prices, a vertex is best for both."""
    point, quantities = {}, quantities_of(draw)
    tolls = [variable(draw, f"x{i}", point, draw.choice([0, 0.5])) for i in range(draw.randint(1, 2))]
    revenue = total(*(term(1, draw.choice(tolls).name, own.name) for own in quantities if draw.random() < 0.7))
    follower = Player(quantities, consecutive_rows(draw, quantities), total(revenue, linear(draw, names_of(quantities), 9)))
    leader = Player(tolls, [row_near(draw, "c", linear(draw, point), point)] * draw.randint(0, 1),
                    total(product(term(-draw.randint(1, 3)), revenue), linear(draw, [*point, *names_of(quantities)], 3, 0.5)))
    return leader, [follower], optimum(leader, [follower])


def with_market_price(draw):
    """The leader bids a price or a capacity for the first unit, and earns the market's price times that unit's output."""
    units = [Variable(f"y{i}", 0, draw.randint(1, 3), whole_at_optimum=True) for i in range(draw.randint(2, 3))]
    demand = draw.randint(1, sum(unit.upper for unit in units))
    market = Player(units, [Row("balance", sum_of(units), demand, demand)],
                    total(*(term(draw.randint(-2, 9), unit.name) for unit in units)))
    if draw.random() < 0.5:
        bid = Variable("x", draw.choice([0, -3]), draw.choice([4, 12, INF]))
        market.objective = total(market.objective, term(1, "x", "y0"))
    else:
        bid = Variable("x", draw.randint(0, 1), 2, whole_at_optimum=True)
        market.rows.append(Row("offered", total(term(1, "y0"), term(-1, "x")), upper=0))
    leader = Player([bid], [Row("cap", term(1, "balance.dual"), upper=draw.randint(5, 20))] * draw.randint(0, 1),
                    total(term(-1, "balance.dual", "y0"), term(draw.randint(0, 5), "y0"), term(draw.randint(0, 1), "x")))
    return leader, [market], optimum(leader, [market])


def with_weights(draw):
    """The follower minimises squares, in which the leader's integers weigh its decisions."""
    point = {}
    weights = [Variable(f"n{i}", lower := draw.randint(-2, 1), lower + draw.randint(1, 3), integer=True) for i in range(2)]
    decisions = [variable(draw, f"y{i}", point, 0) for i in range(draw.randint(1, 3))]
    weighted = [term(1, name, *draw.choice([[], ["n0"], ["n1"]])) for name in point]
    roots = [total(term(draw.randint(-6, 6)), *(product(term(draw.randint(-2, 2)), own) for own in weighted))
             for _ in range(draw.randint(1, 2))]
    follower = Player(decisions, [row_near(draw, "r", sum_of(decisions), point)] * draw.randint(0, 1),
                      total(*(product(root, root) for root in roots)))
    leader = Player(weights, [], linear(draw, [*point, *names_of(weights)]))
    return leader, [follower], optimum(leader, [follower])


def with_trips(draw):
    """Whole loads travel in whole trips, if a depot is open, and sell at a price that falls with their total. This is the
    shape for which CBC is given priorities and totals."""
    loads = [Variable(f"x{j}", 0, draw.randint(4, 9), integer=True) for j in range(3)]
    sizes, fares, costs = ([draw.randint(*span) for _ in loads] for span in ((2, 5), (1, 20), (0, 9)))
    top, slope, rent, most = (draw.randint(*span) for span in ((15, 60), (1, 3), (0, 90), (5, 20)))
    capacities = [([draw.randint(1, 4) for _ in loads], draw.randint(15, 50)) for _ in range(3)]
    rows = [Row(f"carried{j}", total(term(1, f"x{j}"), term(-sizes[j], f"n{j}")), upper=0) for j in range(3)]
    rows += [Row(f"room{i}", total(*map(term, weights, names_of(loads)), term(-room, "open")), upper=0)
             for i, (weights, room) in enumerate(capacities)]
    rows += [Row("most", sum_of(loads), upper=most),
             Row("demand", total(term(1, "price"), product(term(slope), sum_of(loads))), upper=top)]
    trips = [Variable(f"n{j}", 0, 5, integer=True) for j in range(3)]
    leader = Player([*loads, *trips, Variable("open", 0, 1, integer=True), Variable("price", -50, top)], rows,
                    total(product(term(-1, "price"), sum_of(loads)), term(rent, "open"),
                          *map(term, fares + costs, names_of(trips + loads))))
    plans = (plan for plan in itertools.product(*(range(load.upper + 1) for load in loads)) if sum(plan) <= most and
             all(sum(weight * x for weight, x in zip(weights, plan)) <= room for weights, room in capacities))
    return leader, [], min(rent * any(plan) - (top - slope * sum(plan)) * sum(plan) +
                           sum(cost * x + fare * math.ceil(x / size) for x, size, fare, cost in zip(plan, sizes, fares, costs))
                           for plan in plans)


def grid(own, steps):
    if own.integer:
        return range(own.lower, own.upper + 1)
    return [own.lower + (own.upper - own.lower) * k / steps for k in range(steps + 1)]


def cubic(draw, names, count):
    return total(linear(draw, names, 6, 1),
                 *(term(draw.randint(-4, 4), *draw.choices(names, k=draw.choice([2, 2, 3]))) for _ in range(count)))


def function_of(polynomial, names):
    return eval(f"lambda {', '.join(names)}: {polynomial_text(polynomial, 1, {})}")


def judge_by_grid(leader, followers, steps, value_at, folder):
    """The optimum must match or beat the grid, and be the value of its point. Where that is not feasible, value_at is inf."""
    text = game_text(leader, followers)
    best = min(value_at(0, *point) for point in itertools.product(*(grid(own, steps) for own in leader.variables)))
    result = answer(text, folder, "--time-limit", "60")
    story = f"{result['status']} {result.get('objective')} ({result.get('reason')}), and the grid has {best}:\n{text}"
    if best < INF or result["status"] != "infeasible":
        expect(result["status"] == "optimal", story)
        found, own = result["objective"], value_at(1e-4, *map(result["variables"].get, names_of(leader.variables)))
        expect(is_close(own, found, 1e-3), f"the point is worth {own}: {story}")
        expect(found <= best or is_close(found, best), story)
    return result["status"]


def continuous_factors(draw, folder):
    kinds = {"x": False, "y": draw.random() < 0.5, "n": True}
    variables = [Variable(name, lower := draw.randint(-4, 1), lower + draw.randint(1, 5), kind) for name, kind in kinds.items()]
    row = Row("c", cubic(draw, list(kinds), 2), upper=draw.randint(-6, 10))
    leader = Player(variables, [row], cubic(draw, list(kinds), 3))
    value, activity = function_of(leader.objective, kinds), function_of(row.form, kinds)
    return judge_by_grid(leader, [], 40, lambda slack, *point: value(*point) if activity(*point) <= row.upper + slack else INF,
                         folder)


def quadratic_followers(draw, folder):
    """Each follower wants y = (a x + b) / 2 c, within 0 and a cap that falls with x."""
    data = {name: [draw.randint(*span) for span in ((-4, 4), (-5, 9), (1, 3), (5, 9))] for name in "uv"}
    followers = [Player([Variable(y, 0)], [Row(f"c{y}", total(term(1, y), term(1, "x")), upper=cap)],
                        total(term(-a, "x", y), term(-b, y), term(c, y, y))) for y, (a, b, c, cap) in data.items()]
    leader = Player([Variable("x", 0, 5)], [], cubic(draw, "xuv", 3))
    value = function_of(leader.objective, "xuv")
    return judge_by_grid(leader, followers, 400, lambda _, x: value(
        x, *(max(0, min((a * x + b) / (2 * c), cap - x)) for a, b, c, cap in data.values())), folder)


def check(draw, folder):
    shares = {with_integers: 10, with_tolls: 3, with_market_price: 2, with_weights: 1, with_trips: 1, continuous_factors: 2,
              quadratic_followers: 2}
    shape, = draw.choices(list(shares), shares.values())
    if shape in (continuous_factors, quadratic_followers):
        return f"{shape(draw, folder)} by the grid"
    leader, followers, best = shape(draw)
    if draw.random() < 0.3:
        rescale(draw, leader, followers)
    leader.scale *= draw.choice([-1, 1])
    return judge(leader, followers, best, folder, BY_CBC if shape is with_trips or draw.random() < 0.1 else [])
