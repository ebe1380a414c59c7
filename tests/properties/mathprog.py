"""Random declarations, data and output statements, which must print what glpsol prints."""

from itertools import product, zip_longest

from harness import ECHELON, expect, run
from properties._data_sections import parameter_statement, set_statement, tabbing_statement, word
from properties._expressions import SYMBOLS, Writer, for_glpsol, literal, reference
from properties._running import is_close

QUICK = 40
STATEMENTS = 10


class Model(Writer):
    def __init__(self, draw):
        super().__init__(draw)
        self.lines = ["set N;", "set S;"]
        self.data = [set_statement(draw, name, [(member,) for member in members]) for name, members in self.members.items()]

    def some_keys(self, shape):
        keys = list(product(*(self.members[sort] for sort in shape)))
        return self.draw.sample(keys, self.draw.randint(0 if self.draw.random() < 0.1 else 1, min(len(keys), 12)))

    def datum(self, sort):
        return self.draw.choice(SYMBOLS if sort == "s" else [self.draw.randint(-9, 9), self.draw.randint(-99, 99) / 4])

    def give_set(self, name):
        """Also a parameter that has values for just its members."""
        shape, values = self.shape("NS"), name.lower()
        keys = self.some_keys(shape)
        given = {key: self.datum("n") for key in keys}
        self.lines += [f"set {name} {self.draw.choice([f'dimen {len(shape)}', 'within ' + ' cross '.join(shape)])};", f"param {values}{{{name}}};"]
        if self.draw.random() < 0.3:
            self.data.append(tabbing_statement(self.draw, name, keys, {values: given}, ""))
        else:
            self.data += [set_statement(self.draw, name, keys), parameter_statement(self.draw, values, given, "")]
        self.sets.append((name, "", shape))
        self.sparse.append((values, shape, name))

    def give_family(self, name):
        sort, shape = self.draw.choice("NS"), self.shape("NS")
        self.lines.append(f"set {name}{{i in {sort}}} dimen {len(shape)} default {self.set(shape, (('i', sort),), 0)};")
        self.data += [set_statement(self.draw, f"{name}[{word(self.draw, member)}]", self.some_keys(shape)) for member, in self.some_keys(sort)]
        self.sets.append((name, sort, shape))

    def give_parameters(self, names, sort):
        shape, default = self.shape("NS"), f"default {word(self.draw, self.datum(sort))}" * self.draw.choice([0, 1])
        keys = self.some_keys(shape)
        given = {name: {key: self.datum(sort) for key in keys if self.draw.random() < 0.8} for name in names}
        for name in names:
            declared = "" if default else f" default {literal(self.datum(sort))}"
            self.lines.append(f"param {name}{{{', '.join(shape)}}}{' symbolic' * (sort == 's')}{declared};")
            self.parameters.append((name, shape, sort))
        if self.draw.random() < 0.3:
            self.data.append(tabbing_statement(self.draw, "", keys, given, default))
        else:
            self.data += [parameter_statement(self.draw, name, values, default) for name, values in given.items()]

    def compute(self, name):
        scope = tuple((next(self.names), sort) for sort in self.shape("NS")[1:])
        head = name + ("{%s}" % ", ".join(f"{index} in {sort}" for index, sort in scope) if scope else "")
        subscripts, sort, shape = "".join(sort for _, sort in scope), self.draw.choice("ns"), self.shape()
        if self.draw.random() < 0.5:
            self.lines.append(f"set {head} := {self.set_chain(shape, scope, 1)};")
            self.sets.append((name, subscripts, shape))
        else:
            self.lines.append(f"param {head}{' symbolic' * (sort == 's')} {self.draw.choice([':=', 'default'])} {self.value(sort, scope, 2)};")
            self.parameters.append((name, subscripts, sort))

    def show_everything(self):
        for name, shape, *_ in self.sets + self.parameters:
            indices = [f"k{place}" for place in range(len(shape))]
            domain = "{%s}" % ", ".join(f"{index} in {sort}" for index, sort in zip(indices, shape)) if shape else ""
            self.lines.append(f"display{domain} {reference(name, indices) if indices or name.isupper() else f'({name})'};")
        self.lines += [f"display {name};" for name, _, _ in self.sparse]

    def printed(self, scope, depth):
        """A format and its argument."""
        pick = self.draw.choice
        return self.any_of(
            *2 * [lambda: ("%.17g", self.number_chain(scope, depth - 1))],
            lambda: (pick(["%g", "%8.3f", "%-+12e", "%#G", "% .0f", "%010.2E"]), self.number(scope, depth)),
            lambda: ("%s", f"{self.number(scope, depth)} + 0"),
            lambda: (pick(["%d", "%i", "%5d", "%-+4d", "%03d"]), f"{self.number(scope, depth)} mod -1000 + 500"),
            lambda: (pick(["%s", "%6s", "%-6s", "%.2s"]), self.symbol(scope, depth)),
            lambda: (pick(["%s", "%d"]), f"({self.logic_chain(scope, depth - 1)})"))

    def statement(self, scope=()):
        domain, inner = self.domain(scope, 1) if self.draw.random() < 0.7 else ("", scope)
        depth = 2 if len(inner) < 3 else 1
        if domain and not scope and self.draw.random() < 0.15:
            return f"for{domain} {{ {self.statement(inner)} }}"
        if self.draw.random() < 0.25:
            shown = self.any_of(*2 * [lambda: self.set_chain(self.shape(), inner, depth)], lambda: self.symbol(inner, depth))
            return f"display{domain} ({shown});"
        formats, arguments = zip(*[("%s", index) for index, _ in inner], self.printed(inner, depth))
        return f"printf{domain} \"{len(self.lines) + 1}: {'|'.join(formats)}\\n\", {', '.join(arguments)};"

    def linear(self, scope, depth):
        if depth <= 0:
            return self.subscripted("x", "NS", scope)
        part, factor = self.linear(scope, depth - 1), self.number(scope, 0)
        return "(%s)" % self.any_of(
            lambda: f"{factor} * {part}", lambda: f"-{part} * {factor}", lambda: f"{part} / (abs({factor}) + 1)",
            lambda: f"{factor} - {part} + {self.linear(scope, depth - 1)}", lambda: self.over("sum", self.linear, scope, depth - 1),
            lambda: f"if {self.logic(scope, 0)} then {part}{self.draw.choice(['', ' else ' + factor])}")

    def constrain(self):
        """The rows are seen through the values that they force. A line that begins with ~ may differ by rounding."""
        self.lines.append(f"var x{{i in N, j in S}} = {self.number((('i', 'N'), ('j', 'S')), 0)} + i / 8 + length(j);")
        outputs = []
        for name in "y1", "y2", "y3":
            domain, scope = self.domain((), 0)
            member = reference(name, [index for index, _ in scope])
            self.lines += [f"var {name}{domain};", f"s.t. is_{name}{domain}: {self.linear(scope, 3)} = {member} + {self.linear(scope, 1)};"]
            outputs.append(f"printf{domain} \"~ %.12g\\n\", {member};")
        self.lines += ["solve;", *outputs]


def random_text(draw):
    model = Model(draw)
    for name in "A", "B", "C":
        model.give_set(name)
    model.give_family("F")
    model.give_parameters(["p", "q"], "n")
    model.give_parameters(["t"], "s")
    for name in "u", "v", "w":
        model.compute(name)
    model.show_everything()
    for _ in range(STATEMENTS):
        model.lines.append(model.statement())
    if draw.random() < 0.15:
        model.constrain()
    draw.shuffle(model.data)
    return "\n".join([*model.lines, "data;", *model.data, "end;\n"])


def agree(ours, theirs):
    return ours == theirs or (ours[:1] == theirs[:1] == "~" and is_close(float(ours[1:]), float(theirs[1:])))


def check(draw, folder):
    """Where glpsol stops with an error, only the lines before it count."""
    text = random_text(draw)
    (folder / "m.mod").write_text(text)
    (folder / "glpsol.mod").write_text(for_glpsol(text))
    reference_run = run(["glpsol", "--math", "glpsol.mod", "--display", "printed.txt"], folder)
    result = run([ECHELON, "m.mod", "--quiet"], folder)
    stopped = reference_run.returncode != 0
    expect(result.returncode in ((0, 1) if stopped else (0,)), f"exit code {result.returncode}: {result.stderr}\n{text}")
    printed = folder / "printed.txt"
    expected, found = printed.read_text().split("\n")[:-1] if printed.exists() else [], result.stdout.splitlines()
    for ours, theirs in zip(found, expected) if stopped else zip_longest(found, expected, fillvalue="nothing"):
        expect(agree(ours, theirs), f"{ours!r}, not {theirs!r}\n{text}")
    return "stopped in glpsol" if stopped else "solved" if "solve;" in text else "printed"
