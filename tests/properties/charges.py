"""Fixed charges and logic written with a large M, against the enumeration of their integers."""

from functools import partial
from itertools import product

from properties._cases import Case, best_of, number, numbered, numbers, one_of, sometimes
from properties._claims import check_claims

QUICK = 14
AMOUNT_UNITS = ("0.1", 1000, 10**6)
PENALTIES = (50, 1000, 999999, 10**6, 10**9)

PRODUCTS = """
set GOODS; param gain{GOODS}; param charge{GOODS}; param market{GOODS}; param least{GOODS}; param room; param lines;
param M;
var sell{g in GOODS} >= 0%s;
var open{GOODS} %s;
maximize profit: sum{g in GOODS} (gain[g] * sell[g] - charge[g] * open[g]);
s.t. link{g in GOODS}: sell[g] <= M * open[g];
s.t. plant: sum{g in GOODS} sell[g] <= room;
s.t. few: sum{g in GOODS} open[g] <= lines;
"""
MARKETS = [(", <= market[g]", ""), ("", "s.t. demand{g in GOODS}: sell[g] <= market[g];")]
SEMICONTINUOUS = "s.t. lot{g in GOODS}: sell[g] >= least[g] * open[g];"
FACILITIES = """
set SITES; set TOWNS; param rent{SITES}; param freight{SITES, TOWNS}; param need{TOWNS}; param penalty; param M;
var open{SITES} binary;
var ship{SITES, TOWNS} >= 0;
var short{TOWNS} >= 0;
minimize cost: sum{s in SITES} rent[s] * open[s] + sum{s in SITES, t in TOWNS} freight[s,t] * ship[s,t]
    + penalty * sum{t in TOWNS} short[t];
s.t. served{t in TOWNS}: sum{s in SITES} ship[s,t] + short[t] >= need[t];
"""
LINKS = ["s.t. link{s in SITES}: sum{t in TOWNS} ship[s,t] <= M * open[s];",
         "s.t. link{s in SITES, t in TOWNS}: ship[s,t] <= M * open[s];"]
SIZES = "param size{SITES}; s.t. full{s in SITES}: sum{t in TOWNS} ship[s,t] <= size[s];"
SOME_ROWS = """
set GOODS; set RULES; param gain{GOODS}; param use{RULES, GOODS}; param limit{RULES}; param most; param k; param M;
var make{GOODS} >= 0, <= most;
maximize profit: sum{g in GOODS} gain[g] * make[g];
"""
K_OF_N = ["""
var holds{RULES} binary;
s.t. rule{r in RULES}: sum{g in GOODS} use[r,g] * make[g] <= limit[r] + M * (1 - holds[r]);
s.t. enough: sum{r in RULES} holds[r] >= k;
""", """
var waived{RULES} binary;
s.t. rule{r in RULES}: sum{g in GOODS} use[r,g] * make[g] - M * waived[r] <= limit[r];
s.t. enough: sum{r in RULES} (1 - waived[r]) = k;
"""]
EITHER_OR = """
var second binary;
s.t. either: sum{g in GOODS} use[1,g] * make[g] <= limit[1] + M * second;
s.t. other: sum{g in GOODS} use[2,g] * make[g] <= limit[2] + M * (1 - second);
"""
CONTRACTS = """
set DEALS; param fee{DEALS}; param cost{DEALS}; param least{DEALS}; param most{DEALS}; param room; param M;
var make{d in DEALS} >= 0, <= most[d];
var sign{DEALS} binary;
maximize profit: sum{d in DEALS} (fee[d] * sign[d] - cost[d] * make[d]);
s.t. minimum{d in DEALS}: make[d] >= least[d] - M * (1 - sign[d]);
s.t. plant: sum{d in DEALS} make[d] <= room;
"""
IF_THEN = """
var large binary;
s.t. if_large: make[1] - least[1] / 2 <= M * large;
s.t. then_too: least[2] / 2 - make[2] <= M * (1 - large);
"""
TARIFFS = """
set SITES; set PLANS; param base{SITES, PLANS}; param rate{SITES, PLANS}; param top{SITES, PLANS}; param need; param M;
var use{SITES} >= 0;
var bill{SITES}%s;
var pick{SITES, PLANS} binary;
minimize cost: sum{s in SITES} bill[s];
s.t. one{s in SITES}: sum{p in PLANS} pick[s,p] = 1;
s.t. above{s in SITES, p in PLANS}: bill[s] >= base[s,p] + rate[s,p] * use[s] - M * (1 - pick[s,p]);
s.t. below{s in SITES, p in PLANS}: bill[s] <= base[s,p] + rate[s,p] * use[s] + M * (1 - pick[s,p]);
s.t. fits{s in SITES, p in PLANS}: use[s] <= top[s,p] + M * (1 - pick[s,p]);
s.t. enough: sum{s in SITES} use[s] >= need;
"""
PROJECTS = """
set PROJECTS; param cost{PROJECTS}; param gain{PROJECTS}; param budget;
var fund{PROJECTS} binary;
var spend{PROJECTS} >= 0;
maximize total: sum{p in PROJECTS} gain[p] * fund[p];
s.t. price{p in PROJECTS}: spend[p] = cost[p] * fund[p];
s.t. purse: sum{p in PROJECTS} spend[p] <= budget;
"""
TANKERS = """
set SHIPS; param size{SHIPS}; param hire{SHIPS}; param cargo; param penalty;
var trips{SHIPS} >= 0, integer;
var left >= 0;
minimize cost: sum{s in SHIPS} hire[s] * trips[s] + penalty * left;
s.t. moved: sum{s in SHIPS} size[s] * trips[s] + left >= cargo;
"""


def selling(data, opened):
    """The least lots first, and then the best gains while there is room."""
    sell = {g: data["least"][g] for g in opened}
    room = data["room"] - sum(sell.values())
    if room < 0 or len(opened) > data["lines"] or any(sell[g] > data["market"][g] for g in opened):
        return None
    for g in sorted(opened, key=data["gain"].get, reverse=True):
        more = min(room, data["market"][g] - sell[g])
        sell[g], room = sell[g] + more, room - more
    profit = sum(data["gain"][g] * sell[g] - data["charge"][g] for g in opened)
    return profit, {"sell": sell, "open": dict.fromkeys(opened, 1)}


def fixed_charges(draw, unit):
    """Where a line may be opened several times, once is enough."""
    goods, piece, lots = numbered(draw.randint(1, 6)), unit(*AMOUNT_UNITS), sometimes(draw, 0.5, SEMICONTINUOUS)
    data = {"GOODS": goods, "gain": numbers(draw, goods, "0.5", 9, "0.05", 1 / piece),
            "charge": numbers(draw, goods, 1, 90), "market": numbers(draw, goods, "0.5", 50, "0.5", piece),
            "least": numbers(draw, goods, 0, 25 * bool(lots), "0.5", piece),
            "room": piece * number(draw, 10, 30 * len(goods)), "lines": draw.randint(1, len(goods))}
    bound, row = draw.choice(MARKETS)
    text = PRODUCTS % (bound, draw.choice(["binary", "binary", "integer, >= 0", "integer, >= 0, <= 3"])) + row + lots
    choices = ([g for g, pick in zip(goods, picks) if pick] for picks in product([0, 1], repeat=len(goods)))
    return Case(text, data, best_of(map(partial(selling, data), choices), max), data["room"])


def facilities(draw, unit):
    sites, towns, piece = numbered(draw.randint(2, 4)), numbered(draw.randint(2, 5)), unit(*AMOUNT_UNITS)
    need = numbers(draw, towns, "0.5", draw.choice([3, 80]), "0.5", piece)
    data = {"SITES": sites, "TOWNS": towns, "need": need, "rent": numbers(draw, sites, 10, draw.choice([90, 5000]), 5),
            "freight": numbers(draw, product(sites, towns), "0.1", 12, "0.01", 1 / piece),
            "size": numbers(draw, sites, "0.2", "1.2", "0.1", sum(need.values())),
            "penalty": one_of(draw, *PENALTIES) / piece}
    return Case(FACILITIES + draw.choice(LINKS) + sometimes(draw, 0.5, SIZES), data, least_m=sum(need.values()))


def some_rows(draw, unit):
    """One of two rows must hold, or k of n."""
    is_pair, piece = draw.random() < 0.3, unit(*AMOUNT_UNITS)
    goods, rules = numbered(draw.randint(2, 3)), numbered(2 if is_pair else draw.randint(3, 5))
    data = {"GOODS": goods, "RULES": rules, "gain": numbers(draw, goods, 1, 9, "0.1", 1 / piece),
            "use": numbers(draw, product(rules, goods), 0, 6, "0.5"), "most": piece * one_of(draw, 20, 100, 400),
            "limit": numbers(draw, rules, 5, 90, draw.choice([1, "0.1"]), piece), "k": draw.randint(1, len(rules) - 1)}
    return Case(SOME_ROWS + (EITHER_OR if is_pair else draw.choice(K_OF_N)), data, least_m=18 * data["most"])


def contracts(draw, unit):
    """A fee is earned only with a least amount, which the plant may be unable to make."""
    deals, piece = numbered(draw.randint(2, 5)), unit(*AMOUNT_UNITS)
    data = {"DEALS": deals, "fee": numbers(draw, deals, 5, 60), "cost": numbers(draw, deals, 0, 3, "0.05", 1 / piece),
            "least": numbers(draw, deals, "0.5", 15, "0.1", piece), "most": numbers(draw, deals, 4, 20, 1, piece),
            "room": piece * number(draw, 5, 8 * len(deals))}
    return Case(CONTRACTS + sometimes(draw, 0.5, IF_THEN), data, least_m=20 * piece)


def tariffs(draw, unit):
    """The plan that is picked sets the bill, by an equality with an M on each side."""
    sites, plans, piece = numbered(draw.randint(1, 3)), numbered(draw.randint(2, 3)), unit("0.1", 1000)
    pairs, coin = list(product(sites, plans)), unit(100, 1000)
    data = {"SITES": sites, "PLANS": plans, "base": numbers(draw, pairs, 0, 60, "0.05", coin),
            "rate": numbers(draw, pairs, "0.1", 4, "0.01", coin / piece), "top": numbers(draw, pairs, 10, 90, 5, piece),
            "need": piece * number(draw, 5, 65 * len(sites), "0.5")}
    return Case(TARIFFS % draw.choice(["", " >= 0"]), data, least_m=500 * max(coin, piece))


def tankers(draw, unit):
    """The cargo is a little more than some whole loads, and each is as large as an M."""
    ships, tonne = numbered(draw.randint(1, 3)), unit("0.1", 1000)
    size = numbers(draw, ships, 1, 9, 1, tonne * 10**draw.randint(4, 8))
    cargo = sum(draw.randint(0, 2) * size[s] for s in ships) + tonne * one_of(draw, 0, "0.5", 1, "2.35", 40)
    hire, penalty = numbers(draw, ships, 100, 900, 10), one_of(draw, *PENALTIES) / tonne

    def plan(counts):
        trips = dict(zip(ships, counts))
        left = max(0, cargo - sum(size[s] * trips[s] for s in ships))
        return sum(hire[s] * trips[s] for s in ships) + penalty * left, {"trips": trips, "left": left}

    truth = best_of(map(plan, product(*(range(cargo // size[s] + 2) for s in ships))))
    return Case(TANKERS, {"SHIPS": ships, "size": size, "hire": hire, "cargo": cargo, "penalty": penalty}, truth)


def projects(draw, unit):
    """The budget falls just short of what some projects cost together."""
    names, coin = numbered(draw.randint(2, 6)), unit("0.1", 1000)
    cost, gain = numbers(draw, names, 10**4, 10**5, 1, coin), numbers(draw, names, 1, 30)
    budget = sum(cost[p] for p in draw.sample(names, 2)) - coin * one_of(draw, 0, 1, 3)
    choices = ([p for p, pick in zip(names, picks) if pick] for picks in product([0, 1], repeat=len(names)))
    plans = ((sum(gain[p] for p in funded), {"fund": dict.fromkeys(funded, 1), "spend": {p: cost[p] for p in funded}})
             for funded in choices if sum(cost[p] for p in funded) <= budget)
    return Case(PROJECTS, {"PROJECTS": names, "cost": cost, "gain": gain, "budget": budget}, best_of(plans, max))


check = partial(check_claims, [fixed_charges, fixed_charges, facilities, facilities, some_rows, contracts, tariffs,
                               projects, tankers])
