"""Blends, product mixes and chains of yields at all scales, against closed forms and the exact simplex method."""

import math
from fractions import Fraction
from functools import partial
from itertools import accumulate, product
from operator import mul

from properties._cases import Case, best_of, magnitude, money, number, numbered, numbers, one_of, sometimes
from properties._claims import check_claims

QUICK = 14

BLEND = """
set ORES; set METALS; param price{ORES}; param stock{ORES}; param share{METALS, ORES}; param low{METALS};
param high{METALS}; param batch;
var use{o in ORES} >= 0%s;
minimize cost: sum{o in ORES} price[o] * use[o];
"""
GRADES = ["""
s.t. weight: sum{o in ORES} use[o] = batch;
s.t. grade{m in METALS}: low[m] * batch <= sum{o in ORES} share[m,o] * use[o] <= high[m] * batch;
""", """
s.t. weight: sum{o in ORES} use[o] >= batch;
s.t. rich{m in METALS}: sum{o in ORES} (share[m,o] - low[m]) * use[o] >= 0;
s.t. pure{m in METALS}: sum{o in ORES} (share[m,o] - high[m]) * use[o] <= 0;
""", """
var made >= batch;
s.t. weight: made = sum{o in ORES} use[o];
s.t. rich{m in METALS}: sum{o in ORES} share[m,o] * use[o] >= low[m] * made;
s.t. pure{m in METALS}: sum{o in ORES} share[m,o] * use[o] <= high[m] * made;
"""]
MIX = """
set GOODS; set INPUTS; param margin{GOODS}; param takes{INPUTS, GOODS}; param stock{INPUTS}; param order{GOODS};
var make{g in GOODS} >= order[g];
"""
SUPPLIES = ["""
maximize profit: sum{g in GOODS} margin[g] * make[g];
s.t. enough{i in INPUTS}: sum{g in GOODS} takes[i,g] * make[g] <= stock[i];
""", """
param price{INPUTS};
var buy{INPUTS} >= 0;
maximize profit: sum{g in GOODS} margin[g] * make[g] - sum{i in INPUTS} price[i] * buy[i];
s.t. enough{i in INPUTS}: sum{g in GOODS} takes[i,g] * make[g] <= stock[i] + buy[i];
"""]
CHAIN = """
param T; param keeps{1..T}; param price; param given;
var amount{0..T} >= 0;
s.t. step{t in 1..T}: amount[t] %s keeps[t] * amount[t - 1];
"""
FORWARDS = "s.t. start: amount[0] <= given; maximize income: price * amount[T];"
BACKWARDS = "s.t. order: amount[T] >= given; minimize cost: price * amount[0];"


def blend(draw, unit):
    """The grades lie around those of some recipe, or one is out of reach. Some metals are mere traces."""
    ores, metals, (size, step) = numbered(draw.randint(3, 7)), numbered(draw.randint(1, 3)), magnitude(draw)
    batch = number(draw, size / 10, size, step) * (unit("0.001") if size > 1000 else unit(1000))
    parts, share, low, high = numbers(draw, ores, 1, 9), {}, {}, {}
    for m in metals:
        grain = one_of(draw, "0.001", "0.001", "1e-5", "1e-7") * unit(100)
        share |= numbers(draw, product([m], ores), 0, 300, 1, grain)
        usual = sum(share[m, o] * parts[o] for o in ores) / sum(parts.values()) / grain
        low[m] = grain * (math.floor(usual) - draw.choice([0, 5, 20, 20, 20, 50, -120]))
        high[m] = max(low[m], grain * math.ceil(usual)) + grain * draw.choice([0, 10, 60])
    data = {"ORES": ores, "METALS": metals, "price": numbers(draw, ores, "0.5", 90, "0.01", money(draw)), "low": low,
            "high": high, "share": share, "batch": batch,
            "stock": {o: round(batch * number(draw, "0.3", 1, "0.1"), 4) for o in ores}}
    return Case(BLEND % sometimes(draw, 0.6, ", <= stock[o]") + draw.choice(GRADES), data)


def mix(draw, unit):
    """Each input has its own unit. Orders may be too many, and inputs that can be bought may be too cheap."""
    goods, inputs, (size, step) = numbered(draw.randint(2, 6)), numbered(draw.randint(1, 4)), magnitude(draw)
    coin, measure = money(draw), {i: unit("0.001", 1 if size > 10**9 else 1000) for i in inputs}
    data = {"GOODS": goods, "INPUTS": inputs, "margin": numbers(draw, goods, 1, 40, "0.01", coin),
            "takes": {(i, g): measure[i] * number(draw, "0.1", 5, "0.05") * (draw.random() < 0.85)
                      for i in inputs for g in goods},
            "stock": {i: measure[i] * number(draw, size / 4, size, step) for i in inputs},
            "order": numbers(draw, goods, 0, size * one_of(draw, 0, 0, "0.02", "0.1"), step),
            "price": {i: coin * number(draw, 2, 40, "0.01") / measure[i] for i in inputs}}
    return Case(MIX + draw.choice(SUPPLIES), data)


def chain(draw, unit):
    """Each step keeps a share, and as little as 1e-12 is left at the end."""
    shares = draw.choice([["0.5"], ["0.1"], ["0.9", "0.75", "0.6", "0.35"], ["0.02", "0.2", "0.95"], ["0.001", "0.05"]])
    keeps, least = [], Fraction(10)**-draw.randint(3, 12)
    while len(keeps) < 40 and math.prod(longer := [*keeps, one_of(draw, *shares)]) >= least:
        keeps = longer
    left, price = list(accumulate(keeps, mul, initial=1)), number(draw, "0.5", 90, "0.01") * money(draw)
    given, is_forwards = number(draw, "0.1", 1, "0.01") * unit("0.001", "0.1"), draw.random() < 0.6
    given *= min(10**12, one_of(draw, 1, 100, 10**4) / least) if is_forwards else 1
    start = given if is_forwards else given / left[-1]
    plan = price * start * (left[-1] if is_forwards else 1), {"amount": {t: start * own for t, own in enumerate(left)}}
    data = {"T": len(keeps), "keeps": dict(enumerate(keeps, 1)), "price": price, "given": given}
    return Case(CHAIN % draw.choice(["<=", "="]) + (FORWARDS if is_forwards else BACKWARDS), data, best_of([plan]))


check = partial(check_claims, [blend, blend, mix, mix, chain])
