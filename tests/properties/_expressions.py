"""Random MathProg expressions that nearly always have a value.

A sort says what a component of a tuple can be: "N" or "S" for a member of the set of that name, "n" for any number, and "s"
for any symbol. A shape is a string of sorts, and a scope is a tuple of (index, sort). An expression comes back closed, safe as
any operand; a chain does not, and leaves its operators to their precedence. A number that becomes a member or a text has 0 added,
since Echelon drops the sign of -0 there and glpsol does not.
"""

from itertools import count

NUMBERS = [1, 2, 3, 0, -2, 0.5, 10]
SYMBOLS = ["a", "b", "B", "ab", "x y", "1", "it's", "", "2a", "a-1.b", 1, 10, 2]
RELATIONS = "< <= = == >= > <> !=".split()


def literal(value):
    return "'" + value.replace("'", "''") + "'" if isinstance(value, str) else f"({value})" if value < 0 else str(value)


def for_glpsol(text):
    """glpsol takes `A not within B` to mean that they share no member, against its manual."""
    return text.replace("/* not */", "not").replace("not within", "within")


def fits(sorts, shape):
    return len(sorts) == len(shape) and all(want in (have, have.lower(), "s") for have, want in zip(sorts, shape))


def tuple_text(parts):
    return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


def reference(name, subscripts):
    return f"{name}[{', '.join(subscripts)}]" if subscripts else name


class Writer:
    def __init__(self, draw):
        self.draw = draw
        self.members = {"N": draw.sample(NUMBERS, draw.randint(2, 4)), "S": draw.sample(SYMBOLS, draw.randint(2, 4))}
        self.sets = [("N", "", "N"), ("S", "", "S")]  # the name, the shape of its subscripts, and that of its members
        self.parameters = []  # the name, the shape of its subscripts, and its sort
        self.sparse = []  # the name, its shape, and the set outside which it has no value
        self.names = (f"i{number}" for number in count())

    def any_of(self, *makers):
        return self.draw.choice(makers)()

    def shape(self, sorts="NNSSns"):
        return "".join(self.draw.choices(sorts, k=self.draw.choice([1, 1, 1, 2, 2, 3])))

    def leaf(self, sort, scope):
        indices = [name for name, own in scope if fits(own, sort)]
        if indices and self.draw.random() < 0.8:
            return self.draw.choice(indices)
        return literal(self.draw.choice(self.members.get(sort) or self.members[sort.upper()] + [1, 2, 7, 0.1, -2.5, 1e-3]))

    def subscripted(self, name, shape, scope):
        return reference(name, [self.leaf(sort, scope) for sort in shape])

    def parameter(self, sort, scope):
        name, shape, _ = self.draw.choice([entry for entry in self.parameters if fits(entry[2], sort)])
        return self.subscripted(name, shape, scope)

    def value(self, sort, scope, depth):
        if sort in "NS" or self.draw.random() < 0.4:
            return self.leaf(sort, scope)
        return f"({self.number(scope, depth)} + 0)" if sort == "n" else self.symbol(scope, depth)

    def element(self, shape, scope, depth):
        return tuple_text([self.value(sort, scope, depth) for sort in shape])

    def over(self, operator, body, scope, depth):
        domain, inner = self.domain(scope, depth)
        return f"{operator}{domain} {body(inner, depth)}"

    def extreme(self, scope, depth):
        domain, inner = self.domain(scope, depth)
        return f"(if exists{domain} 1 then {self.draw.choice(['min', 'max'])}{domain} {self.number(inner, depth)})"

    def guarded(self, scope):
        """A condition, and a number that is an error unless it holds."""
        if self.draw.random() < 0.3:
            divisor = self.leaf("n", scope)
            return f"{divisor} <> 0", f"6 / {divisor}"
        name, shape, domain = self.draw.choice(self.sparse)
        key = [self.leaf(sort, scope) for sort in shape]
        return f"{tuple_text(key)} in {domain}", reference(name, key)

    def number(self, scope, depth):
        if depth <= 0:
            return self.any_of(lambda: self.leaf("n", scope), lambda: self.parameter("n", scope))
        depth, pick = depth - 1, self.draw.choice

        def part():
            return self.number(scope, depth - pick([0, 1]))

        return self.any_of(
            *2 * [lambda: f"({self.number_chain(scope, depth)})", lambda: f"({self.over('sum', self.number, scope, depth)})"],
            lambda: f"({self.over('prod', lambda inner, _: 'cos(%s)' % self.number(inner, 0), scope, depth)})",
            lambda: self.extreme(scope, depth),
            lambda: f"card({self.set_chain(self.shape(), scope, depth)})",
            lambda: f"{pick(['abs', 'ceil', 'floor', 'round', 'trunc', 'sin', 'cos', 'tan', 'atan'])}({part()})",
            lambda: pick(["sqrt(abs(%s))", "log(1 + abs(%s))", "log10(0.1 + abs(%s))", "exp(%s mod 3)"]) % part(),
            lambda: f"{pick(['round', 'trunc'])}({part()} / {pick([1, 7, 8, 0.03])}, {pick([-1, 0, 1, 2, 3, 20])})",
            lambda: f"{pick(['min', 'max'])}({', '.join(part() for _ in range(pick([1, 2, 3])))})",
            lambda: f"atan({part()} + 0.3, {part()})",
            lambda: f"length({self.symbol(scope, depth)})",
            lambda: f"({self.leaf('n', scope)} & '')" if self.draw.random() < 0.03 else part(),
            lambda: "(if %s then %s)" % self.guarded(scope),
            lambda: f"(if {self.logic_chain(scope, depth)} then {part()}{pick(['', ' else ' + part()])})")

    def number_chain(self, scope, depth):
        pick = self.draw.choice
        text = pick(["", "", "", "-", "+"]) + self.number(scope, depth)
        for _ in range(pick([1, 1, 2, 3])):
            operand = self.number(scope, depth - pick([0, 1]))
            text += self.any_of(
                *4 * [lambda: f" {pick(['+', '-', '*', 'less', 'mod', '* -', '- -', 'mod -'])} {operand}"],
                lambda: f" {pick(['/', 'div', '/ -', 'div -'])} (abs({operand}) + {pick([1, 0.25])})",
                lambda: f" {pick('+-*')} {pick(['', '-'])}(abs({operand}) + 1) {pick(['^ 2', '** 3', '^ -1', '^ 0.5', '^ 2 ^ -1'])}",
                lambda: f" {pick('+-*')} {self.over('sum', self.number, scope, depth - 1)}")
        return text

    def symbol(self, scope, depth):
        if depth <= 0:
            return self.any_of(lambda: self.leaf("s", scope), lambda: self.parameter("s", scope))
        depth, pick = depth - 1, self.draw.choice
        first = self.symbol(scope, depth)
        return self.any_of(
            lambda: f"({first} & {self.symbol(scope, 0)})",
            lambda: f"({first} & {self.number_chain(scope, depth)} + 0)",
            lambda: f"substr({first} & 'xyz', {pick([1, 2, 3])}{pick(['', ', 0', ', 1'])})",
            lambda: f"(if {self.logic_chain(scope, depth)} then {first} & '' else {self.symbol(scope, depth)})",
            lambda: f"time2str({self.draw.randint(-10**9, 4 * 10**9)}, '{' '.join('%' + pick('aAbBCdDeFgGhHIjklmMpPRSTuUVwWyY') for _ in 'ab')}')")

    def comparison(self, scope, depth):
        sort = self.draw.choice("NSnns")
        return f"{self.value(sort, scope, depth)} {self.draw.choice(RELATIONS + 4 * ['='])} {self.value(sort, scope, depth)}"

    def membership(self, scope, depth):
        shape = self.draw.choice(self.sets)[2]
        operator = self.draw.choice(["in", "in", "in", "not in", "!in"])
        return f"{self.element(shape, scope, 0)} {operator} {self.set(shape, scope, depth, tested=True)}"

    def inclusion(self, scope, depth):
        shape = self.shape()
        sides = self.set(shape, scope, depth), self.set_chain(shape, scope, depth, tested=True)
        return self.draw.choice(["%s within %s", "(/* not */ %s not within %s)"]) % sides

    def logic(self, scope, depth):
        """Closed as an operand of `not`."""
        simple = [lambda: self.comparison(scope, depth - 1), lambda: self.membership(scope, depth - 1)]
        if depth <= 0:
            return self.any_of(*simple)
        return self.any_of(
            *3 * simple, lambda: self.inclusion(scope, depth - 1), lambda: self.number(scope, depth - 1),
            lambda: f"({self.logic_chain(scope, depth - 1)})",
            lambda: f"({self.over(self.draw.choice(['forall', 'exists']), self.conjunction, scope, depth - 1)})")

    def conjunction(self, scope, depth):
        """`forall` and `exists` end at the next `or`."""
        return f"({self.logic_chain(scope, depth)})" + f" and {self.logic(scope, 0)}" * self.draw.choice([0, 0, 1])

    def logic_chain(self, scope, depth):
        pick = self.draw.choice
        parts = [self.any_of(*5 * [lambda: pick(["", "", "", "", "not ", "!"]) + self.logic(scope, depth)],
                             lambda: f"%s and %s {pick(RELATIONS)} {self.leaf('n', scope)}" % self.guarded(scope))
                 for _ in range(pick([1, 1, 2, 2, 3]))]
        return parts[0] + "".join(f" {pick(['and', 'and', '&&', 'or', '||'])} {part}" for part in parts[1:])

    def listed(self, shape):
        tuples = (tuple_text([literal(self.draw.choice(self.members[sort.upper()])) for sort in shape]) for _ in range(self.draw.randint(1, 9)))
        return "{" + ", ".join(dict.fromkeys(tuples)) + "}"

    def progression(self, scope):
        pick = self.draw.choice
        first, step = self.leaf("n", scope), pick([1, 1, 2, -1, 0.5, 0.1, -0.3])
        return f"({first} .. {first} + {step} * {pick([-1, 0, 1, 2, 3, 2.5])}{f' by {step}' * (step != 1)})"

    def set(self, shape, scope, depth, tested=False):
        """glpsol can neither test for a member of a `setof` nor loop over one."""
        named = [lambda entry=entry: self.subscripted(*entry[:2], scope) for entry in self.sets if fits(entry[2], shape)]
        makers = [lambda: self.listed(shape)] + 4 * [lambda: self.any_of(*named)] * bool(named)
        makers += 2 * [lambda: self.progression(scope)] * (shape in ("n", "s"))
        if len(shape) > 1:
            cut = self.draw.randint(1, len(shape) - 1)
            makers.append(lambda: "(%s cross %s)" % tuple(self.set(part, scope, depth - 1, tested) for part in (shape[:cut], shape[cut:])))
        if depth > 0:
            makers += [lambda: f"({self.set_chain(shape, scope, depth - 1, tested)})",
                       lambda: "{%s}" % self.element(shape, scope, depth - 1),
                       lambda: self.domain(scope, depth - 1, shape)[0],
                       lambda: f"(if {self.logic(scope, depth - 1)} then {self.set(shape, scope, depth - 1, tested)} "
                               f"else {self.set_chain(shape, scope, depth - 1, tested)})"]
        if depth > 0 and not tested:
            makers += [lambda: f"({self.over('setof', lambda inner, rest: self.element(shape, inner, rest), scope, depth - 1)})"]
        return self.any_of(*makers)

    def set_chain(self, shape, scope, depth, tested=False):
        parts = [self.set(shape, scope, depth, tested) for _ in range(self.draw.choice([1, 2, 2, 3]))]
        return parts[0] + "".join(f" {self.draw.choice(['union', 'union', 'inter', 'diff', 'symdiff'])} {part}" for part in parts[1:])

    def entry(self, shape, scope, depth):
        """Binds an index for each sort of the shape, and may have a component more that selects."""
        bound = tuple((next(self.names), sort) for sort in shape)
        parts = [name for name, _ in bound]
        if len(shape) < 3 and self.draw.random() < 0.25:
            place, sort = self.draw.randint(0, len(shape)), self.draw.choice("NSn")
            parts.insert(place, self.value(sort, scope, 0))
            shape = shape[:place] + sort + shape[place:]
        return f"{tuple_text(parts)} in {self.set(shape, scope, depth, tested=True)}", bound

    def domain(self, scope, depth, shape=None):
        """Its text, and the scope inside it. Loops within loops are kept short, since glpsol takes long over them."""
        shape = shape or (self.shape() + self.draw.choice(["", "N", "S"]))[:max(1, 4 - len(scope))]
        entries = []
        while shape:
            size = self.draw.choice([1, 1, 2, 3])
            text, bound = self.entry(shape[:size], scope, depth)
            entries.append(text)
            scope, shape = scope + bound, shape[size:]
        condition = f": {self.logic_chain(scope, depth)}" if self.draw.random() < 0.65 else ""
        return "{" + ", ".join(entries) + condition + "}", scope
