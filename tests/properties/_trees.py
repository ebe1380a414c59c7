"""Random scenario trees, and random values on them. A scenario is a tuple of one outcome of each source."""

from itertools import product
from math import prod

MOST_SCENARIOS = 12


def distribution(draw, count):
    """In thousandths, with impossible and rare outcomes."""
    cuts = sorted(draw.choice([0, 1, 100, 200, 250, 400, 500, 500, 600, 750, 900, 1000]) for _ in range(count - 1))
    return [(high - low) / 1000 for low, high in zip([0, *cuts], [*cuts, 1000])]


def combinations(sources):
    return product(*(source.outcomes for source in sources))


def rows_of(table):
    return " ".join(f"{' '.join(key)} {value}" for key, value in table.items())


class Source:
    def __init__(self, name, letter, count, stage):
        self.name, self.stage, self.outcomes = name, stage, [f"{letter}{i}" for i in range(count)]
        self.given, self.chances = [], {(outcome,): 1 / count for outcome in self.outcomes}

    def draw_chances(self, draw, given):
        self.given = given
        self.chances = {(*condition, outcome): chance for condition in combinations(given)
                        for outcome, chance in zip(self.outcomes, distribution(draw, len(self.outcomes)))}


def outcomes_in(scenario, sources):
    return tuple(outcome for source in sources for outcome in scenario if outcome in source.outcomes)


class Tree:
    def __init__(self, draw):
        self.sources, self.declarations, self.data = [], [], []
        for letter in "abc"[:draw.choice([1, 2, 2, 3])]:
            room = MOST_SCENARIOS // prod(len(source.outcomes) for source in self.sources)
            if letter == "b" and room >= 4 and draw.random() < 0.3:
                self.add_family(draw)
            else:
                self.add_source(draw, letter, min(room, draw.choice([1, 2, 2, 2, 3, 3, 4])))
        chances = {scenario: prod(source.chances[outcomes_in(scenario, [*source.given, source])] for source in self.sources)
                   for scenario in combinations(self.sources)}
        self.chances = {scenario: chance for scenario, chance in chances.items() if chance > 0}
        self.last_stage = max(source.stage for source in self.sources)

    def draw_conditions(self, draw):
        return draw.sample(self.sources, draw.randint(0, min(2, len(self.sources))))

    def add_source(self, draw, letter, count):
        source = Source(letter.upper(), letter, count, draw.choice([2, 2, 3]))
        self.declarations.append(f"scenario {source.name}{' stage 3' if source.stage == 3 else draw.choice(['', ' stage 2'])};")
        self.data.append(f"set {source.name} := {' '.join(source.outcomes)};")
        if draw.random() < 0.8:
            source.draw_chances(draw, self.draw_conditions(draw))
            indices = ", ".join(each.name for each in [*source.given, source])
            self.declarations.append(f"param chance_{letter}{{{indices}}} probability;")
            self.data.append(f"param chance_{letter} := {rows_of(source.chances)};")
        self.sources.append(source)

    def add_family(self, draw):
        stage, stages = draw.choice([("t + 1", (2, 3)), ("4 - t", (3, 2)), ("2", (2, 2))])
        members, given = [Source(f"F[{t}]", letter, 2, stages[t - 1]) for t, letter in ((1, "f"), (2, "g"))], self.draw_conditions(draw)
        indices = "".join(f"{source.name}, " for source in given)
        self.declarations += [f"scenario F{{t in 1..2}} stage {stage};", f"param chance_f{{t in 1..2, {indices}F[t]}} probability;"]
        table = {}
        for t, source in enumerate(members, 1):
            source.draw_chances(draw, given)
            table.update({(str(t), *key): chance for key, chance in source.chances.items()})
            self.data.append(f"set F[{t}] := {' '.join(source.outcomes)};")
        self.data.append(f"param chance_f := {rows_of(table)};")
        self.sources += members

    def add_parameter(self, draw, name, values, attribute=""):
        """Returns its sources, and its values by their outcomes."""
        sources = draw.sample(self.sources, draw.randint(1, min(2, len(self.sources))))
        table = {key: draw.choice(values) for key in combinations(sources)}
        self.declarations.append(f"param {name}{{{', '.join(source.name for source in sources)}}}{attribute};")
        self.data.append(f"param {name} := {rows_of(table)};")
        return sources, table

    def known(self, scenario, stage):
        return outcomes_in(scenario, [source for source in self.sources if source.stage <= stage])

    def probability(self, outcomes):
        return sum(chance for scenario, chance in self.chances.items() if outcomes <= set(scenario))

    def mean(self, value):
        return sum(chance * value(scenario) for scenario, chance in self.chances.items())
