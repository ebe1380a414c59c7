"""Fuzzy numbers in inequalities, equalities and objectives, some beside robust ones, against Jimenez's formula."""

from properties._imprecise import check_model, data_statement, domain, times_size
from properties.robust import Robust

QUICK = 30


class Fuzzy:
    is_fuzzy = True

    def __init__(self, draw, name):
        self.name, self.size, count = name, draw.randint(1, 3), draw.choice([3, 4])
        points = [tuple(sorted(draw.choices([-4, -2, -0.5, 0, 1, 1.5, 2, 3, 5, 8], k=count))) if draw.random() < 0.85
                  else (draw.randint(-2, 3),) * count for _ in range(self.size)]
        self.intervals = [((each[0] + each[1]) / 2, (each[-2] + each[-1]) / 2) for each in points]
        self.plain = {"low": [each[0] for each in points], "high": [each[-1] for each in points],
                      "expected": [sum(interval) / 2 for interval in self.intervals]}
        if count == 3:
            self.plain["mode"] = [each[1] for each in points]
        values = [each[0] if each[0] == each[-1] else each for each in points]
        is_computed = self.size == 1 and draw.random() < 0.5
        shape = "triangular" if count == 3 else "trapezoidal"
        self.declaration = f"param {name}{domain(self)} fuzzy {shape}{f' := {values[0]}' * is_computed};"
        self.data = "" if is_computed else data_statement(name, values)

    def most(self, world, factors, degree):
        return sum((low + high) / 2 * y + times_size(world, (2 * degree - 1) * (high - low) / 2, y)
                   for (low, high), y in zip(self.intervals, factors))


def check(draw, folder):
    parameters = [Fuzzy(draw, name) for name in "fg"[:draw.randint(1, 2)]]
    return check_model(draw, parameters + [Robust(draw, "p")] * (draw.random() < 0.2), folder)
