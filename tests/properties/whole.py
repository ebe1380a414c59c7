"""Parity, strips, knapsacks and frontiers in whole numbers, against recursions and enumeration."""

import math
from fractions import Fraction
from functools import partial
from itertools import product

from properties._cases import Case, best_of, number, numbered, numbers, one_of, optimal, sometimes
from properties._claims import check_claims
from properties._exact import INFEASIBLE, UNBOUNDED, Truth

QUICK = 14

PACKS = """
set PACKS; param size{PACKS}; param target;
var take{PACKS} integer%s;
var total = sum{p in PACKS} size[p] * take[p];
"""
MISSES = ["minimize error: abs(total - target);", """
var over >= 0; var under >= 0;
s.t. aim: total - over + under = target;
minimize error: over + under;
""", """
var miss;
s.t. above: miss >= total - target;
s.t. below: miss >= target - total;
minimize error: miss;
"""]
FILLING = """
param leeway;
var spare >= 0, <= leeway;
s.t. filled: total + spare = target;
minimize packs: sum{p in PACKS} take[p];
"""
REMAINDERS = """
set ROWS; param width{ROWS}; param rest{ROWS};
var eggs integer, >= 0;
var full{ROWS} integer%s;
s.t. counted{r in ROWS}: eggs = width[r] * full[r] + rest[r];
minimize fewest: eggs;
"""
STRIP = "param a; param b; param low; param high; var x integer%s; var y integer;"
SIDES = ["s.t. strip: low <= a * x - b * y <= high;",
         "s.t. above: a * x - b * y >= low; s.t. below: a * x - b * y <= high;",
         "s.t. above: a * x >= b * y + low; s.t. below: 2 * b * y + 2 * high >= 2 * a * x;",
         "var gap >= low, <= high; s.t. strip: a * x - b * y = gap;"]
KNAPSACK = """
set ITEMS; param worth{ITEMS}; param weight{ITEMS}; param limit;
var take{ITEMS} %s;
"""
PACKING = """
maximize value: sum{i in ITEMS} worth[i] * take[i];
s.t. room: sum{i in ITEMS} weight[i] * take[i] <= limit;
"""
COVERING = """
minimize cost: sum{i in ITEMS} worth[i] * take[i];
s.t. enough: sum{i in ITEMS} weight[i] * take[i] >= limit;
"""
BUDGET = """
set ITEMS; param worth{ITEMS}; param cost{ITEMS}; param funds; param owed; param most_saved;
var take{ITEMS} binary;
var saved >= 0, <= most_saved;
maximize value: sum{i in ITEMS} worth[i] * take[i] + saved;
"""
SPENDING = ["s.t. budget: sum{i in ITEMS} cost[i] * take[i] + saved <= funds - owed;",
            "s.t. budget: owed + sum{i in ITEMS} cost[i] * take[i] + saved <= funds;",
            "s.t. budget: saved <= funds - owed - sum{i in ITEMS} cost[i] * take[i];"]
FRONTIER = """
set ITEMS; set GOALS; param gain{GOALS, ITEMS}; param weight{ITEMS}; param limit;
var take{ITEMS} %s;
s.t. room: sum{i in ITEMS} weight[i] * take[i] <= limit;
"""


def fewest_packs(size, top):
    """For each total up to the top that the packs can make, the fewest that make it."""
    best = {0: ()}
    for total in numbered(top):
        ways = [(*best[total - size[p]], p) for p in size if total - size[p] in best]
        if ways:
            best[total] = min(ways, key=len)
    return {total: {p: packs.count(p) for p in size} for total, packs in best.items()}


def pack_sizes(draw):
    """They share a divisor, which the target mostly lacks."""
    divisor = draw.choice([2, 2, 3, 5, 6, 10])
    return {p: divisor * own for p, own in enumerate(draw.sample(range(1, 12), draw.randint(2, 3)), 1)}


def pack_data(size, scale, **scalars):
    return {"PACKS": list(size), "size": {p: scale * size[p] for p in size},
            **{name: scale * value for name, value in scalars.items()}}


def parity(draw, unit):
    """Where packs can be given back, every multiple of the common divisor can be made."""
    size, target, scale = pack_sizes(draw), draw.randint(20, 400), unit("0.1", "0.05", 1000, 10**6)
    way = draw.choice(["adding", "adding", "free", "returning"])
    # Borrowing some of the last pack lifts the target past 110 divisors, from where no multiple is out of reach.
    last = len(size)
    lent = 0 if way == "adding" else 110 * math.gcd(*size.values()) // size[last] + 1
    made = fewest_packs(size, target + (lent + 1) * size[last])
    nearest = min(made, key=lambda total: abs(total - lent * size[last] - target))
    take, miss = made[nearest], nearest - lent * size[last] - target
    take[last] -= lent
    if way == "returning":  # the last pack counts against the others
        more = max(0, take[last])
        take[1], take[last], size[last] = take[1] + more * size[last], more * size[1] - take[last], -size[last]
    point = {"take": take, "over": scale * max(0, miss), "under": scale * max(0, -miss), "miss": scale * abs(miss)}
    return Case(PACKS % ("" if way == "free" else ", >= 0") + draw.choice(MISSES),
                pack_data(size, scale, target=target), optimal(scale * abs(miss), point))


def filling(draw, unit):
    """A slack hides that the target may be out of reach."""
    size, target, scale = pack_sizes(draw), draw.randint(20, 400), unit("0.1", "0.05", 1000, 10**6)
    leeway = one_of(draw, "0.5", 1, "1.5", 3)
    plans = ((sum(take.values()), {"take": take, "spare": scale * (target - total)})
             for total, take in fewest_packs(size, target).items() if total >= target - leeway)
    return Case(PACKS % ", >= 0" + FILLING, pack_data(size, scale, target=target, leeway=leeway), best_of(plans))


def remainders(draw, unit):
    """Widths with a common divisor may ask for a number that is both odd and even."""
    width = dict(enumerate(draw.sample(range(2, 13), draw.randint(2, 3)), 1))
    rest = {r: draw.randrange(width[r]) for r in width}
    plans = ((eggs, {"eggs": eggs, "full": {r: eggs // width[r] for r in width}})
             for eggs in range(math.lcm(*width.values())) if all(eggs % width[r] == rest[r] for r in width))
    data = {"ROWS": list(width), "width": width, "rest": rest}
    return Case(REMAINDERS % sometimes(draw, 0.5, ", >= 0"), data, best_of(plans))


def strip(draw, unit):
    """Its whole points repeat with a period of b in x, so one period tells all."""
    divisor, scale = draw.choice([1, 1, 2, 3]), unit("0.1", "0.001", 1000)
    a, b, low = divisor * draw.randint(1, 7), divisor * draw.randint(1, 7), number(draw, -9, 9, "0.1")
    high, aim = low + divisor * number(draw, "0.1", "1.2", "0.1"), draw.choice(["along", "from 0", "across"])
    points = [{"x": x, "y": y, "gap": scale * (a * x - b * y)} for x in range(b)
              for y in range(math.ceil((a * x - high) / b), math.floor((a * x - low) / b) + 1)]
    truth = best_of((point["gap" if aim == "across" else "x"], point) for point in points)
    text = STRIP % (", >= 0" * (aim == "from 0")) + draw.choice(SIDES)
    return Case(text + f"minimize f: {'a * x - b * y' if aim == 'across' else 'x'};",
                {"a": scale * a, "b": scale * b, "low": scale * low, "high": scale * high},
                UNBOUNDED if aim == "along" and truth != INFEASIBLE else truth)


def counts(most):
    return "binary" if most == 1 else f"integer, >= 0, <= {most}"


def loads(weight, worth, most, sign):
    """For each weight that can be made, the best worth and its counts."""
    best = {0: (0, ())}
    for i in weight:
        grown = [(load + k * weight[i], (value + k * worth[i], (*take, k)))
                 for load, (value, take) in best.items() for k in range(most + 1)]
        best = dict(sorted(grown, key=lambda entry: sign * entry[1][0]))
    return best


def knapsack(draw, unit):
    """Some weights are round millions but for a few units, and then one unit may decide what fits."""
    most, is_packing = draw.choice([1, 1, 1, 3]), draw.random() < 0.7
    items, block = numbered(draw.randint(6, 12) if most == 1 else draw.randint(3, 5)), draw.choice([1, 1, 10**6, 10**9])
    weight = {i: block * draw.randint(5, 40) + draw.randint(0, 3) for i in items}
    worth = {i: draw.randint(10, 99) for i in items}
    limit = sum(draw.sample(list(weight.values()), len(items) // 2)) + draw.choice([-1, 0, 1])
    gram, coin = unit("1e-9", "1e-6", "0.01") if block == 1 else unit("0.01"), one_of(draw, 1, "1e-8", "1e-10", "1e9")
    sign = 1 if is_packing else -1
    plans = ((coin * value, {"take": dict(zip(items, take))})
             for load, (value, take) in loads(weight, worth, most, sign).items() if sign * load <= sign * limit)
    data = {"ITEMS": items, "worth": {i: coin * worth[i] for i in items}, "limit": gram * limit,
            "weight": {i: gram * weight[i] for i in items}}
    return Case(KNAPSACK % counts(most) + (PACKING if is_packing else COVERING), data,
                best_of(plans, max if is_packing else min))


def budget(draw, unit):
    """Costs in millions or billions, with cents, use up the funds to the last cent, or to within a few."""
    items, size = numbered(draw.randint(3, 7)), draw.choice([10**6, 10**7, 10**9, 10**10])
    cent, most_saved = Fraction(1, 100), draw.choice([0, 5])
    cost = {i: cent * draw.randint(100, 900 if draw.random() < 0.2 else 900 * size) for i in items}
    worth, owed = {i: draw.randint(10, 99) for i in items}, cent * draw.choice([0, draw.randint(1, 900 * size)])
    limit = sum(draw.sample(list(cost.values()), len(items) // 2 + 1)) + cent * draw.choice([0, 0, 0, -1, 41])
    plans = ((value + min(most_saved, limit - load),
              {"take": dict(zip(items, take)), "saved": min(most_saved, limit - load)})
             for load, (value, take) in loads(cost, worth, 1, 1).items() if load <= limit)
    data = {"ITEMS": items, "worth": worth, "cost": cost, "funds": limit + owed, "owed": owed, "most_saved": most_saved}
    return Case(BUDGET + draw.choice(SPENDING), data, best_of(plans, max))


def frontier(draw, unit):
    """Gains are round millions but for a few units, which decide what is efficient."""
    most, goals = draw.choice([1, 2]), numbered(draw.choice([2, 2, 2, 3]))
    items, million = numbered(draw.randint(3, 6 if most == 1 else 4)), 10**6 * unit("0.001", "0.1", 2)
    gain = {key: million * draw.randint(-2, 8) + draw.randint(-2, 2) for key in product(goals, items)}
    weight = numbers(draw, items, 1, 5)
    limit = number(draw, 5, max(5, sum(weight.values()) * most * Fraction(2, 3)))
    values = {tuple(int(sum(gain[g, i] * k for i, k in zip(items, take))) for g in goals)
              for take in product(range(most + 1), repeat=len(items))
              if sum(weight[i] * k for i, k in zip(items, take)) <= limit}
    efficient = {own for own in values if not any(other != own and min(a - b for a, b in zip(other, own)) >= 0
                                                  for other in values)}
    aims = "".join(f"maximize goal{g}: sum{{i in ITEMS}} gain[{g},i] * take[i];" for g in goals)
    return Case(FRONTIER % counts(most) + aims, {"ITEMS": items, "GOALS": goals, "gain": gain, "weight": weight,
                                                 "limit": limit}, Truth("frontier", efficient))


check = partial(check_claims, [parity, parity, filling, remainders, strip, strip, knapsack, knapsack, knapsack,
                               budget, budget, frontier, frontier])
