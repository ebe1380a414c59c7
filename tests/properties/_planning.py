"""A random planning model, whose numbers are computed from one another, and from data that a script can change.

Every number is positive and of a modest size, so no change makes an error, and few leave the model without a solution.
"""

from dataclasses import dataclass, field

ITEMS = [1, 2, 3, 4]
OUTCOMES = [1, 2, 3]


@dataclass
class Plan:
    """The lines of a model, and what a script can do with it."""

    lines: list = field(default_factory=list)
    later: list = field(default_factory=list)  # declarations that read the solution
    numbers: list = field(default_factory=lambda: ["scale", "room", "card(ITEMS)", "sum{j in ITEMS} cost[j]"])
    randoms: list = field(default_factory=list)
    kept: list = field(default_factory=lambda: ["gain", "waste"])  # results that only a solve changes
    results: list = field(default_factory=list)  # those that the data have a part in
    rows: list = field(default_factory=list)
    variables: list = field(default_factory=lambda: ["make", "copy"])
    gains: list = field(default_factory=list)
    features: set = field(default_factory=set)

    def name(self, stem):
        return f"{stem}{len(self.lines) + len(self.later)}"


def number(draw, plan):
    """Between 1 and 4. The latest numbers are preferred, which makes chains."""
    chosen = draw.choice(draw.choice([plan.numbers, plan.numbers[-3:]]))
    return f"(4 - 12 / (4 + ({chosen})))"


def measure(draw, operand, level):
    return draw.choice([f"expect({operand})", f"cvar({operand}, share)", f"highest({operand})", f"lowest({operand})",
                        f"mad({operand})", f"variance({operand})", f"prob({operand} >= {level})"])


def add_day(draw, plan):
    plan.lines += ["scenario DAY;", "param weight{DAY} default 1;",
                   "param chance{d in DAY} probability := weight[d] / sum{e in DAY} weight[e];",
                   f"param demand{{d in DAY}} := d * {number(draw, plan)};"]
    plan.randoms.append("demand")
    if draw.random() < 0.5:
        plan.lines += ["scenario TREND := 1..2;",
                       "param given{d in DAY, t in TREND} probability := if t = 1 then share / d else 1 - share / d;",
                       "param growth{t in TREND} := t * t;"]
        plan.randoms.append("growth")


def add_coin(draw, plan):
    plan.lines += ["scenario COIN stage known := 1..2;", "param odds{COIN} probability default 0.5;",
                   f"param toss{{c in COIN}} := {number(draw, plan)} + c;"]
    plan.randoms.append("toss")


def add_weeks(draw, plan):
    plan.lines += ["scenario WEEK{w in WEEKS} stage 3 := 1..2;",
                   "param busy{w in WEEKS, k in WEEK[w]} probability := if k = 1 then share else 1 - share;",
                   "param orders{w in WEEKS, k in WEEK[w]} := w * k;"]
    plan.randoms.append("(1 + sum{u in WEEKS} orders[u])")


def add_dice(draw, plan):
    """Its outcomes are equally likely, unless the shell is given a distribution."""
    plan.lines += ["scenario DICE := 1..2;", "param pips{d in DICE} := 3 * d;"]
    plan.randoms.append("pips")


def derive_scalar(draw, plan):
    name = plan.name("p")
    plan.lines.append(f"param {name} {draw.choice([':=', 'default'])} {number(draw, plan)} * {number(draw, plan)};")
    plan.numbers.append(name)


def derive_vector(draw, plan):
    name = plan.name("v")
    value = draw.choice([f"cost[i] * {number(draw, plan)} + bonus[i]",
                         f"{number(draw, plan)} + sum{{j in ITEMS: j < i}} {name}[j] / 3"])
    plan.lines.append(f"param {name}{{i in ITEMS}} := {value};")
    plan.numbers.append(f"max{{j in ITEMS}} {name}[j]")


def derive_set(draw, plan):
    name = plan.name("S")
    members = draw.choice([f"{{i in ITEMS: cost[i] >= {number(draw, plan)}}}", f"1..round(5 * {number(draw, plan)})"])
    plan.lines.append(f"set {name} := {members};")
    plan.numbers.append(f"sum{{j in {name}}} j")


def derive_measure(draw, plan):
    name, operand = plan.name("m"), draw.choice(plan.randoms)
    if draw.random() < 0.4:
        plan.lines.append(f"param {name}_of := {operand} + {number(draw, plan)} * {draw.choice(plan.randoms)};")
        operand = f"{name}_of"
    value = measure(draw, operand, number(draw, plan))
    if draw.random() < 0.7:
        plan.lines.append(f"param {name} := {value};")
        value = name
    plan.numbers.append(value)


def derive_fuzzy(draw, plan):
    name, low = plan.name("f"), number(draw, plan)
    plan.lines += [f"param {name} fuzzy triangular := ({low}, {low} + scale, {low} + scale + {number(draw, plan)});",
                   f"s.t. {name}_row: {name} * sum{{i in ITEMS}} make[i] <= 4 * room;"]
    plan.rows.append(f"{name}_row")
    plan.numbers.append(f"{name}.{draw.choice(['low', 'mode', 'high', 'expected'])}")


def derive_robust(draw, plan):
    name = plan.name("r")
    plan.lines += [f"param {name}{{i in ITEMS}} := cost[i] + {number(draw, plan)}, "
                   f"robust deviation share * {name}[i].nominal{draw.choice(['', ', budget scale'])};",
                   f"s.t. {name}_row: sum{{i in ITEMS}} {name}[i] * make[i] <= 5 * room;"]
    plan.rows.append(f"{name}_row")
    plan.numbers.append(f"sum{{j in ITEMS}} {name}[j].nominal")


def derive_row(draw, plan):
    name, side = plan.name("c"), f"2 * {number(draw, plan)}"
    if draw.random() < 0.5:
        plan.lines.append(f"s.t. {name}{{i in ITEMS}}: {number(draw, plan)} * make[i] <= bonus[i] + {side};")
        plan.numbers.append(f"sum{{j in ITEMS}} {name}[j].ub")
        plan.results.append(f"sum{{j in ITEMS}} {name}[j].dual")
    else:
        plan.lines.append(f"s.t. {name}: -{side} <= spent - {number(draw, plan)} <= 3 * {side};")
        plan.numbers += [f"abs({name}.lb)", f"{name}.ub"]
        plan.kept += [f"{name}.val", f"{name}.dual", f"{name}.status"]
        plan.results.append(f"{name}.violation")
    plan.rows.append(name)


def derive_bound(draw, plan):
    name = plan.name("b")
    upper = draw.choice([number(draw, plan)] + plan.randoms)
    plan.lines.append(f"var {name} >= {number(draw, plan)} / 4, <= {upper};")
    plan.numbers += [f"{name}.lb", f"{name}.ub"]
    plan.results.append(name)
    plan.variables.append(name)
    plan.gains += [name] * draw.randint(0, 1)


def derive_recourse(draw, plan):
    name, limit = plan.name("y"), draw.choice(plan.randoms)
    plan.lines += [f"var {name} >= 0, <= 20, stage {draw.randint(2, 3)};",
                   f"s.t. {name}_row: {name} <= {limit} + {number(draw, plan)};",
                   f"s.t. {name}_stock: {name} <= sum{{i in ITEMS}} make[i];"]
    plan.numbers.append(f"expect({name}_row.ub)")
    plan.results += [measure(draw, name, number(draw, plan)), f"expect({name}_row.dual)"]
    plan.rows += [f"{name}_row", f"{name}_stock"]
    plan.variables.append(name)
    plan.gains.append(draw.choice([name, f"lowest({name})", f"-cvar(-{name}, share)"]))


def derive_penalty(draw, plan):
    name = plan.name("w")
    plan.lines += [f"param {name} := {draw.choice(plan.randoms)}, robust penalty {number(draw, plan)};",
                   f"s.t. {name}_row: sum{{i in ITEMS}} make[i] >= {name};"]
    plan.numbers.append(f"expect({name}.nominal)")
    plan.results.append(f"expect({name}_row.violation)")
    plan.rows.append(f"{name}_row")


def add_decisions(draw, plan):
    """`shared` has a variable that the problem `part` holds, so its bound is a matter of the problem in hand."""
    plan.lines += [
        "var spare >= 0, <= 2;", "var copy >= 0;", "var idle{i in 1..4} >= i * scale / 10;",
        f"s.t. shared: sum{{i in ITEMS}} make[i] + spare <= 2 + room + {number(draw, plan)};",
        "param left := shared.ub;", "s.t. copied: copy <= left;",
        f"var stored = sum{{i in ITEMS}} idle[i] + {number(draw, plan)} * spent;",
        f"maximize gain: sum{{i in ITEMS}} (i + {number(draw, plan)}) * make[i] + scale * spare + "
        f"{' + '.join(['copy'] + [f'({gain})' for gain in plan.gains])};",
        f"minimize waste: spent - {number(draw, plan)} * copy + spare;",
        f"problem part: {', '.join(plan.variables + plan.rows)}, shared, copied, gain, waste;"]
    plan.results += ["spent", "stored", "sum{j in ITEMS} j * make[j]", "sum{j in ITEMS} make[j].dual", "idle[1]"]


def add_reports(draw, plan):
    for _ in range(draw.randint(1, 4)):
        name, value = plan.name("a"), f"({draw.choice(plan.results + plan.kept)}) * {number(draw, plan)}"
        is_set = draw.random() < 0.3
        plan.later.append(f"set {name} := {{k in 1..30: k + 0.0137 <= {value}}};" if is_set
                          else f"param {name} := {value};")
        plan.results.append(f"card({name})" if is_set else name)


SCENARIOS = {"weeks": add_weeks, "day": add_day, "coin": add_coin, "dice": add_dice}
PLAIN = [derive_scalar, derive_vector, derive_set, derive_fuzzy, derive_robust, derive_row, derive_row, derive_bound]
RANDOM = [derive_measure] * 4 + [derive_recourse, derive_recourse, derive_penalty]


def random_plan(draw):
    plan = Plan(["set ITEMS;", "set WEEKS;", "param scale > 0;", "param room > 0;", "param share >= 0, < 1;",
                 "param known integer;", "param cost{ITEMS} > 0, default 2;", "param bonus{1..4} default 1;"])
    plan.features = set(draw.sample(list(SCENARIOS), draw.choice([0, 1, 1, 2, 2, 3])))
    for feature, add in SCENARIOS.items():
        if feature in plan.features:
            add(draw, plan)
            draw.choice([derive_scalar, derive_measure])(draw, plan)
    plan.lines += [f"var make{{i in ITEMS}} >= 0, <= 2 * {number(draw, plan)}{', integer' * (draw.random() < 0.1)};",
                   "var spent = sum{i in ITEMS} cost[i] * make[i];"]
    for _ in range(draw.randint(3, 9)):
        draw.choice(PLAIN + RANDOM * bool(plan.randoms))(draw, plan)
    add_decisions(draw, plan)
    add_reports(draw, plan)
    return plan
