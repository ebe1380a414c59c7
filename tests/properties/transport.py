"""Flows from thousandths to 1e12 with cents, against a greedy rule and the simplex method in exact arithmetic."""

from functools import partial
from itertools import combinations, product

from properties._cases import Case, magnitude, money, number, numbered, numbers, one_of, optimal, sometimes
from properties._claims import check_claims
from properties._exact import INFEASIBLE

QUICK = 14

LANES = """
set PLANTS; set TOWNS; param supply{PLANTS}; param demand{TOWNS}; param freight{PLANTS, TOWNS};
var ship{PLANTS, TOWNS} >= 0;
minimize cost: sum{p in PLANTS, t in TOWNS} freight[p,t] * ship[p,t];
s.t. sent{p in PLANTS}: sum{t in TOWNS} ship[p,t] %s supply[p];
s.t. served{t in TOWNS}: sum{p in PLANTS} ship[p,t] %s demand[t];
"""
NETWORK = """
set NODES; set ARCS dimen 2; param net{NODES}; param fee{ARCS}; param limit{ARCS};
var flow{(i,j) in ARCS} >= 0%s;
minimize cost: sum{(i,j) in ARCS} fee[i,j] * flow[i,j];
s.t. balance{n in NODES}: sum{(i,j) in ARCS: i = n} flow[i,j] - sum{(i,j) in ARCS: j = n} flow[i,j] = net[n];
"""
FUNDS = """
set FUNDS; param limit{FUNDS}; param rate{FUNDS}; param need;
var drawn{f in FUNDS} >= 0%s;
minimize interest: sum{f in FUNDS} rate[f] * drawn[f];
s.t. covered: sum{f in FUNDS} drawn[f] %s need;
"""
LIMITS = [(", <= limit[f]", ""), ("", "s.t. line{f in FUNDS}: drawn[f] <= limit[f];")]


def amounts(draw, keys, unit):
    """Of one size, or in some models each of its own."""
    (size, step), is_mixed = magnitude(draw), draw.random() < 0.25
    unit = unit("0.001", "0.01") if size > 1000 else unit(100, 1000)
    sizes = {key: min(size, magnitude(draw)[0]) if is_mixed else size for key in keys}
    return {key: unit * number(draw, step, sizes[key], step) for key in keys}


def summed(flows, end, keys):
    return {key: sum(flow for arc, flow in flows.items() if arc[end] == key) for key in keys}


def lanes(draw, unit):
    """Supplies and demands are the sums of some shipments, so they balance. Then supplies may grow or shrink."""
    plants, towns = numbered(draw.randint(2, 4)), numbered(draw.randint(2, 5))
    pairs, cover = list(product(plants, towns)), one_of(draw, 1, 1, 1, 1, "1.2", "0.9", "0.998")
    shipped = amounts(draw, sorted(draw.sample(pairs, len(plants) + len(towns) - 1)), unit)
    supply = {p: round(cover * amount, 5) for p, amount in summed(shipped, 0, plants).items()}
    freight = numbers(draw, pairs, "0.1", 25, "0.01", coin := money(draw))
    if coin == 1 and draw.random() < 0.3:
        freight[draw.choice(pairs)] = one_of(draw, 9999, 999999, 10**9)  # a lane that is all but forbidden
    relations = draw.choice([("<=", ">="), ("<=", "="), *[("=", "=")] * (cover <= 1)])
    return Case(LANES % relations, {"PLANTS": plants, "TOWNS": towns, "supply": supply,
                                    "demand": summed(shipped, 1, towns), "freight": freight})


def network(draw, unit):
    """Transfers between accounts. A rebate on a way back can make a circle pay, without end if nothing limits it."""
    nodes, coin = numbered(draw.randint(3, 7)), money(draw)
    arcs = [(i, j) for i, j in combinations(nodes, 2) if j == i + 1 or draw.random() < 0.5]
    moved, fee = amounts(draw, arcs, unit), numbers(draw, arcs, "0.01", 9, "0.01", coin)
    out, into = summed(moved, 0, nodes), summed(moved, 1, nodes)
    limit = {arc: moved[arc] * one_of(draw, 1, 1, 1, 2, 2, 10, "0.5") for arc in arcs}
    if draw.random() < 0.35:
        i, j = draw.choice(arcs)
        fee[j, i], limit[j, i] = -fee[i, j] - coin * one_of(draw, "0.01", 1), moved[i, j]
    data = {"NODES": nodes, "ARCS": list(fee), "net": {n: out[n] - into[n] for n in nodes}, "fee": fee, "limit": limit}
    return Case(NETWORK % sometimes(draw, 0.5, ", <= limit[i,j]"), data)


def funds(draw, unit):
    """The need is just what all the funds hold, or what the cheapest few hold, or clearly more."""
    names = numbered(draw.randint(2, 8))
    limit, rate = amounts(draw, names, unit), numbers(draw, names, "0.01", "0.2", "0.0025", money(draw))
    used = sorted(names, key=rate.get)[:draw.choice([len(names), draw.randint(1, len(names))])]
    need, truth = sum(map(limit.get, used)), optimal(sum(rate[f] * limit[f] for f in used),
                                                     {"drawn": {f: limit[f] for f in used}})
    if draw.random() < 0.15:
        need, truth = round(sum(limit.values()) * one_of(draw, "1.002", "1.1"), 3) + one_of(draw, "0.001"), INFEASIBLE
    bound, row = draw.choice(LIMITS)
    return Case(FUNDS % (bound, draw.choice([">=", "="])) + row,
                {"FUNDS": names, "limit": limit, "rate": rate, "need": need}, truth)


check = partial(check_claims, [lanes, lanes, network, network, funds])
