"""Jobs kept apart by big-M rows, against Smith's rule and the enumeration of their orders."""

import math
from functools import partial
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, permutations, product

from properties._cases import Case, best_of, number, numbered, numbers, one_of, sometimes
from properties._claims import check_claims

QUICK = 8
TIME_UNITS = ("0.25", 24, 60, 3600)

JOBS = """
set JOBS; param hours{JOBS}; param release{JOBS}; param horizon; param M;
var start{j in JOBS} >= release[j]%s;
"""
DISJUNCTIONS = ["""
var first{i in JOBS, j in JOBS: i < j} binary;
s.t. before{i in JOBS, j in JOBS: i < j}: start[i] + hours[i] <= start[j] + M * (1 - first[i,j]);
s.t. behind{i in JOBS, j in JOBS: i < j}: start[j] + hours[j] <= start[i] + M * first[i,j];
""", """
var first{i in JOBS, j in JOBS: i <> j} binary;
s.t. apart{i in JOBS, j in JOBS: i <> j}: start[j] - start[i] >= hours[i] - M * (1 - first[i,j]);
s.t. either{i in JOBS, j in JOBS: i < j}: first[i,j] + first[j,i] = 1;
""", """
var first{i in JOBS, j in JOBS: i < j} binary;
s.t. apart{i in JOBS, j in JOBS: i < j}: hours[j] <= start[i] - start[j] + M * first[i,j] <= M - hours[i];
"""]
AIMS = {"waiting": """
param weight{JOBS};
minimize waiting: sum{j in JOBS} weight[j] * (start[j] + hours[j]);
""", "tardiness": """
param weight{JOBS}; param due{JOBS};
var tardy{JOBS} >= 0;
s.t. overdue{j in JOBS}: tardy[j] >= start[j] + hours[j] - due[j];
minimize tardiness: sum{j in JOBS} weight[j] * tardy[j];
""", "fines": """
param weight{JOBS}; param due{JOBS};
var late{JOBS} binary;
s.t. punctual{j in JOBS}: start[j] + hours[j] <= due[j] + M * late[j];
minimize fines: sum{j in JOBS} weight[j] * late[j];
""", "makespan": """
var span;
s.t. last{j in JOBS}: span >= start[j] + hours[j];
minimize makespan: span;
"""}
DEADLINES = """
param deadline{JOBS};
s.t. in_time{j in JOBS}: start[j] + hours[j] <= deadline[j];
"""
TWO_MACHINES = """
set MACHINES;
var on{JOBS, MACHINES} binary;
var first{i in JOBS, j in JOBS: i < j} binary;
s.t. placed{j in JOBS}: sum{m in MACHINES} on[j,m] = 1;
s.t. before{i in JOBS, j in JOBS, m in MACHINES: i < j}:
    start[i] + hours[i] <= start[j] + M * (3 - first[i,j] - on[i,m] - on[j,m]);
s.t. behind{i in JOBS, j in JOBS, m in MACHINES: i < j}:
    start[j] + hours[j] <= start[i] + M * (2 + first[i,j] - on[i,m] - on[j,m]);
"""
SHOP = """
set JOBS; set MACHINES; set STEPS dimen 3; param hours{JOBS, MACHINES}; param horizon; param M;
var start{JOBS, MACHINES} >= 0%s;
var first{i in JOBS, j in JOBS, m in MACHINES: i < j} binary;
var span >= 0;
minimize makespan: span;
s.t. route{(j,a,b) in STEPS}: start[j,b] >= start[j,a] + hours[j,a];
s.t. last{j in JOBS, m in MACHINES}: span >= start[j,m] + hours[j,m];
s.t. before{i in JOBS, j in JOBS, m in MACHINES: i < j}: start[j,m] >= start[i,m] + hours[i,m] - M * (1 - first[i,j,m]);
s.t. behind{i in JOBS, j in JOBS, m in MACHINES: i < j}: start[i,m] >= start[j,m] + hours[j,m] - M * first[i,j,m];
"""
WISHES = """
set JOBS; set WISHES dimen 2; param hours{JOBS}; param worth{WISHES}; param horizon; param M;
var start{JOBS} >= 0%s;
var grant{WISHES} binary;
maximize granted: sum{(i,j) in WISHES} worth[i,j] * grant[i,j];
s.t. wish{(i,j) in WISHES}: start[j] >= start[i] + hours[i] - M * (1 - grant[i,j]);
"""


def durations(draw, keys, hour):
    return numbers(draw, keys, "0.1", draw.choice([2, 4, 12]), one_of(draw, "0.05", "0.1", "0.25", 1), hour)


def horizon_of(hours, latest_release=0):
    return math.ceil(latest_release) + sum(map(math.ceil, hours.values()))


def clock(draw, whole_share=0.25):
    """The attributes of the starts, and what rounds a time to one."""
    whole = sometimes(draw, whole_share, ", integer")
    return sometimes(draw, 0.4, ", <= horizon") + whole, math.ceil if whole else lambda time: time


def starts_in(order, hours, rounded=lambda time: time, release=None):
    start, free = {}, 0
    for j in order:
        start[j] = rounded(max(free, release[j] if release else 0))
        free = start[j] + hours[j]
    return start


def job_data(draw, count, hour):
    jobs = numbered(count)
    hours = durations(draw, jobs, hour)
    return {"JOBS": jobs, "hours": hours, "weight": numbers(draw, jobs, 1, 9, draw.choice([1, 1, "0.1"])),
            "release": dict.fromkeys(jobs, 0), "horizon": horizon_of(hours)}


def plan(aim, data, start):
    """The value and the point of a schedule, or None if it misses a deadline."""
    end = {j: start[j] + data["hours"][j] for j in start}
    if any(end[j] > limit for j, limit in data.get("deadline", {}).items()):
        return None
    tardy = {j: max(0, end[j] - due) for j, due in data.get("due", {}).items()}
    late, span = {j: tardy[j] > 0 for j in tardy}, max(end.values())
    weighed = {"waiting": end, "tardiness": tardy, "fines": late}.get(aim)
    return (sum(data["weight"][j] * weighed[j] for j in start) if weighed else span,
            {"start": start, "tardy": tardy, "late": late, "span": span,
             "first": {pair: True for pair in combinations(start, 2)}})


def by_ratio(jobs, data):
    return starts_in(sorted(jobs, key=lambda j: data["hours"][j] / data["weight"][j]), data["hours"])


def smith(draw, unit):
    data = job_data(draw, draw.choice([3, 4, 5, 5]), unit(*TIME_UNITS))
    text = JOBS % clock(draw, 0)[0] + draw.choice(DISJUNCTIONS) + AIMS["waiting"]
    return Case(text, data, best_of([plan("waiting", data, by_ratio(data["JOBS"], data))]), 2 * data["horizon"])


def release_dates(draw, unit):
    hour, aim, (attributes, rounded) = unit(*TIME_UNITS), draw.choice(list(AIMS)), clock(draw)
    data, deadlines = job_data(draw, draw.randint(3, 5), hour), sometimes(draw, 0.4, DEADLINES)
    jobs, hours = data["JOBS"], data["hours"]
    work = sum(hours.values()) / hour
    release = numbers(draw, jobs, 0, draw.choice([0, work / 2, work / 2]), "0.1", hour)
    for name, slack in [("due", work / 2)] + [("deadline", work * 5 / 4)] * bool(deadlines):
        data[name] = {j: release[j] + hours[j] + hour * number(draw, 0, slack, "0.05") for j in jobs}
    data |= {"release": release, "horizon": horizon_of(hours, max(release.values()))}
    text = JOBS % attributes + draw.choice(DISJUNCTIONS) + AIMS[aim] + deadlines
    plans = (plan(aim, data, starts_in(order, hours, rounded, release)) for order in permutations(jobs))
    return Case(text, data, best_of(plans), 2 * data["horizon"])


def two_machines(draw, unit):
    data = job_data(draw, draw.randint(3, 4), unit(*TIME_UNITS)) | {"MACHINES": [1, 2]}

    def shared_out(places):
        on = list(zip(data["JOBS"], places))
        one, two = (by_ratio([j for j, place in on if place == m], data) for m in (1, 2))
        value, point = plan("waiting", data, one | two)
        return value, point | {"on": dict.fromkeys(on, 1)}

    text = JOBS % clock(draw, 0)[0] + TWO_MACHINES + AIMS["waiting"]
    return Case(text, data, best_of(map(shared_out, product([1, 2], repeat=len(data["JOBS"])))), 2 * data["horizon"])


def shop_plan(steps, hours, rounded, orders):
    """With an order of the jobs for each machine. None if they wait for each other in a circle."""
    waits, start = {operation: [] for operation in hours}, {}
    first = [(i, j, m) for m, order in enumerate(orders, 1) for i, j in combinations(order, 2)]
    for j, a, b in steps:
        waits[j, b].append((j, a))
    for i, j, m in first:
        waits[j, m].append((i, m))
    try:
        for operation in TopologicalSorter(waits).static_order():
            start[operation] = rounded(max((start[other] + hours[other] for other in waits[operation]), default=0))
    except CycleError:
        return None
    span = max(start[operation] + hours[operation] for operation in hours)
    return span, {"start": start, "span": span, "first": dict.fromkeys(first, 1)}


def shop(draw, unit):
    """A flow shop if all jobs take the same route."""
    jobs, machines = map(numbered, draw.choice([(2, 3), (2, 4), (3, 2), (3, 3), (3, 3), (4, 2)]))
    is_flow, (attributes, rounded) = draw.random() < 0.4, clock(draw)
    routes = {j: machines if is_flow else draw.sample(machines, len(machines)) for j in jobs}
    steps = [(j, a, b) for j in jobs for a, b in zip(routes[j], routes[j][1:])]
    hours = durations(draw, product(jobs, machines), unit(*TIME_UNITS))
    truth = best_of(map(partial(shop_plan, steps, hours, rounded), product(permutations(jobs), repeat=len(machines))))
    data = {"JOBS": jobs, "MACHINES": machines, "STEPS": steps, "hours": hours, "horizon": horizon_of(hours)}
    return Case(SHOP % attributes, data, truth, 2 * data["horizon"])


def wishes(draw, unit):
    """Wishes that one job follow another, of which some form circles."""
    data, (attributes, rounded) = job_data(draw, draw.randint(3, 5), unit(*TIME_UNITS)), clock(draw)
    pairs = sorted(draw.sample(list(permutations(data["JOBS"], 2)), len(data["JOBS"]) + draw.randint(1, 3)))
    data |= {"WISHES": pairs, "worth": numbers(draw, pairs, 1, draw.choice([1, 9]))}

    def granted(order):
        grant = {pair: 1 for pair in combinations(order, 2) if pair in pairs}
        return sum(map(data["worth"].get, grant)), {"start": starts_in(order, data["hours"], rounded), "grant": grant}

    return Case(WISHES % attributes, data, best_of(map(granted, permutations(data["JOBS"])), max), 2 * data["horizon"])


check = partial(check_claims, [smith, smith, release_dates, release_dates, release_dates, two_machines, shop, shop,
                               wishes])
