"""Boxes and budgets in rows and objectives, against a program with a row for every vertex of each set."""

from itertools import product

from properties._imprecise import check_model, data_statement, domain, member

QUICK = 30


def vertices(size, budget):
    """Of |z_k| <= 1 with sum |z_k| <= budget: at most one z_k is fractional, and the budget is spent if it can be."""
    levels = {0, 1, -1, budget % 1, -(budget % 1)}
    return [z for z in product(sorted(levels), repeat=size) if abs(sum(map(abs, z)) - min(budget, size)) < 1e-9]


class Robust:
    is_fuzzy = False

    def __init__(self, draw, name):
        self.name, self.size = name, draw.choice([1, 2, 3, 3, 4])
        self.nominal = [draw.choice([-4, -2, -0.5, 0, 1, 1.5, 2, 3, 5]) for _ in range(self.size)]
        self.plain = {"nominal": self.nominal}
        budget = draw.choice([None, None, 0, 0.3, 0.75, 1, 1, 1.25, 1.5, 2, 2.6, 3, 7])
        self.vertices = vertices(self.size, self.size if budget is None else budget)
        spread = [draw.choice([0, 0.25, 0.5, 1, 1, 2, 3]) for _ in range(self.size)]
        deviation, self.deviations = draw.choice([
            (f"{name}_spread{'[k]' * (self.size > 1)}", spread),
            (f"0.4 * abs({member(self, 'k')}.nominal)", [0.4 * abs(value) for value in self.nominal]),
            ("0.5", [0.5] * self.size)])
        self.declaration = (f"param {name}_spread{domain(self)};\n"
                            f"param {name}{domain(self)} robust deviation {deviation}{'' if budget is None else f', budget {budget}'};")
        self.data = data_statement(name, self.nominal) + data_statement(f"{name}_spread", spread)

    def most(self, world, factors, _degree):
        used = [k for k, y in enumerate(factors) if y]
        corners = sorted({tuple(self.nominal[k] + self.deviations[k] * z[k] for k in used) for z in self.vertices})
        return world.largest([sum(p * factors[k] for p, k in zip(corner, used)) for corner in corners])


def check(draw, folder):
    return check_model(draw, [Robust(draw, name) for name in "pqr"[:draw.choice([1, 1, 2, 3])]], folder)
