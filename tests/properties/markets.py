"""Market prices as duals, and followers with large targets, against the merit order, a greedy rule and active sets."""

from functools import partial
from itertools import product

from properties._cases import Case, best_of, number, numbered, numbers, one_of, optimal, sometimes
from properties._claims import check_claims

QUICK = 8

MARKET = """
set HOURS; set RIVALS; param ask{RIVALS}; param size{RIVALS}; param demand{HOURS}; param cost; param capacity;
maximize profit: sum{t in HOURS} (balance[t].dual - cost) * own[t];
"""
OPERATORS = ["""
follower operator{t in HOURS} {
    var run{r in RIVALS} >= 0, <= size[r];
    minimize bill: sum{r in RIVALS} ask[r] * run[t,r];
    s.t. balance: sum{r in RIVALS} run[t,r] + own[t] = demand[t];
}
""", """
follower operator {
    var run{HOURS, r in RIVALS} >= 0, <= size[r];
    minimize bill: sum{t in HOURS, r in RIVALS} ask[r] * run[t,r];
    s.t. balance{t in HOURS}: sum{r in RIVALS} run[t,r] = demand[t] - own[t];
}
"""]
RESERVOIR = """
param water;
var own{HOURS} >= 0, <= capacity;
s.t. reservoir: sum{t in HOURS} own[t] <= water;
"""
FLOOR = "param least; s.t. earning{t in HOURS}: balance[t].dual * own[t] >= least;"
BIDDING = """
param low; param high;
var bid >= low, <= high;
follower operator{t in HOURS} {
    var run{r in RIVALS} >= 0, <= size[r];
    var own >= 0, <= capacity;
    minimize bill: sum{r in RIVALS} ask[r] * run[t,r] + bid * own[t];
    s.t. balance: sum{r in RIVALS} run[t,r] + own[t] = demand[t];
}
"""
AGENCIES = """
set AGENCIES; param target{AGENCIES}; param most{AGENCIES}; param good{AGENCIES}; param least; param purse;
param size; param burden;
var budget{AGENCIES} >= least;
maximize benefit: sum{a in AGENCIES} (good[a] * spend[a] - burden * budget[a]);
s.t. treasury: sum{a in AGENCIES} budget[a] <= purse;
follower agency{a in AGENCIES} {
    var spend >= 0, <= most[a];
    var waste >= 0, <= 1;
    minimize miss: %s + waste[a];
    s.t. funded: spend[a] + waste[a] <= budget[a];
}
"""
MISSES = ["(spend[a] - target[a])^2", "(spend[a] / size - target[a] / size)^2", "(spend[a] - target[a])^2 / size"]
CUSTOMERS = """
set HOURS; param wish{HOURS}; param most{HOURS}; param slope; param low; param high; param grid; param worth{HOURS};
var price{HOURS} >= low, <= high;
minimize burden: sum{t in HOURS} (slope * price[t] - worth[t] * use[t]);
s.t. peak{t in HOURS}: use[t] <= grid;
follower town {
    var use{t in HOURS} >= 0, <= most[t];
    minimize outlay: sum{t in HOURS} ((use[t] - wish[t])^2 / (2 * slope) + price[t] * use[t]);
}
"""


def market(draw, unit):
    """The last rival could serve everyone, at a high price. The first may pay to run."""
    hours, rivals = numbered(draw.choice([1, 2, 3, 4, 4, 5])), numbered(draw.randint(2, 4))
    coin, watt, step = unit("0.01", 1000, 10**5), unit(1, "0.1", 1000), draw.choice([1, "0.05"])
    ask = numbers(draw, rivals, 10, 90, step, coin) | {1: coin * number(draw, -20, 30, step)}
    ask[rivals[-1]] = coin * one_of(draw, 95, 300, 3000)
    demand = numbers(draw, hours, 20, 50 * len(rivals), 5, watt)
    size = numbers(draw, rivals, 10, 80, 5, watt) | {rivals[-1]: 250 * watt}
    return {"HOURS": hours, "RIVALS": rivals, "ask": ask, "size": size, "demand": demand, "coin": coin,
            "cost": coin * number(draw, 0, 40, step), "capacity": watt * number(draw, 10, 90, 5)}


def room_at(data, t, price):
    """The least and the most of the leader's output at which the price clears the hour."""
    cheaper = sum(data["size"][r] for r, ask in data["ask"].items() if ask < price)
    level = sum(data["size"][r] for r, ask in data["ask"].items() if ask == price)
    return max(0, data["demand"][t] - cheaper - level), min(data["capacity"], data["demand"][t] - cheaper)


def cleared(data, prices, own):
    """The profit and the point, with the rivals run in their merit order."""
    run = {}
    for t in own:
        left = data["demand"][t] - own[t]
        for r in sorted(data["ask"], key=data["ask"].get):
            run[t, r] = min(left, data["size"][r])
            left -= run[t, r]
    point = {"own": own, "run": run} | {f"balance[{t}].dual": prices[t] for t in own}
    return sum((prices[t] - data["cost"]) * own[t] for t in own), point


def steps_of(data, t):
    """Each price that the hour can have, with the least and the most output. A higher price never harms the leader."""
    for price in sorted(set(data["ask"].values())):
        low, high = room_at(data, t, price)
        if "least" in data and price > 0:
            low = max(low, data["least"] / price)
        elif "least" in data and price < 0:
            high = min(high, data["least"] / price)
        if low <= high and (price or data.get("least", 0) <= 0):
            yield price, low, high


def released(data, steps):
    """With a step for each hour, spare water goes to the best prices."""
    prices, own, most = (dict(enumerate(column, 1)) for column in zip(*steps))
    water = data["water"] - sum(own.values())
    if water < 0:
        return None
    for t in sorted(own, key=prices.get, reverse=True):
        more = min(water, most[t] - own[t]) * (prices[t] > data["cost"])
        own[t], water = own[t] + more, water - more
    return cleared(data, prices, own)


def producer(draw, unit):
    """It chooses its output, and may have to earn something in every hour."""
    data, floor = market(draw, unit), sometimes(draw, 0.5, FLOOR)
    data["water"] = data["capacity"] * len(data["HOURS"]) * number(draw, "0.3", 1, "0.1")
    if floor:
        data["least"] = data["coin"] * data["capacity"] * one_of(draw, 0, 0, 1, 5)
    plans = map(partial(released, data), product(*(steps_of(data, t) for t in data["HOURS"])))
    return Case(MARKET + RESERVOIR + floor + draw.choice(OPERATORS), data, best_of(plans, max))


def best_hour(data, t, bid):
    """The price and the output that suit the leader best, of those that clear the hour."""
    rooms = {price: room_at(data, t, price) for price in (bid, *data["ask"].values())}
    outcomes = [(price, own) for price, (low, high) in rooms.items() if low <= high for own in (low, high)
                if price == bid or own == (data["capacity"] if price > bid else 0)]
    return max(outcomes, key=lambda outcome: (outcome[0] - data["cost"]) * outcome[1])


def bidder(draw, unit):
    """One bid serves all hours. Some best bid is a rival's or a limit."""
    data = market(draw, unit)
    low, high = data["coin"] * one_of(draw, 0, 0, -50), data["coin"] * one_of(draw, 60, 90, 500)

    def plan(bid):
        prices, own = (dict(enumerate(column, 1)) for column in zip(*(best_hour(data, t, bid) for t in data["HOURS"])))
        profit, point = cleared(data, prices, own)
        return profit, point | {"bid": bid}

    bids = [bid for bid in (low, high, *data["ask"].values()) if low <= bid <= high]
    return Case(MARKET + BIDDING, data | {"low": low, "high": high}, best_of(map(plan, bids), max))


def agencies(draw, unit):
    """Each spends as near its target as it can. So money goes to the best first, as far as it will be spent."""
    names, size = numbered(draw.randint(1, 5)), 10**7 * unit("1e-6", "0.001", 100)
    target, most = numbers(draw, names, 1, 6, "0.1", size), numbers(draw, names, 3, 9, 1, size)
    good, burden, least = numbers(draw, names, -1, 3, "0.1"), one_of(draw, 0, "0.25", 1), size * draw.choice([0, 1, 5])
    spare = size * number(draw, 0, 3 * len(names), "0.5")
    data = {"AGENCIES": names, "target": target, "most": most, "good": good, "burden": burden, "least": least,
            "purse": least * len(names) + spare, "size": size}
    budget, wanted = dict.fromkeys(names, least), {a: min(target[a], most[a]) for a in names}
    for a in sorted(names, key=good.get, reverse=True):
        more = min(spare, max(0, wanted[a] - least)) * (good[a] > burden)
        budget[a], spare = least + more, spare - more
    spend = {a: min(budget[a], wanted[a]) for a in names}
    truth = optimal(sum(good[a] * spend[a] - burden * budget[a] for a in names), {"budget": budget, "spend": spend})
    return Case(AGENCIES % draw.choice(MISSES), data, truth)


def customers(draw, unit):
    """Prices must keep a use of tens of millions within what the grid can carry."""
    hours, size, coin = numbered(draw.randint(1, 5)), 10**7 * unit("1e-6", "0.001", 10), unit("0.01", 100)
    return Case(CUSTOMERS, {
        "HOURS": hours, "wish": numbers(draw, hours, 1, 6, "0.05", size), "most": numbers(draw, hours, 2, 8, 1, size),
        "slope": size / coin / one_of(draw, 10, 20, 50), "low": coin * draw.choice([0, 5, -10]),
        "high": coin * one_of(draw, 60, 200, 1000), "grid": size * number(draw, 2, 5, "0.5"),
        "worth": numbers(draw, hours, -2, 2, "0.1")})


check = partial(check_claims, [producer, producer, bidder, agencies, agencies, customers])
