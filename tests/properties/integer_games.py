"""Linear games with integer and mixed followers, optimistic and pessimistic, against enumeration in exact arithmetic.

A follower has at most one continuous variable, so for each choice of its integers its answers are an interval. A
continuous leader is tried on a grid, which gives a solution but perhaps not the best.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from harness import expect
from properties._verdicts import check_game

QUICK = 40
GRID = 24


@dataclass
class Row:
    """The terms are at most the limit; with a condition, only while that binary is 1."""

    terms: dict
    limit: int
    condition: str = None

    def excess(self, point):
        return (total(self.terms, point) - self.limit) * (point[self.condition] if self.condition else 1)

    def text(self):
        return f"{self.condition} = 1 ==> " * bool(self.condition) + f"{written(self.terms)} <= {self.limit}"


def total(terms, point):
    """A key is a name, or two that are multiplied."""
    return sum(c * point[key[0]] * (point[key[1]] if len(key) > 1 else 1) for key, c in terms.items())


def written(terms):
    return " + ".join(f"{c} * {' * '.join(key)}" for key, c in terms.items()) or "0"


@dataclass
class Game:
    tops: dict  # of each variable, from 0. The leader's begin with x, and the follower's continuous one is z
    is_whole: bool  # whether the leader's are
    goal: dict
    cost: dict
    coupling: list
    rows: list
    is_pessimistic: bool

    def text(self):
        def block(own, objective, rows, label):
            kinds = {name: "" if name == "z" or (name[0] == "x" and not self.is_whole) else "integer," for name in own}
            lines = [f"var {name} {kinds[name]} >= 0, <= {self.tops[name]};" for name in own]
            lines = [line.replace("integer, >= 0, <= 1;", "binary;") for line in lines]
            lines += [f"minimize {label}: {written(objective)};"]
            lines += [f"s.t. {label}{i}: {row.text()};" for i, row in enumerate(rows)]
            return "".join(f"    {line}\n" for line in lines)

        return (
            f"leader {{\n{block(self.named('x'), self.goal, self.coupling, 'top')}}}\n"
            f"follower f {'pessimistic ' * self.is_pessimistic}{{\n"
            f"{block(self.named('yz'), self.cost, self.rows, 'own')}}}\n"
        )

    def named(self, letters):
        return [name for name in self.tops if name[0] in letters]

    def span(self, point, rows, low, high, give=0):
        """The values of z at which the rows hold, as the ends of an interval, or as nothing."""
        for row in rows:
            level = row.excess(point | {"z": 0}) - give
            slope = row.excess(point | {"z": 1}) - give - level
            if slope == 0 and level > 0:
                return []
            low, high = max(low, -level / slope) if slope < 0 else low, min(high, -level / slope) if slope > 0 else high
        return [low, high] if low <= high else []

    def stretches(self, choice, give=0):
        """Each stretch of the follower's answers, with its least cost, and the ends of the part that has that cost."""
        for values in product(*(range(self.tops[name] + 1) for name in self.named("y"))):
            point = choice | {name: Fraction(value) for name, value in zip(self.named("y"), values)}
            ends = self.span(point, self.rows, Fraction(0), Fraction(self.tops.get("z", 0)), give)
            costs = [total(self.cost, point | {"z": z}) for z in ends]
            if ends:
                yield min(costs), point, [z for z, cost in zip(ends, costs) if cost == min(costs)]

    def worth(self, choice):
        stretches = list(self.stretches(choice))
        least, values = min((own[0] for own in stretches), default=None), []
        for _, point, ends in (own for own in stretches if own[0] == least):
            allowed = self.span(point, self.coupling, ends[0], ends[-1])
            if self.is_pessimistic and allowed != [ends[0], ends[-1]]:
                return None
            values += [total(self.goal, point | {"z": z}) for z in allowed]
        return (max if self.is_pessimistic else min)(values, default=None)

    def witness(self):
        steps = 1 if self.is_whole else GRID if len(self.named("x")) == 1 else 2
        grids = [[Fraction(k, steps) for k in range(steps * self.tops[name] + 1)] for name in self.named("x")]
        values = (self.worth(dict(zip(self.named("x"), choice))) for choice in product(*grids))
        return min((value for value in values if value is not None), default=None)

    def check_point(self, variables, objective):
        point = {name: Fraction(variables.get(name, 0)) for name in self.tops} | {"z": Fraction(variables.get("z", 0))}
        expect(all(row.excess(point) <= 2e-5 for row in self.rows + self.coupling), "broken point: a row")
        expect(abs(total(self.goal, point) - objective) <= 1e-5 * max(1, abs(objective)), "wrong objective")
        choice = {name: point[name].limit_denominator(10**8) for name in self.named("x")}
        least = min((own[0] for own in self.stretches(choice)), default=None)
        expect(least is None or total(self.cost, point) - least <= 1e-4, "broken point: the follower can gain")
        if self.is_pessimistic and least is not None:
            worst = self.worth(choice)
            expect(worst is not None and worst - objective <= 1e-4, "broken point: a best answer is worse")


def terms_of(draw, names, low, high, share=0.8):
    return {(name,): c for name in names if draw.random() < share and (c := draw.randint(low, high))}


def general(draw):
    is_whole = draw.random() < 0.55
    tops = {f"x{i}": draw.choice([1, 3, 5]) for i in range(draw.randint(1, 2))}
    tops |= {f"y{i}": draw.choice([1, 1, 2, 4]) for i in range(draw.choice([0, 1, 1, 2, 2, 3]))}
    tops |= {"z": draw.randint(2, 6)} if "y0" not in tops or draw.random() < 0.35 else {}
    own = [name for name in tops if name[0] != "x"]
    is_pessimistic = "y0" not in tops or draw.random() < 0.3
    cost = terms_of(draw, own, *draw.choice([(-1, 1), (-6, 4)])) | {(own[0],): draw.choice([-2, -1, 1])}
    has_prices = "y0" in tops and draw.random() < 0.3
    cost |= {("x0", name): draw.randint(1, 3) for name in own if has_prices and name != "z" and draw.random() < 0.7}
    in_rows = own if has_prices and draw.random() < 0.6 else list(tops)
    rows = [
        Row(terms_of(draw, in_rows, -4, 5) | {(draw.choice(own),): draw.randint(1, 4)}, draw.randint(0, 9))
        for _ in range(draw.randint(1, 3))
    ]
    if tops.get("y0") == 1 and draw.random() < 0.2:
        rows[0].condition = "y0"
    coupling = [Row(terms_of(draw, tops, -3, 4, 1), draw.randint(1, 9)) for _ in range(draw.choice([0, 0, 1, 2]))]
    goal = terms_of(draw, tops, -9, 9) | {("x0",): draw.choice([-3, -1, 1, 2])}
    return Game(tops, is_whole, goal, cost, coupling, rows, is_pessimistic)


def interdiction(draw):
    """Of a knapsack, or of a cover."""
    count, sign = draw.randint(3, 5), draw.choice([1, 1, -1])
    items, blocks = [f"y{i}" for i in range(count)], [f"x{i}" for i in range(count)]
    cost = {(name,): -sign * draw.randint(1, 20) for name in items}
    rows = [
        Row({(y,): sign * draw.randint(1, 9) for y in items}, sign * draw.randint(4, 14))
        for _ in range(draw.choice([1, 1, 2]))
    ]
    rows += [Row({(y,): 1, (x,): 1}, 1) for x, y in zip(blocks, items)]
    goal = draw.choice([{key: -c for key, c in cost.items()}, terms_of(draw, items + blocks, -9, 9, 1)])
    budget = Row({(x,): draw.randint(1, 5) for x in blocks}, draw.randint(2, 8))
    return Game(dict.fromkeys(blocks + items, 1), True, goal, cost, [budget], rows, draw.random() < 0.15)


def check(draw, folder):
    game = draw.choice([general, general, general, interdiction])(draw)
    options = ["--skip", "branch_and_cut"] * (draw.random() < 0.3)
    return check_game(folder, game.text(), game.witness(), game.is_whole, game.check_point, options)
