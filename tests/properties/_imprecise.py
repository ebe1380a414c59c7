"""Random models whose rows read rest + sum p_k y_k, where the p_k are members of robust or fuzzy parameters.

A parameter has a `name`, a `size`, a `declaration`, `data`, and `plain` numbers by suffix and member. Its
`most(world, factors, degree)` is what sum p_k y_k counts as on the left of `<=`.
"""

from harness import Failure
from properties._agreement import Cost, Side, Variable, coefficient, compare, limits_around, row_text, usual_point
from properties._running import answer

DEGREES = [0, 0.2, 0.5, 0.6, 0.75, 0.9, 1]


class Affine:
    def __init__(self, draw, variables):
        chosen = draw.sample(variables, draw.choice([0, 1, 1, 1, 1, 2, 2]))
        self.terms = [(coefficient(draw), variable.name) for variable in chosen]
        self.constant = coefficient(draw) if not chosen or draw.random() < 0.2 else 0
        self.text = "(" + " + ".join([f"{c} * {name}" for c, name in self.terms] + [str(self.constant)] * bool(self.constant)) + ")"

    def value(self, x):
        return self.constant + sum(c * x[name] for c, name in self.terms)


class Sum:
    def __init__(self, draw, variables, parameters):
        self.certain, self.products, self.sizes, parts = [], [], [], []
        for _ in range(draw.randint(1, 6)):
            parts.append(self.draw_part(draw, variables, parameters))
        self.text = " + ".join(parts)

    def draw_part(self, draw, variables, parameters):
        y, kind = Affine(draw, variables), draw.random()
        if kind < 0.04:
            self.sizes.append(y)
            return f"abs{y.text}"
        if kind < 0.25 or not parameters:
            self.certain.append((1, y))
            return y.text
        parameter = draw.choice(parameters)
        k, other = draw.randrange(parameter.size), draw.randrange(parameter.size)
        p = member(parameter, k)
        if kind < 0.3:
            suffix = draw.choice(sorted(parameter.plain))
            self.certain.append((parameter.plain[suffix][k], y))
            return f"{p}.{suffix} * {y.text}"
        if kind < 0.45 and parameter.size > 1:
            ys = [y, *(Affine(draw, variables) for _ in range(parameter.size - 1))]
            self.products += [(parameter, k, 1, y) for k, y in enumerate(ys)]
            cases = " else ".join([*(f"if k = {k} then {y.text}" for k, y in enumerate(ys[:-1])), ys[-1].text])
            return f"sum{{k in 0..{parameter.size - 1}}} {parameter.name}[k] * ({cases})"
        if kind < 0.55:
            self.products += [(parameter, k, 1, y), (parameter, other, -1, y)]
            self.certain.append((2, y))
            return f"({p} - {member(parameter, other)} + 2) * {y.text}"
        form, scale = draw.choice([("{p} * {y}", 1), ("{y} * {p}", 1), ("-{p} * {y} / 4", -0.25), ("(0 - {y}) * (2 * {p})", -2)])
        self.products.append((parameter, k, scale, y))
        return form.format(p=p, y=y.text)

    def most(self, world, x, sign, degree):
        """Of the sum times the sign."""
        factors = {}
        for parameter, k, scale, y in self.products:
            factors.setdefault(parameter, [0] * parameter.size)[k] += sign * scale * y.value(x)
        total = sum(sign * scale * y.value(x) for scale, y in self.certain)
        total += sum(times_size(world, sign, y.value(x)) for y in self.sizes)
        return total + sum(parameter.most(world, ys, degree) for parameter, ys in factors.items())


def member(parameter, k):
    return parameter.name + (f"[{k}]" if parameter.size > 1 else "")


def times_size(world, weight, y):
    """weight * |y|"""
    return (world.largest if weight >= 0 else world.smallest)([weight * y, -weight * y]) if y and weight else 0


def domain(parameter):
    return f"{{k in 0..{parameter.size - 1}}}" if parameter.size > 1 else ""


def data_statement(name, values):
    return f"param {name} := {' '.join(f'{k} {value}' for k, value in enumerate(values)) if values[1:] else values[0]};"


class Row:
    def __init__(self, draw, name, variables, parameters, degree):
        in_equalities = [parameter for parameter in parameters if parameter.is_fuzzy]
        relation = draw.choice(["<=", "<=", ">=", ">=", "between"] + ["="] * bool(in_equalities))
        self.name, self.sum = name, Sum(draw, variables, in_equalities if relation == "=" else parameters)
        has_own_degree = in_equalities and draw.random() < 0.4
        degree = draw.choice(DEGREES) if has_own_degree else degree
        self.degree = degree / 2 if relation == "=" else degree
        point = usual_point(variables)
        self.limits = limits_around(draw, relation, lambda sign: self.sum.most(point, point.values, sign, self.degree))
        self.switch = draw.choice([0, 1]) if draw.random() < 0.06 else None
        head = f"s.t. {name}{f' feasibility {degree}' if has_own_degree else ''}:"
        condition = "" if self.switch is None else f" on = {self.switch} ==>"
        is_named = "x" in self.sum.text.replace("expected", "") and draw.random() < 0.15
        self.text = f"var {name}_sum = {self.sum.text};\n" * is_named
        self.text += f"{head}{condition} {row_text(draw, f'{name}_sum' if is_named else self.sum.text, self.limits)};"

    def state(self, world, x):
        for sign, limit in self.limits.items():
            excess = self.sum.most(world, x, sign, self.degree) - sign * limit
            if self.switch is not None:
                excess = world.smallest([excess, x["on"] if self.switch else 1 - x["on"]])
            world.require(excess, Side(self.name, sign))


def check_model(draw, parameters, folder):
    open_share, integer_share = draw.choice([0, 0, 0.5]), draw.choice([0, 0, 0.5])
    variables = [Variable(draw, f"x{i}", open_share, integer_share) for i in range(draw.randint(2, 4))]
    degree = draw.choice([None, *DEGREES]) if any(parameter.is_fuzzy for parameter in parameters) else None
    rows = [Row(draw, f"c{i}", variables, parameters, 0.5 if degree is None else degree) for i in range(draw.randint(1, 4))]
    objective, sign, fee = Sum(draw, variables, parameters), draw.choice([1, -1]), coefficient(draw)
    has_switch = any(row.switch is not None for row in rows)
    text = "\n".join([
        *(parameter.declaration for parameter in parameters),
        *(f"var {variable.name} {', '.join(variable.attributes())};" for variable in variables),
        "var on binary;" * has_switch, "" if degree is None else f"feasibility {degree};", *(row.text for row in rows),
        f"{'minimize' if sign > 0 else 'maximize'} z: {objective.text}{f' + {fee} * on' * has_switch};",
        "data;", *(parameter.data for parameter in parameters)])

    def state(world):
        x = {variable.name: variable.stated(world, variable.name) for variable in variables}
        x["on"] = world.variable("on", 0, 1, True) if has_switch else 0
        for row in rows:
            row.state(world, x)
        return Cost(objective.most(world, x, sign, 0.5) + sign * fee * x["on"], sign)

    found = answer(text, folder)
    try:
        return compare(draw, found, state, folder)
    except Failure as failure:
        raise Failure(f"{failure}\n{text}\n{found}") from None
