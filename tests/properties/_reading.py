"""A reader for the part of the language that the everyday models use. It makes their rows in exact fractions.

Attributes stand between commas, a domain holds no braces, and a follower's own subscripts are written out.
"""

import functools
import math
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from properties._games import INF, Player, Row, Variable, product, total, value_at

STATEMENT = re.compile(r"follower (.*) \{$|^\}$|(set|param|var|s\.t\.|m..imize) (\w+)(?:\{(.*?)\})?:? ?([^;]*);", re.M)
TOKEN = re.compile(r"\d+(?:\.\d+)?(?:e-?\d+)?|\w+|\.\.|[<>]=|<>|\S")
IN_PYTHON = {"=": "==", "<>": "!=", "^": "**", "mod": "%", "/": "* Fraction(1) /"}
RELATIONS = ("<=", ">=", "=")


@dataclass
class Statement:
    follower: str  # the heading of its block, or "" for the leader
    kind: str
    name: str
    domain: str
    body: str

    def __str__(self):
        domain = f"{{{self.domain}}}" if self.domain else ""
        colon = "" if self.kind in ("set", "param", "var") else ":"
        return f"{self.kind} {self.name}{domain}{colon} {self.body}".rstrip() + ";"

    def is_column(self):
        return self.kind == "var" and not self.body.startswith("=")


def statements_of(text):
    statements, follower = [], ""
    for heading, kind, name, domain, body in STATEMENT.findall(text):
        if kind:
            statements.append(Statement(follower, kind, name, domain, " ".join(body.split())))
        else:
            follower = heading
    return statements


def numeral(number):
    """All the digits of a decimal fraction."""
    exact = (Decimal(number.numerator) / number.denominator).normalize()
    assert exact == number, f"{number} is no decimal"
    plain, short = f"{exact:f}", f"{exact:e}".replace("+", "")
    return short if len(short) + 2 < len(plain) else plain


def as_tuple(key):
    return key if isinstance(key, tuple) else (key,)


def member_name(name, key):
    return f"{name}[{','.join(map(str, as_tuple(key)))}]" if key != () else name


class Form(dict):
    """A polynomial with operators."""

    def __add__(self, other):
        return Form(total(self, form_of(other)))

    def __mul__(self, other):
        return Form(product(self, form_of(other)))

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __truediv__(self, number):
        return self * (1 / Fraction(number))

    def __pow__(self, power):
        return math.prod([self] * power)

    __radd__, __rmul__ = __add__, __mul__

    @property
    def dual(self):
        (name,), = self
        return symbol(f"{name}.dual")


def form_of(value):
    return Form(value) if isinstance(value, dict) else Form({(): value})


def symbol(name):
    return Form({(name,): 1})


def first(tokens, marks):
    """The position of the first mark outside brackets, or of the end of the bracket that the tokens stand in."""
    depth = 0
    for position, token in enumerate(tokens):
        depth += (token in "([{") - (token in ")]}")
        if depth < 0 or (depth == 0 and token in marks):
            return position
    return len(tokens)


def split(tokens, marks):
    """The parts, with the marks between them."""
    end = first(tokens, marks)
    return [tokens] if end == len(tokens) else [tokens[:end], tokens[end], *split(tokens[end + 1:], marks)]


def clauses(domain):
    """The names of the indices, and the clauses of a comprehension."""
    entries, *condition = split(domain, [":"])[::2]
    names, loops = [], []
    for k, entry in enumerate(split(entries, [","])[::2]):
        *index, members = split(entry, ["in"])[::2]
        own = [token for token in index[0] if token.isidentifier()] if index else [f"_{k}"]
        ends = [python(end) for end in split(members, [".."])[::2]]
        loops.append(f"for {', '.join(own)} in " + ("range({}, {} + 1)".format(*ends) if ends[1:] else ends[0]))
        names += own
    return names, " ".join(loops + [f"if {python(test)}" for test in condition])


def python(tokens):
    if not tokens:
        return ""
    head, *rest = tokens
    if head == "sum":
        close = first(rest, ["}"])
        end = close + 1 + first(rest[close + 1:], ["+", "-"])
        return f"sum({python(rest[close + 1:end])} {clauses(rest[1:close])[1]}) {python(rest[end:])}"
    word = f"Fraction('{head}')" if head[0].isdigit() and not head.isdigit() else IN_PYTHON.get(head, head)
    return f"{word} {python(rest)}"


@functools.cache
def compiled(*tokens):
    return compile(python(tokens), "<model>", "eval")


def value(tokens, scope):
    return eval(compiled(*tokens), scope)


def members(domain, scope):
    """For each member, its subscripts, and the scope with its indices."""
    if not domain:
        return [((), scope)]
    names, loops = clauses(TOKEN.findall(domain))
    return [(sum(map(as_tuple, indices), ()), scope | dict(zip(names, indices)))
            for indices in eval(f"[({', '.join(names)},) {loops}]", scope)]


def instances(statement, scope):
    """For each member, its owner, its subscripts and its scope."""
    follower, _, domain = statement.follower.rstrip("}").partition("{")
    return [(member_name(follower, outer), outer + key, inner)
            for outer, block in members(domain, scope) for key, inner in members(statement.domain, block)]


def table(entries):
    entries = {key[0] if len(key) == 1 else key: entry for key, entry in entries}
    return entries.get((), entries)


def column(name, tokens, scope):
    result = Variable(name)
    for word, *rest in filter(None, split(tokens, [","])[::2]):
        if word == "binary":
            result.lower, result.upper = 0, 1
        result.integer |= word in ("binary", "integer")
        if rest:
            setattr(result, {">=": "lower", "<=": "upper"}[word], value(rest, scope))
    return result


def rows(name, tokens, scope):
    """One for each relation. The constants of its two sides are kept apart, since each is rounded by itself."""
    parts = split(tokens, RELATIONS)
    for left, relation, right in zip(parts[::2], parts[1::2], parts[2::2]):
        right = form_of(value(right, scope))
        limit = right.pop((), 0)
        yield Row(name + "'" * (left is not parts[0]), form_of(value(left, scope)) - right,
                  -INF if relation == "<=" else limit, INF if relation == ">=" else limit)


def scope_of(statements, data, point):
    scope = data | {"Fraction": Fraction, "abs": lambda form: form if value_at(form, point) >= 0 else -form}
    for own in (own for own in statements if own.kind == "s.t." or own.is_column()):
        scope[own.name] = table((key, symbol(member_name(own.name, key))) for _, key, _ in instances(own, scope))
    for own in (own for own in statements if own.kind == "var" and not own.is_column()):
        definition = TOKEN.findall(own.body)[1:]
        scope[own.name] = table((key, value(definition, inner)) for _, key, inner in instances(own, scope))
    return scope


@dataclass
class Flat:
    leader: Player
    followers: list
    goals: list  # the leader's objectives, each as 1 to minimise or -1 to maximise, and its form

    def columns(self):
        return [own for player in (self.leader, *self.followers) for own in player.variables]


def flattened(statements, data, point=None):
    """Each abs becomes the side of it that holds at the point."""
    scope, players, goals = scope_of(statements, data, point or {}), {"": Player()}, []
    for own in (own for own in statements if own.kind not in ("set", "param")):
        tokens = TOKEN.findall(own.body)
        for owner, key, inner in instances(own, scope):
            player, name = players.setdefault(owner, Player()), member_name(own.name, key)
            if own.is_column():
                player.variables.append(column(name, tokens, inner))
            elif own.kind == "s.t.":
                player.rows += rows(name, tokens, inner)
            elif own.kind != "var":
                sign, form = 1 if own.kind == "minimize" else -1, form_of(value(tokens, inner))
                player.objective = sign * form
                goals += [] if owner else [(sign, form)]
    return Flat(players.pop(""), list(players.values()), goals)
