"""Round trips through 4 to 7 cities, with a large M against subtours, and the enumeration of all tours."""

import math
from fractions import Fraction
from functools import partial
from itertools import permutations

from properties._cases import Case, best_of, number, numbered, numbers, one_of, sometimes
from properties._claims import check_claims

QUICK = 6

TOUR = """
set CITIES; set ROADS dimen 2; param length{ROADS}; param M;
var go{ROADS} binary;
s.t. leave{c in CITIES}: sum{(i,j) in ROADS: i = c} go[i,j] = 1;
s.t. enter{c in CITIES}: sum{(i,j) in ROADS: j = c} go[i,j] = 1;
"""
DISTANCE = "minimize distance: sum{(i,j) in ROADS} length[i,j] * go[i,j];"
RANKS = ["s.t. onward{(i,j) in ROADS: j <> 1}: rank[j] >= rank[i] + 1 - M * (1 - go[i,j]);",
         "s.t. onward{(i,j) in ROADS: i <> 1 and j <> 1}: rank[i] - rank[j] + M * go[i,j] <= M - 1;"]
LOADS = """
param parcel{CITIES};
var load{ROADS} >= 0;
s.t. carried{(i,j) in ROADS}: load[i,j] <= M * go[i,j];
s.t. dropped{c in CITIES: c <> 1}:
    sum{(i,j) in ROADS: j = c} load[i,j] - sum{(i,j) in ROADS: i = c} load[i,j] = parcel[c];
"""
WINDOWS = """
param opens{CITIES}; param closes{CITIES}; param stay;
var arrive{c in CITIES} >= opens[c]%s;
s.t. onward{(i,j) in ROADS: j <> 1}: arrive[i] + stay + length[i,j] <= arrive[j] + M * (1 - go[i,j]);
"""
CLOSING = [(", <= closes[c]", ""), ("", "s.t. in_time{c in CITIES}: arrive[c] <= closes[c];")]
RETURN = """
var back >= 0;
s.t. home{(i,j) in ROADS: j = 1}: back >= arrive[i] + stay + length[i,j] - M * (1 - go[i,j]);
minimize duration: back;
"""


def road_map(draw, count, mile):
    """Cities lie in two clusters, so that subtours tempt. Some maps have detours one way, or lack some roads."""
    cities, step, detour = numbered(count), one_of(draw, "0.01", "0.1", 1), draw.choice([0, 0, 8])
    place = {c: (draw.randint(0, 20) + 40 * draw.randint(0, 1), draw.randint(0, 20)) for c in cities}
    roads = list(permutations(cities, 2))
    roads = sorted(draw.sample(roads, len(roads) - draw.choice([0, 0, count - 2])))
    length = {(i, j): mile * (step * round(Fraction(math.dist(place[i], place[j])) / step + 1)
                              + number(draw, 0, detour, step)) for i, j in roads}
    return {"CITIES": cities, "ROADS": roads, "length": length}


def tours(data):
    """Each as its roads, from city 1."""
    trips = (list(zip((1, *order), (*order, 1))) for order in permutations(data["CITIES"][1:]))
    return [trip for trip in trips if all(road in data["length"] for road in trip)]


def driven(data, trip, **point):
    return sum(data["length"][road] for road in trip), point | {"go": dict.fromkeys(trip, 1)}


def ranks(draw, unit):
    """Miller, Tucker and Zemlin's rows."""
    data = road_map(draw, draw.randint(4, 7), unit("0.001", "1.609", 1000))
    limit = sometimes(draw, 0.5, f", <= {len(data['CITIES'])}")
    text = f"{TOUR}{DISTANCE} var rank{{CITIES}} >= 1{limit}{sometimes(draw, 0.3, ', integer')}; {draw.choice(RANKS)}"
    plans = (driven(data, trip, rank={i: k for k, (i, _) in enumerate(trip, 1)}) for trip in tours(data))
    return Case(text, data, best_of(plans), len(data["CITIES"]))


def loads(draw, unit):
    """Every parcel comes from city 1."""
    data = road_map(draw, draw.randint(4, 6), 1)
    parcel = data["parcel"] = numbers(draw, data["CITIES"], "0.5", 9, "0.5", unit("0.1", 1000))
    plans = (driven(data, trip, load={road: sum(parcel[j] for _, j in trip[k:-1]) for k, road in enumerate(trip)})
             for trip in tours(data))
    return Case(TOUR + DISTANCE + LOADS, data, best_of(plans), sum(parcel.values()))


def timed(data, trip):
    """The earliest arrivals, and the time of return."""
    arrive = {1: data["opens"][1]}
    for i, j in trip:
        time = arrive[i] + data["stay"] + data["length"][i, j]
        if j == 1:
            return arrive, time
        arrive[j] = max(time, data["opens"][j])


def windows(draw, unit):
    minute, is_by_time = unit("0.1", 60, 1000), draw.random() < 0.4
    data = road_map(draw, draw.randint(4, 5 if is_by_time else 7), minute)
    day, width = 20 * len(data["CITIES"]), draw.choice([60, 150, 400])
    opens = numbers(draw, data["CITIES"], 0, day, 5, minute) | {1: 0}
    data |= {"opens": opens, "closes": {c: opens[c] + minute * number(draw, 30, width, 5) for c in opens},
             "stay": minute * one_of(draw, 0, "0.25", "2.35", 10)}

    def plan(trip):
        arrive, back = timed(data, trip)
        distance, point = driven(data, trip, arrive=arrive, back=back)
        return (back if is_by_time else distance, point) if all(arrive[c] <= data["closes"][c] for c in opens) else None

    bound, row = draw.choice(CLOSING)
    text = TOUR + WINDOWS % bound + row + (RETURN if is_by_time else DISTANCE)
    return Case(text, data, best_of(map(plan, tours(data))), minute * (day + width + 100))


check = partial(check_claims, [ranks, ranks, loads, windows, windows])
