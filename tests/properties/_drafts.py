"""Random programs as plain data, which can be changed in ways that must not matter before they are written as text."""

from dataclasses import dataclass, field
from math import inf


@dataclass
class Column:
    name: str
    lower: float
    upper: float
    integer: bool = False
    inside: float = 0  # its part of a point that most rows admit
    owner: str = ""


@dataclass
class Row:
    name: str
    terms: dict  # a coefficient for the text of each variable, product or function
    lower: float
    upper: float
    owner: str = ""


@dataclass
class Objective:
    name: str
    terms: dict
    constant: float
    maximise: bool
    owner: str = ""


@dataclass
class Program:
    columns: list
    rows: list
    objectives: list = field(default_factory=list)  # the leader's is the first


def coefficient(draw):
    return draw.choice([-1, 1]) * draw.choice([1, draw.randint(1, 9), draw.randint(1, 9), draw.randint(1, 99) / 4])


def boxed_column(draw, name, integer=False, owner=""):
    lower = draw.choice([0, 0, draw.randint(-6, 3)])
    upper = lower + draw.choice([1, draw.randint(1, 9)])
    return Column(name, lower, upper, integer, draw.randint(lower, upper), owner)


def any_column(draw, name, integer=False):
    column = boxed_column(draw, name, integer)
    column.lower, column.upper = draw.choice(3 * [(column.lower, column.upper)] + [
        (column.lower, inf), (-inf, column.upper), (-inf, inf), (column.inside, column.inside)])
    return column


def some_terms(draw, columns, density=0.6):
    chosen = [column for column in columns if draw.random() < density] or [draw.choice(columns)]
    return {column.name: coefficient(draw) for column in chosen}


def value_inside(terms, columns):
    return sum(terms.get(column.name, 0) * column.inside for column in columns)


def row_around(draw, name, terms, value, owner="", equalities=1):
    """A row that mostly admits the value, and sometimes just misses it."""
    below, above = (draw.choice([0, draw.randint(0, 40) / 4, draw.randint(1, 20)]) for _ in range(2))
    value += draw.choice(20 * [0] + 2 * [-0.01, 0.01] + [draw.randint(-30, 30)])
    sides = 3 * [(-inf, value + above), (value - below, inf)] + [(value - below, value + above + 1)]
    return Row(name, terms, *draw.choice(sides + equalities * [(value, value)]), owner)


def linear_row(draw, name, columns, owner="", density=0.6):
    terms = some_terms(draw, columns, density)
    return row_around(draw, name, terms, value_inside(terms, columns), owner)


def linear_objective(draw, name, columns, owner=""):
    return Objective(name, some_terms(draw, columns, 0.9), draw.choice([0, coefficient(draw)]), draw.random() < 0.5, owner)


def sum_text(terms):
    return " + ".join(f"{factor!r} * {term}" for term, factor in terms.items()) or "0"


def column_text(column):
    sides = [f">= {column.lower!r}"] * (column.lower > -inf) + [f"<= {column.upper!r}"] * (column.upper < inf)
    return f"var {column.name} {', '.join(sides + ['integer'] * column.integer)};"


def row_text(row):
    body = sum_text(row.terms)
    if row.lower == row.upper:
        return f"s.t. {row.name}: {body} = {row.upper!r};"
    if row.upper == inf:
        return f"s.t. {row.name}: {body} >= {row.lower!r};"
    return f"s.t. {row.name}: {f'{row.lower!r} <= ' * (row.lower > -inf)}{body} <= {row.upper!r};"


def objective_text(objective):
    sense = "maximize" if objective.maximise else "minimize"
    return f"{sense} {objective.name}: {sum_text(objective.terms)} + {objective.constant!r};"


def statements(program):
    """Each within its follower's block, which may be opened any number of times."""
    kinds = (column_text, program.columns), (objective_text, program.objectives), (row_text, program.rows)
    return [f"follower {item.owner} {{ {text(item)} }}" if item.owner else text(item) for text, items in kinds for item in items]
