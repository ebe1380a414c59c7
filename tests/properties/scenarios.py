"""Scenario trees with measures and penalties, against a copy of every variable for every scenario, tied by equalities."""

from collections import namedtuple
from functools import cache

from harness import Failure, expect
from properties._agreement import Cost, Side, Variable, coefficient, compare, limits_around, row_text, usual_point
from properties._programs import Point
from properties._running import answer, is_close
from properties._trees import Tree, outcomes_in

QUICK = 40
DOWN, UP, BOTH = 1, -1, 0

# value(scenario)
Number = namedtuple("Number", "text value")
# value(copies, scenario, sign) is the expression times 1 or -1, where that product is pushed down.
Formula = namedtuple("Formula", "text value")


def sign_of(number):
    return 1 if number >= 0 else -1


def times(formula, factor, copies, scenario, sign):
    return abs(factor) * formula.value(copies, scenario, sign * sign_of(factor)) if factor else 0


def greatest(copies, sign, pieces):
    """The sign times the greatest of some values, from each value times the sign."""
    return (copies.world.largest if sign > 0 else copies.world.smallest)(pieces)


def negated(formula):
    return Formula(f"-{formula.text}", lambda copies, s, sign: formula.value(copies, s, -sign))


def certain(text, value):
    """A measure is the same in every scenario, so it is stated once."""
    value = cache(value)
    return Formula(text, lambda copies, _scenario, sign: value(copies, sign))


class Copies:
    def __init__(self, world, tree, variables, name_of):
        self.world, self.values = world, {}
        for variable in variables:
            first = {}
            for scenario in tree.chances:
                known = tree.known(scenario, variable.stage)
                copy = self.values[variable.name, scenario] = variable.stated(world, name_of(variable.name, known))
                if first.setdefault(known, copy) is not copy:
                    world.require(copy - first[known])
                    world.require(first[known] - copy)
                if variable.cap:
                    world.require(copy - variable.cap.value(scenario), variable.name)


def copy_name(name, known):
    return f"{name}[{','.join(known)}]" if known else name


class Writer:
    """Draws the statements of a model, each with its meaning."""

    def __init__(self, draw):
        self.draw, self.tree, self.lines = draw, Tree(draw), []
        self.nonconvex_left = draw.choice([0, 0, 1, 2])
        self.parameters = [(f"d{i}", *self.tree.add_parameter(draw, f"d{i}", [-3, -1, 0, 0.5, 1, 2, 2, 4])) for i in range(3)]
        open_share, integer_share = draw.choice([0, 0, 0.4]) * (self.nonconvex_left == 0), draw.choice([0, 0, 0, 0.3])
        self.variables = [Variable(draw, f"x{i}", open_share, integer_share) for i in range(draw.randint(2, 4))]
        for variable in self.variables:
            self.declare(variable)
        self.usual = Copies(usual_point(self.variables), self.tree, self.variables, lambda name, _known: name)

    def declare(self, variable):
        variable.stage, variable.cap = self.draw.choice([1, 1, 2, 2, 3]), None
        attributes = variable.attributes() + [f"stage {variable.stage}"] * (variable.stage > 1)
        if variable.upper == float("inf") and self.draw.random() < 0.5:
            number = self.number()
            variable.cap = Number(f"{variable.usual + 3} + {number.text}", lambda s: variable.usual + 3 + number.value(s))
            attributes.append(f"<= {variable.cap.text}")
        self.lines.append(f"var {variable.name} {', '.join(attributes)};")

    def define(self, statement, text):
        name = f"e{len(self.lines)}"
        self.lines.append(statement.format(name, text))
        return name

    def reference(self):
        name, sources, table = self.draw.choice(self.parameters)
        written = [self.draw.choice(source.outcomes) for source in sources[:self.draw.choice([0, 0, 0, 0, 1, 2])]]
        return Number(name + (str(written) if written else ""),
                      lambda s: table[(*written, *outcomes_in(s, sources[len(written):]))])

    def number(self):
        a, b, tree = self.reference(), self.reference(), self.tree
        number = self.draw.choice([a] * 6 + [
            Number(f"({a.text} * {b.text})", lambda s: a.value(s) * b.value(s)),
            Number(f"({a.text} - {b.text})", lambda s: a.value(s) - b.value(s)),
            Number(f"({a.text} / ({b.text} + 4))", lambda s: a.value(s) / (b.value(s) + 4)),
            Number(f"max({a.text}, {b.text})", lambda s: max(a.value(s), b.value(s))),
            Number(f"(if {a.text} > 1 then {b.text} else 1)", lambda s: b.value(s) if a.value(s) > 1 else 1),
            Number(f"expect({a.text} * {b.text})", lambda _: tree.mean(lambda s: a.value(s) * b.value(s))),
            Number(f"({a.text} - highest({b.text}))", lambda s: a.value(s) - max(map(b.value, tree.chances)))])
        return number._replace(text=self.define("param {} := {};", number.text)) if self.draw.random() < 0.15 else number

    def variable(self):
        variable = self.draw.choice(self.variables)
        scenario = self.draw.choice(list(self.tree.chances))
        known = self.tree.known(scenario, variable.stage)
        if known and self.draw.random() < 0.07:
            return Formula(f"{variable.name}{list(known)}", lambda copies, _, sign: sign * copies.values[variable.name, scenario])
        return Formula(variable.name, lambda copies, s, sign: sign * copies.values[variable.name, s])

    def term(self, push, depth):
        kind, c = self.draw.random(), coefficient(self.draw)
        if kind < 0.1:
            number = self.number()
            return Formula(number.text, lambda _, s, sign: sign * number.value(s))
        if kind < 0.16:
            test, first, second = self.reference(), self.variable(), self.term(push, 0)
            return Formula(f"(if {test.text} >= 1 then {first.text} else {second.text})",
                           lambda copies, s, sign: (first if test.value(s) >= 1 else second).value(copies, s, sign))
        if kind < 0.45:
            number = self.number()
            inner = self.sum(BOTH, 0) if self.draw.random() < 0.25 else self.variable()
            if depth and self.draw.random() < 0.15:
                inner = self.expectation(inner)
            form, scale = self.draw.choice([("{0} * {1}", lambda n: n), ("{1} * {0}", lambda n: n),
                                            ("{1} / (1 + abs({0}))", lambda n: 1 / (1 + abs(n)))])
            return Formula(form.format(number.text, inner.text), lambda copies, s, sign: times(inner, scale(number.value(s)), copies, s, sign))
        inner = self.measure(push * sign_of(c), depth - 1) if depth and kind < 0.75 else self.variable()
        return Formula(f"{c} * {inner.text}", lambda copies, s, sign: times(inner, c, copies, s, sign))

    def sum(self, push, depth):
        terms = [self.term(push, depth) for _ in range(self.draw.randint(1, 3))]
        text = " + ".join(term.text for term in terms)
        is_named = "x" in text.replace("expect", "").replace("max", "") and self.draw.random() < 0.12
        return Formula(self.define("var {} = {};", text) if is_named else f"({text})",
                       lambda *place: sum(term.value(*place) for term in terms))

    def expectation(self, e):
        return certain(f"expect({e.text})", lambda copies, sign: self.tree.mean(lambda s: e.value(copies, s, sign)))

    def highest(self, e):
        return certain(f"highest({e.text})",
                       lambda copies, sign: greatest(copies, sign, [e.value(copies, s, sign) for s in self.tree.chances]))

    def lowest(self, e):
        return negated(self.highest(negated(e)))._replace(text=f"lowest({e.text})")

    def size(self, e):
        return Formula(f"abs({e.text})", lambda copies, s, sign: greatest(copies, sign, [e.value(copies, s, 1), e.value(copies, s, -1)]))

    def mad(self, e):
        mean = self.expectation(e)
        deviation = Formula("", lambda copies, s, sign: e.value(copies, s, sign) + mean.value(copies, s, -sign))
        return self.expectation(self.size(deviation))._replace(text=f"mad({e.text})")

    def cvar(self, e):
        level, chances = self.draw.choice([0, 0.25, 0.5, 0.6, 0.8, 0.95]), self.tree.chances
        return certain(f"cvar({e.text}, {level})", lambda copies, _sign: copies.world.tail_mean(
            [e.value(copies, s, 1) for s in chances], chances.values(), 1 - level))

    def prob(self):
        events = [(self.sum(BOTH, 0), self.draw.choice([1, -1]), self.draw.randint(-3, 3)) for _ in range(self.draw.randint(1, 2))]
        text = " and ".join(f"{e.text} {'<=' if sign > 0 else '>='} {limit}" for e, sign, limit in events)
        return certain(f"prob({text})", lambda copies, push: push * (1 - self.tree.mean(lambda s: copies.world.fails(
            copies.world.largest([e.value(copies, s, sign) - sign * limit for e, sign, limit in events])))))

    def measure(self, push, depth):
        """One that is convex the way it is pushed; or, a few times in a model, one that takes binaries."""
        kinds = ["expectation"] + {DOWN: ["highest", "mad", "cvar", "cvar", "size"], UP: ["lowest", "-cvar"], BOTH: []}[push]
        if self.nonconvex_left and self.draw.random() < 0.5:
            self.nonconvex_left -= 1
            kinds = {DOWN: ["lowest"], UP: ["highest", "mad", "prob", "prob"], BOTH: ["highest", "lowest"]}[push]
        kind = self.draw.choice(kinds)
        if kind == "prob":
            return self.prob()
        if kind == "-cvar":
            return negated(self.cvar(negated(self.sum(UP, depth))))
        measure, operand = getattr(self, kind), (BOTH, 0) if kind in ("mad", "size") else (push, depth)
        if kind == "cvar" or self.draw.random() < 0.85:
            return measure(self.sum(*operand))
        first, second = self.sum(*operand), self.sum(*operand)
        either, terms = Formula(f"if i{depth} = 1 then {first.text} else {second.text}", None), [measure(first), measure(second)]
        return Formula(f"(sum{{i{depth} in 1..2}} {measure(either).text})", lambda *place: sum(term.value(*place) for term in terms))

    def row(self, name):
        """Returns the function that states it, and gives its penalty."""
        relation = self.draw.choice(["<=", "<=", "<=", ">=", ">=", ">=", "between", "="])
        formula = self.sum({"<=": DOWN, ">=": UP}.get(relation, BOTH), 1)
        limits = limits_around(self.draw, relation, lambda sign: max(formula.value(self.usual, s, sign) for s in self.tree.chances))
        weight = self.draw.choice([0.5, 2, 10]) if self.draw.random() < (0.6 if relation == "=" else 0.1) else None
        sources, table = self.tree.add_parameter(self.draw, f"{name}_soft", [-4, 0, 1, 5], f" robust penalty {weight}") if weight else ([], {(): 0})
        self.lines.append(f"s.t. {name}: {row_text(self.draw, formula.text + f' + {name}_soft' * bool(weight), limits)};")

        def state(copies):
            penalty = 0
            for s, chance in self.tree.chances.items():
                for sign, limit in limits.items():
                    excess = formula.value(copies, s, sign) + sign * (table[outcomes_in(s, sources)] - limit)
                    if weight:
                        penalty += weight * chance * copies.world.largest([excess, 0])
                    else:
                        copies.world.require(excess, Side(name, sign, frozenset(s)))
            return penalty
        return state


def check_report(writer, found, printed):
    point = Point(found["variables"])
    copies = Copies(point, writer.tree, writer.variables, copy_name)
    expect({name for name in found["variables"] if name[0] == "x"} == point.used, f"the copies are {sorted(point.used)}")
    for formula, word in zip(printed, found["output"].split(), strict=True):
        value = formula.value(copies, None, 1)
        expect(is_close(float(word), value), f"{formula.text} is {value}")


def check(draw, folder):
    writer, sign = Writer(draw), draw.choice([1, -1])
    tree = writer.tree
    rows = [writer.row(f"c{i}") for i in range(draw.randint(1, 3))]
    objective = writer.sum(sign, draw.choice([1, 1, 2]))
    printed = [measure(writer.sum(BOTH, 0)) for measure in draw.sample([writer.expectation, writer.mad, writer.cvar, writer.lowest], 2)]
    printed.append(writer.prob())
    text = "\n".join([*tree.declarations, *writer.lines, f"{'minimize' if sign > 0 else 'maximize'} z: {objective.text};", "solve;",
                      *(f'printf "%.12g\\n", {formula.text};' for formula in printed), "data;", *tree.data])

    def state(world):
        copies = Copies(world, tree, writer.variables, copy_name)
        penalties = sum(row(copies) for row in rows)
        return Cost(penalties + tree.mean(lambda s: objective.value(copies, s, sign)), sign, tree.probability)

    found = answer(text, folder)
    try:
        word = compare(draw, found, state, folder)
        if found["status"] == "optimal":
            check_report(writer, found, printed)
        return word
    except Failure as failure:
        raise Failure(f"{failure}\n{text}\n{found}") from None
