"""Lot sizing with set-ups, against Wagner and Whitin's recursion and the enumeration of set-ups."""

from functools import partial
from itertools import accumulate, product

from properties._cases import Case, best_of, number, numbered, numbers, one_of, sometimes
from properties._claims import check_claims

QUICK = 8

PLANT = """
param T; param demand{1..T}; param price{1..T}; param charge{1..T}; param holding; param M;
var make{1..T} >= 0;
var setup{1..T} binary;
minimize cost: sum{t in 1..T} (charge[t] * setup[t] + price[t] * make[t] + holding * stock[t]);
"""
LINKS = ["s.t. link{t in 1..T}: make[t] <= M * setup[t];", "s.t. link{t in 1..T}: M * setup[t] - make[t] >= 0;",
         "s.t. link{t in 1..T}: make[t] / M <= setup[t];"]
STOCKS = ["""
var stock{0..T} >= 0;
s.t. empty: stock[0] = 0;
s.t. balance{t in 1..T}: stock[t - 1] + make[t] = demand[t] + stock[t];
""", """
var stock{1..T} >= 0;
s.t. opening: stock[1] = make[1] - demand[1];
s.t. balance{t in 2..T}: stock[t] = stock[t - 1] + make[t] - demand[t];
""", """
var stock{t in 1..T} = sum{s in 1..t} (make[s] - demand[s]);
s.t. served{t in 1..T}: stock[t] >= 0;
"""]
BATCHES = ["param least; s.t. batch{t in 1..T}: make[t] >= least * setup[t];",
           "param least; s.t. batch{t in 1..T}: make[t] >= least - M * (1 - setup[t]);"]
CAPACITY = "param most; s.t. capacity{t in 1..T}: make[t] <= most;"
SHARED_LINE = """
set ITEMS; param T; param demand{ITEMS, 1..T}; param price{ITEMS, 1..T}; param charge{ITEMS, 1..T};
param holding{ITEMS}; param M;
var make{ITEMS, 1..T} >= 0;
var stock{ITEMS, 0..T} >= 0;
var setup{ITEMS, 1..T} binary;
minimize cost: sum{i in ITEMS, t in 1..T} (charge[i,t] * setup[i,t] + price[i,t] * make[i,t] + holding[i] * stock[i,t]);
s.t. empty{i in ITEMS}: stock[i,0] = 0;
s.t. balance{i in ITEMS, t in 1..T}: stock[i,t - 1] + make[i,t] - stock[i,t] = demand[i,t];
s.t. link{i in ITEMS, t in 1..T}: make[i,t] <= M * setup[i,t];
s.t. one_item{t in 1..T}: sum{i in ITEMS} setup[i,t] <= 1;
"""


def item(draw, count, unit):
    """Demands are tonnes with decimals or pieces by the hundred, and some are 0."""
    periods, (size, step) = numbered(count), draw.choice([(5, "0.1"), (20, "0.5"), (200, 1), (200, 10), (3000, 50)])
    piece = unit("0.1", 1000, 10**6)
    demand = {t: piece * number(draw, step, size, step) * (draw.random() < 0.85) for t in periods}
    return {"T": count, "demand": demand,
            "price": numbers(draw, periods, 0, draw.choice([0, 3, 12]), "0.25", 1 / piece),
            "charge": numbers(draw, periods, size / 2, size * one_of(draw, 1, 4, 20), "0.5"),
            "holding": number(draw, "0.1", 2, "0.05") / piece, "usual": piece * size / 2}


def priced(data, make, setups):
    stock = dict(zip(make, accumulate(make[t] - data["demand"][t] for t in make)))
    cost = sum(data["price"][t] * make[t] + data["holding"] * stock[t] for t in make)
    return cost + sum(data["charge"][t] for t in setups), {"make": make, "stock": stock,
                                                           "setup": dict.fromkeys(setups, 1)}


def wagner_whitin(draw, unit):
    """Some best plan makes a lot only when the stock is out, so it is a best plan for fewer periods and one lot."""
    data = item(draw, draw.randint(3, 9), unit)
    best = [(0, {})]
    for end in numbered(data["T"]):
        plans = []
        for t in numbered(end):
            lot = sum(data["demand"][s] for s in range(t, end + 1))
            make = best[t - 1][1].get("make", {}) | dict.fromkeys(range(t, end + 1), 0) | {t: lot}
            plans.append(priced(data, make, [s for s in make if make[s]]))
        best.append(min(plans, key=lambda plan: plan[0]))
    text = PLANT + draw.choice(LINKS) + draw.choice(STOCKS)
    return Case(text, data, best_of(best[-1:]), sum(data["demand"].values()))


def with_setups(data, setups):
    """Each set-up makes its least batch. What a period still lacks comes from the cheapest that has room."""
    make = {t: data.get("least", 0) * (t in setups) for t in data["demand"]}
    by_cost = sorted(setups, key=lambda s: data["price"][s] - s * data["holding"])
    for t in make:
        lack = sum(data["demand"][s] - make[s] for s in numbered(t))
        for s in (s for s in by_cost if s <= t and lack > 0):
            more = min(lack, data["most"] - make[s]) if "most" in data else lack
            make[s], lack = make[s] + more, lack - more
        if lack > 0:
            return None
    return priced(data, make, setups)


def chosen(picks, wanted):
    return [t for t, pick in enumerate(picks, 1) if pick == wanted]


def batches(draw, unit):
    data, capacity = item(draw, draw.randint(3, 7), unit), sometimes(draw, 0.5, CAPACITY)
    data["least"] = data["usual"] * number(draw, "0.2", 3, "0.2")
    if capacity:
        data["most"] = data["least"] + data["usual"] * number(draw, 0, 2, "0.2")
    truth = best_of(with_setups(data, chosen(picks, 1)) for picks in product([0, 1], repeat=data["T"]))
    text = PLANT + draw.choice(LINKS) + draw.choice(STOCKS) + draw.choice(BATCHES) + capacity
    return Case(text, data, truth, sum(data["demand"].values()) + data["least"])


def by_item(tables, name):
    return {(i, t): entry for i, table in tables.items() for t, entry in table[name].items()}


def shared_line(draw, unit):
    """Two items, of which one can be set up in a period. If both are needed in the first, there is no plan."""
    count = draw.randint(3, 5)
    items = {name: item(draw, count, unit) for name in ("bolts", "nuts")}
    items["nuts"]["demand"][1] *= draw.random() < 0.15

    def shared(picks):
        plans = {name: with_setups(own, chosen(picks, name)) for name, own in items.items()}
        if all(plans.values()):
            points = {name: point for name, (_, point) in plans.items()}
            return (sum(cost for cost, _ in plans.values()),
                    {name: by_item(points, name) for name in ("make", "stock", "setup")})

    data = {name: by_item(items, name) for name in ("demand", "price", "charge")}
    data |= {"ITEMS": list(items), "T": count, "holding": {name: own["holding"] for name, own in items.items()}}
    truth = best_of(map(shared, product([None, *items], repeat=count)))
    return Case(SHARED_LINE, data, truth, sum(data["demand"].values()))


check = partial(check_claims, [wagner_whitin, wagner_whitin, batches, batches, shared_line])
