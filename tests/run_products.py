#!/usr/bin/env python3
"""Random small models with products, against a search that shares nothing with Echelon: run_products.py [COUNT]

Each model has one continuous variable in its products beside integers, or is a bilevel one with a quadratic follower
whose answer has a closed form. A fine grid then gives a value that the optimum must match or beat, and the reported
point must really have the reported value. A follower of several periods has its optimum at a breakpoint.
"""

import itertools
import json
import random
import sys
import tempfile
from functools import partial
from pathlib import Path

from harness import ECHELON, expect, run, run_all, thinned

STEPS = 400


def grid(lower, upper, steps=STEPS):
    return [lower + (upper - lower) * k / steps for k in range(steps + 1)]


def polynomial(draw, names, terms):
    """As text that both Echelon and Python read."""
    parts = [f"{draw.randint(-6, 6)} * {name}" for name in names]
    for _ in range(terms):
        parts.append(" * ".join([str(draw.randint(-4, 4)), *draw.choices(names, k=draw.choice([2, 2, 3]))]))
    return " + ".join(parts)


def solve(text):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "m.scm").write_text(text)
        return json.loads(run([ECHELON, "m.scm", "--json", "--time-limit", "60"], Path(folder)).stdout)


def judge(text, best, value_at):
    """`best` is the least value found on the grid, or None; `value_at` gives None at a point that is not feasible."""
    result = solve(text)
    if best is None and result["status"] == "infeasible":
        return
    expect(result["status"] == "optimal", f"{result['status']} {result.get('reason')}, but the grid has {best}:\n{text}")
    found, own = result["objective"], value_at(result["variables"], 1e-4)
    expect(own is not None and abs(own - found) <= 1e-3 * max(1, abs(found)), f"the point is worth {own}, not {found}:\n{text}")
    expect(best is None or found <= best + 1e-5 * max(1, abs(best)), f"{found}, but the grid has {best}:\n{text}")


def least(points, value_at):
    return min((value for point in points if (value := value_at(point, 0)) is not None), default=None)


def mixed_model(seed):
    draw = random.Random(seed)
    kinds = {"x": "", "y": draw.choice(["", "integer,"]), "n": "integer,"}
    ranges = {name: (lower := draw.randint(-4, 1), lower + draw.randint(1, 5)) for name in kinds}
    objective, row, limit = polynomial(draw, list(kinds), 3), polynomial(draw, list(kinds), 2), draw.randint(-6, 10)
    text = "".join(f"var {name} {kinds[name]} >= {ranges[name][0]}, <= {ranges[name][1]};\n" for name in kinds)
    text += f"minimize z: {objective};\ns.t. c: {row} <= {limit};\n"
    value, activity = (eval(f"lambda x, y, n: {formula}") for formula in (objective, row))

    def value_at(point, slack):
        return value(**point) if activity(**point) <= limit + slack else None

    axes = [range(lower, upper + 1) if kinds[name] else grid(lower, upper, 40) for name, (lower, upper) in ranges.items()]
    judge(text, least((dict(zip(kinds, point)) for point in itertools.product(*axes)), value_at), value_at)


def bilevel_model(seed):
    """Each follower wants y = (a x + b) / 2 c, within 0 and a cap that falls with x."""
    draw = random.Random(seed)
    followers = {name: (draw.randint(-4, 4), draw.randint(-5, 9), draw.randint(1, 3), draw.randint(5, 9)) for name in "uv"}
    objective = polynomial(draw, ["x", "u", "v"], 3)
    text = f"leader {{ var x >= 0, <= 5; minimize z: {objective}; }}\n"
    for name, (a, b, c, cap) in followers.items():
        text += (f"follower f{name} {{ var {name} >= 0; maximize g{name}: ({a} * x + {b}) * {name} - {c} * {name}^2;"
                 f" s.t. c{name}: {name} + x <= {cap}; }}\n")
    value = eval(f"lambda x, u, v: {objective}")

    def value_at(point, _):
        x = point["x"]
        return value(x, *(max(0, min((a * x + b) / (2 * c), cap - x)) for a, b, c, cap in followers.values()))

    judge(text, least(({"x": x} for x in grid(0, 5)), value_at), value_at)


def periods_model(seed):
    """In each of four periods, the follower shares out as much as two limits allow. It can do so in too many ways for regimes,
    so the periods get secants. The leader may raise x above 0 in two of them."""
    draw = random.Random(seed)
    periods = [[draw.randint(*span) for span in ((1, 3), (2, 5), (6, 11), (-9, 2), (1, 4), (0, 6))] for _ in range(4)]
    text = "leader { var x{0..3} >= 0, <= 5; var on{0..3} binary; s.t. few: sum{t in 0..3} on[t] <= 2;\n"
    text += "s.t. tie{t in 0..3}: x[t] <= 5 * on[t]; minimize z: 0"
    text += "".join(f" + {c} * x[{t}] + {d} * total[{t}] + {e} * on[{t}]" for t, (_, _, _, c, d, e) in enumerate(periods))
    text += "; }\nfollower f { var y{0..3, 1..4} >= 0, <= 4; var total{t in 0..3} = sum{k in 1..4} y[t,k];\n"
    text += "maximize g: sum{t in 0..3} total[t];\n"
    text += "".join(f"s.t. rise{t}: total[{t}] <= {a} * x[{t}] + {b}; s.t. cap{t}: total[{t}] <= {cap};\n"
                    for t, (a, b, cap, *_) in enumerate(periods)) + "}\n"
    idle = sum(d * b for _, b, _, _, d, _ in periods)
    gains = sorted(min(0, *(c * x + d * (min(a * x + b, cap) - b) + e for x in (5, min(5, (cap - b) / a))))
                   for a, b, cap, c, d, e in periods)
    result = solve(text)
    expect(result["status"] == "optimal" and abs(result["objective"] - idle - sum(gains[:2])) < 1e-4,
           f"{result['status']} {result.get('objective')}, not {idle + sum(gains[:2])}:\n{text}")


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 30
    run_all(thinned((f"{model.__name__} {seed}", partial(model, seed))
                    for model in (mixed_model, bilevel_model, periods_model) for seed in range(count)))
