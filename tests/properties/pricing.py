"""A maker over shops that compete on price, and perhaps on service, with greenness and with bounds or without.

The witness comes from backward induction: the shops' equilibrium by repeated best replies, and the maker's choices by
one parabola after another.
"""

import math
from dataclasses import dataclass

from harness import expect
from properties._smooth import TOLERANCE, Smooth, Variable, check_smooth, rounded, value_of

QUICK = 10


@dataclass
class Shop:
    demand: str
    margin: str
    decisions: list


@dataclass
class Game(Smooth):
    shops: list = None

    def lines(self):
        theirs = [name for shop in self.shops for name in shop.decisions]
        lines = [own.declaration(name) for name, own in self.variables.items() if name not in theirs]
        for j, shop in enumerate(self.shops):
            lines += [
                f"follower shop{j} {{",
                *(f"    {self.variables[name].declaration(name)}" for name in shop.decisions),
                f"    maximize margin{j}: {shop.margin};",
                "}",
            ]
        return [*lines, f"maximize goal: {self.objective};"]

    def best_along(self, name, height, point):
        """The top of a parabola through three points, within the bounds."""
        own, step = self.variables[name], 1e-2 * max(1, abs(point[name]))
        below, here, above = (height(point | {name: point[name] + k * step}) for k in (-1, 0, 1))
        bend = 2 * here - above - below
        return min(max(point[name] + (step * (above - below) / (2 * bend) if bend > 0 else 0), own.lower), own.upper)

    def equilibrium(self, point, rounds):
        point = dict(point)
        for _ in range(rounds):
            for shop, code in zip(self.shops, self.margins):
                for name in shop.decisions:
                    point[name] = self.best_along(name, lambda at: eval(code, {}, at), point)
        return point

    def induce(self, choices, start):
        self.margins = [compile(shop.margin, "margin", "eval") for shop in self.shops]
        point = self.equilibrium(start, 20)
        for _ in range(4):
            for name in choices:
                best = self.best_along(name, lambda at: value_of(self.objective, self.equilibrium(at, 8)), point)
                point = self.equilibrium(point | {name: best}, 12)
        self.witness = self.equilibrium(point, 60)

    def value(self, point):
        for shop, code in zip(self.shops, self.margins):
            for name in shop.decisions:
                reply = point | {name: self.best_along(name, lambda at: eval(code, {}, at), point)}
                expect(
                    eval(code, {}, reply) - eval(code, {}, point) <= TOLERANCE * max(1, abs(eval(code, {}, point))),
                    f"broken point: the owner of {name} can gain",
                )
        return super().value(point)


def game(draw):
    count, unit, market = (
        draw.choice([1, 2, 2, 3, 3, 4, 5]),
        draw.choice([1, 1, 1, 0.1, 20]),
        draw.choice([1, 1, 1, 100]),
    )
    has_service, is_green, is_uniform = (draw.random() < chance for chance in (0.7, 0.5, 0.2))
    own, cross, cost = rounded(draw, 1.5, 3, 2), rounded(draw, 0.1, 1, 2), rounded(draw, 5 * unit, 20 * unit, 2)
    pull, rivalry, effort = rounded(draw, 0.3, 1.2, 2), draw.choice([0, 0.1, 0.3]), rounded(draw, 1, 4, 2)
    wholesale = ["w0"] * count if is_uniform else [f"w{j}" for j in range(count)]
    tops = {
        kind: draw.choice([math.inf, math.inf, far, near])
        for kind, far, near in (
            ("w", 1000 * unit, 35 * unit),
            ("p", 1e4 * unit, 300 * unit),
            ("s", 1000, 3),
            ("g", 1000, 1),
        )
    }
    if math.isinf(tops["w"]) and math.isfinite(
        tops["p"]
    ):  # or a shop at its top price might still sell, at any wholesale price
        tops |= {"p": 1e4 * unit, "g": min(tops["g"], 1000)}
    shops = []
    for j in range(count):
        others = [
            f"{cross / unit / (count - 1):.3g} * p{k}" + f" - {rivalry / count:.2g} * s{k}" * has_service
            for k in range(count)
            if k != j
        ]
        demand = " + ".join(
            [
                f"{draw.randint(80, 150)} - {own / unit:.3g} * p{j}",
                *others,
                *[f"{pull} * s{j}"] * has_service,
                *["0.8 * g"] * is_green,
            ]
        )
        shops.append(
            Shop(
                f"{market} * ({demand})",
                f"(p{j} - {wholesale[j]}) * {market} * ({demand})"
                + f" - {effort * unit * market:.3g} * s{j}**2" * has_service,
                [f"p{j}", *[f"s{j}"] * has_service],
            )
        )
    choices = [*dict.fromkeys(wholesale), *["g"] * is_green]
    variables = {
        name: Variable(0, tops[name[0]]) for name in [*choices, *(name for shop in shops for name in shop.decisions)]
    }
    profit = " + ".join(f"({w} - {cost}) * {shop.demand}" for w, shop in zip(wholesale, shops))
    made = Game(
        variables,
        profit + f" - {rounded(draw, 4, 20, 2) * unit * market:.3g} * g**2" * is_green,
        None,
        maximise=True,
        shops=shops,
    )
    made.induce(choices, {name: 30 * unit * (name[0] in "wp") for name in variables})
    return made


def check(draw, folder):
    return check_smooth([game], draw, folder)
