"""A leader's prices and revenue rows over linear followers, against their active sets in exact arithmetic."""

from functools import partial
from itertools import product

from properties._cases import Case, number, numbered, numbers, one_of, sometimes
from properties._claims import check_claims

QUICK = 10

SHOP = """
set GOODS; set RULES; param worth{GOODS}; param low{GOODS}; param high{GOODS}; param most{GOODS};
param takes{RULES, GOODS}; param room{RULES}; param bonus{GOODS}; param prestige{GOODS}; param target;
var price{g in GOODS} >= low[g], <= high[g];
var revenue = sum{g in GOODS} price[g] * buy[g];
follower buyer {
    var buy{g in GOODS} >= 0, <= most[g];
    maximize surplus: sum{g in GOODS} (worth[g] - price[g]) * buy[g];
    s.t. fits{r in RULES}: sum{g in GOODS} takes[r,g] * buy[g] <= room[r];
}
"""
SHOP_AIMS = ["maximize aim: revenue + sum{g in GOODS} (bonus[g] * buy[g] + prestige[g] * price[g]);",
             "maximize aim: sum{g in GOODS} (price[g] + bonus[g]) * buy[g];",
             "maximize aim: sum{g in GOODS} (bonus[g] * buy[g] + prestige[g] * price[g]);"]
SHOP_ROWS = ["s.t. no_loss: revenue >= 0;", "s.t. no_loss: sum{g in GOODS} price[g] * buy[g] >= 0;",
             "s.t. funded: revenue >= target;", "s.t. regulated: revenue <= target;",
             "s.t. band: target / 2 <= revenue <= target;"]
ROADS = """
set GROUPS; set ROADS; param trips{GROUPS}; param time{GROUPS, ROADS}; param detour{GROUPS}; param low; param high;
param wear{ROADS}; param target;
var toll{ROADS} >= low%s;
var revenue = sum{k in GROUPS, r in ROADS} toll[r] * drive[k,r];
"""
DRIVERS = ["""
follower drivers{k in GROUPS} {
    var drive{ROADS} >= 0;
    var avoid >= 0;
    minimize outlay: sum{r in ROADS} (time[k,r] + toll[r]) * drive[k,r] + detour[k] * avoid[k];
    s.t. travel: sum{r in ROADS} drive[k,r] + avoid[k] = trips[k];
}
""", """
follower drivers {
    var drive{GROUPS, ROADS} >= 0;
    var avoid{GROUPS} >= 0;
    minimize outlay: sum{k in GROUPS} (sum{r in ROADS} (time[k,r] + toll[r]) * drive[k,r] + detour[k] * avoid[k]);
    s.t. travel{k in GROUPS}: sum{r in ROADS} drive[k,r] + avoid[k] = trips[k];
}
"""]
ROAD_AIMS = ["maximize income: revenue;",
             "maximize income: revenue - sum{k in GROUPS, r in ROADS} wear[r] * drive[k,r];",
             "minimize through_town: sum{k in GROUPS} avoid[k];"]
ROAD_ROWS = ["", "s.t. funded: revenue >= target;", "s.t. regulated: revenue <= target;",
             "s.t. no_loss{k in GROUPS}: sum{r in ROADS} toll[r] * drive[k,r] >= 0;"]
NETWORK = """
set NODES; set ARCS dimen 2; set TOLLED dimen 2; param time{ARCS}; param net{NODES}; param lanes{TOLLED};
param low; param high; param target;
var toll{TOLLED} >= low, <= high;
var revenue = sum{(i,j) in TOLLED} toll[i,j] * flow[i,j];
maximize income: revenue;
follower haulier {
    var flow{ARCS} >= 0;
    minimize outlay: sum{(i,j) in ARCS} time[i,j] * flow[i,j] + sum{(i,j) in TOLLED} toll[i,j] * flow[i,j];
    s.t. balance{n in NODES}: sum{(i,j) in ARCS: i = n} flow[i,j] - sum{(i,j) in ARCS: j = n} flow[i,j] = net[n];
    s.t. width{(i,j) in TOLLED}: flow[i,j] <= lanes[i,j];
}
"""
LEVY = """
set FIRMS; param margin{FIRMS}; param uses{FIRMS}; param allowance{FIRMS}; param harm{FIRMS}; param scale;
param worth; param low; param high;
var levy >= low, <= high;
maximize welfare: scale * (worth * levy - sum{f in FIRMS} harm[f] * output[f]);
follower firm{f in FIRMS} {
    var output >= 0;
    minimize loss: scale * (levy - margin[f]) * output[f];
    s.t. permit: uses[f] * output[f] - 2 * levy <= allowance[f];
}
"""


def shop(draw, unit):
    """Some products are closed to the buyer, by a row or a bound, and some prices may be negative."""
    goods, rules = numbered(draw.randint(2, 4)), numbered(draw.randint(1, 2))
    coin, piece, step = unit("0.01", 100, 10**6), unit(1, 1, 1000), draw.choice([1, 1, "0.05"])
    takes, room = numbers(draw, product(rules, goods), 1, 4), numbers(draw, rules, 2, 12, 1, piece)
    if draw.random() < 0.5:
        closed, extra = draw.choice(goods), len(rules) + 1
        takes, room = takes | {(extra, g): 2 * (g == closed) for g in goods}, room | {extra: 0}
    data = {"GOODS": goods, "RULES": list(room), "takes": takes, "room": room,
            "worth": numbers(draw, goods, 1, 12, step, coin), "most": numbers(draw, goods, 0, 7, 1, piece),
            "low": {g: coin * draw.choice([0, 0, -3, 1]) for g in goods}, "high": numbers(draw, goods, 4, 20, 1, coin),
            "bonus": numbers(draw, goods, -3, 4, step, coin), "prestige": numbers(draw, goods, -1, 3, 1, piece),
            "target": coin * piece * number(draw, 1, 15, step)}
    return Case(SHOP + draw.choice(SHOP_AIMS) + draw.choice(SHOP_ROWS), data)


def commuters(draw, unit):
    """Up to six groups share the tolls, as a follower each or as the blocks of one."""
    groups, roads = map(numbered, draw.choice([(2, 2), (3, 2), (4, 1), (4, 2), (5, 1), (6, 1)]))
    coin, car, step = unit("0.01", 100, 10**6), unit(1, 1000), draw.choice([1, "0.1"])
    trips = numbers(draw, groups, 1, draw.choice([9, 400]), 1, car)
    data = {"GROUPS": groups, "ROADS": roads, "trips": trips, "wear": numbers(draw, roads, 0, 3, step, coin),
            "time": numbers(draw, product(groups, roads), 1, 9, step, coin),
            "detour": numbers(draw, groups, 5, 20, step, coin), "low": coin * draw.choice([0, 0, -4]),
            "high": coin * one_of(draw, 6, 15, 1000), "target": coin * sum(trips.values()) * number(draw, 1, 5, "0.5")}
    text = ROADS % sometimes(draw, 0.7, ", <= high") + draw.choice(DRIVERS)
    return Case(text + draw.choice(ROAD_AIMS) + draw.choice(ROAD_ROWS), data)


def network(draw, unit):
    """A free road joins all the nodes. Short cuts are tolled, and some are narrow or closed."""
    nodes, coin, load = numbered(draw.randint(4, 5)), unit("0.01", 100, 10**6), unit(1, 1000) * draw.randint(2, 30)
    cuts = sorted(draw.sample([(i, j) for i in nodes for j in nodes[i + 1:]], draw.randint(2, 3)))
    time = numbers(draw, zip(nodes, nodes[1:]), 2, 9, "0.5", coin) | numbers(draw, cuts, 1, 9, "0.5", coin)
    net = dict.fromkeys(nodes, 0) | {1: load, 2: (joining := load * one_of(draw, 0, "0.5")), nodes[-1]: -load - joining}
    data = {"NODES": nodes, "ARCS": list(time), "TOLLED": cuts, "time": time, "net": net,
            "lanes": numbers(draw, cuts, 0, 2, "0.25", load), "low": coin * draw.choice([0, 0, -5]),
            "high": coin * one_of(draw, 5, 30, 1000), "target": coin * load * number(draw, 1, 9)}
    return Case(NETWORK + draw.choice(["", *SHOP_ROWS[2:], SHOP_ROWS[0]]), data)


def levy(draw, unit):
    """The firms' costs are in millions, and often cancel to 0. A levy also buys them permits."""
    firms = numbered(draw.randint(1, 5))
    data = {"FIRMS": firms, "margin": numbers(draw, firms, -1, 4, draw.choice([1, "0.25"])),
            "uses": numbers(draw, firms, 1, 4), "allowance": numbers(draw, firms, 2, 9),
            "harm": numbers(draw, firms, -2, 3), "worth": number(draw, -5, 5), "low": number(draw, -3, 0),
            "high": number(draw, 1, 5), "scale": one_of(draw, 10**6, 2500000, 10**7) * unit("1e-6", "0.001", 100)}
    return Case(LEVY, data)


check = partial(check_claims, [shop, shop, shop, commuters, commuters, network, levy])
