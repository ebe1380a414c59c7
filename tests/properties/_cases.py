"""What the families of everyday models are made of: a case, its numbers and its text."""

from dataclasses import dataclass
from fractions import Fraction
from operator import itemgetter

from properties._exact import INFEASIBLE, Truth
from properties._reading import as_tuple, member_name, numeral, statements_of

LARGE_MS = [*(10**power for power in range(4, 13)), 99999, 999999, 9999999, 999999999, 5 * 10**6, 2**31 - 1]


@dataclass
class Case:
    text: str
    data: dict  # a list for each set, and a number or a dict for each parameter
    truth: Truth = None  # without one, the rows are solved in exact arithmetic
    least_m: Fraction = None  # any M from here on states the same model

    def __post_init__(self):
        self.statements, self.options = statements_of(self.text), []


def optimal(value, point):
    """The point has a number or a dict for each variable. What it leaves out is 0."""
    tables = {name: entry if isinstance(entry, dict) else {(): entry} for name, entry in point.items()}
    return Truth("optimal", value, {member_name(name, key): Fraction(entry)
                                    for name, entries in tables.items() for key, entry in entries.items()})


def best_of(plans, choose=min):
    """Each plan is a value and a point, or None if it cannot be carried out."""
    best = choose(filter(None, plans), key=itemgetter(0), default=None)
    return optimal(*best) if best else INFEASIBLE


def numbered(count):
    return list(range(1, count + 1))


def number(draw, low, high, step=1):
    """A multiple of the step. Decimals are given as texts."""
    low, high, step = map(Fraction, (low, high, step))
    return step * draw.randint(-(-low // step), high // step)


def numbers(draw, keys, low, high, step=1, unit=1):
    return {key: unit * number(draw, low, high, step) for key in keys}


def one_of(draw, *choices):
    return Fraction(draw.choice(choices))


def magnitude(draw):
    """The largest amount of a model, and the step of its amounts: from thousandths, to 1e12 with cents."""
    power = draw.choice([-2, -1, 0, 2, 3, 6, 8, 9, 9, 10, 11, 12])
    return Fraction(10)**power, Fraction(1, 1000 if power <= 0 else 100)


def money(draw):
    """The unit of an objective, which may be all tiny or all huge."""
    return one_of(draw, 1, 1, 1, 1, "1e-9", "1e-6", "1e6", "1e9")


def sometimes(draw, chance, text):
    return text if draw.random() < chance else ""


def large_m(draw, least):
    return Fraction(draw.choice([m for m in LARGE_MS if m >= least]))


def data_statement(name, entries):
    if isinstance(entries, list):
        members = (f"({','.join(map(str, key))})" if isinstance(key, tuple) else str(key) for key in entries)
        return f"set {name} := {' '.join(members)};"
    members = (" ".join([*map(str, as_tuple(key)), numeral(entry)]) for key, entry in entries.items())
    return f"param {name} := {',  '.join(members)};"


def model_text(statements, data):
    """Scalars are given where they are declared, and the rest in a data section."""
    lines, section, follower = [], [], ""
    for own in statements:
        if own.follower != follower:
            lines += ["}"] * bool(follower) + [f"follower {own.follower} {{"] * bool(own.follower)
            follower = own.follower
        if own.kind == "param" and not own.domain:
            lines.append(f"param {own.name} := {numeral(data[own.name])};")
            continue
        lines.append("    " * bool(follower) + str(own))
        if own.kind in ("set", "param"):
            section.append(data_statement(own.name, data[own.name]))
    return "\n".join([*lines, *["}"] * bool(follower), *["data;"] * bool(section), *section, ""])
