"""MPS and LP files, read back by cbc, glpsol and lp_solve, against glpsol's optimum for a plain copy of the model."""

import re
from dataclasses import replace
from math import ceil, floor, inf

from harness import ECHELON, expect, run, with_report
from properties._drafts import Program, Row, any_column, linear_objective, linear_row, statements
from properties._running import is_close

QUICK = 35

# Words that mean something in one of the formats, and members that look alike once their odd characters are replaced.
WORDS = """free inf infinity nan inflow st bounds bound bin binary binaries gen general generals integer integers int semi sos
    minimum maximum subject such to e e1 E12 RHS RANGES BOUNDS ROWS COLUMNS NAME ENDATA MARKER BND RNG N obj objective constant
    _ _1 R1 C1 UP FR größe 量""".split() + [150 * "w", 150 * "w" + "2"]
MEMBERS = ["a b", "a_b", "a%20b", "a-b", "a~b", "a,b", "a'b", "[é]", "(é)", "", " ", "$", "*", "\\", "a:b", "<=", "+", "1", "'MARKER'",
           "/*", "#", "\t", 60 * "é" + "1", 60 * "é" + "2", 1, -1, 0.1 + 0.2, 0.3, 1e30]

CBC_OPTIMUM = r"(?:Optimal - objective value|Objective value:)\s+(\S+)"
GLPSOL_OPTIMUM = r"\ns (?:bas \d+ \d+ f f|mip \d+ \d+ o) (\S+)"
GLPSOL = "glpsol --nointopt -w report"
CBC_PLAINLY = "presolve off preprocess off cuts off heuristics off solve"
READERS = {
    ("cbc", "m.mps"): (f"cbc m.mps {CBC_PLAINLY}", CBC_OPTIMUM),
    ("cbc", "m.lp"): (f"cbc m.lp {CBC_PLAINLY}", CBC_OPTIMUM),
    ("glpsol", "m.mps"): (f"{GLPSOL} --freemps m.mps", GLPSOL_OPTIMUM),
    ("glpsol", "m.lp"): (f"{GLPSOL} --lp m.lp", GLPSOL_OPTIMUM),
    ("lp_solve", "m.mps"): ("lp_solve -fmps m.mps -S3", r"Value of objective function: (\S+)"),
}
NO_OPTIMUM = r"(?i)infeasible|unbounded|Accuracy error|Run abandoned|NO (PRIMAL |DUAL |INTEGER )?FEASIBLE"
MISREADING = r"###|[1-9]\d* errors|processing error|Unable to read"


def odd_bounds(draw, column):
    if draw.random() < 0.2:
        return replace(column, lower=column.lower - draw.choice([0.5, 1 / 3]), upper=column.upper + draw.choice([0, 0.1]))
    return column


def random_program(draw):
    share = draw.choice([0, 0.5])
    columns = [odd_bounds(draw, any_column(draw, f"x{j}", draw.random() < share)) for j in range(draw.randint(1, 6))]
    rows = [linear_row(draw, f"c{i}", columns) for i in range(draw.randint(0, 4))]
    # A search need not end unless the integers are held somehow. Rows do it here, to leave their bounds infinite.
    rows += [Row(f"box{column.name}", {column.name: 3}, -40, 50) for column in columns
             if column.upper - column.lower == inf and (column.integer or draw.random() < 0.6)]
    if draw.random() < 0.2:
        rows.insert(0, Row("empty", {"x0": 0}, *draw.choice(3 * [(-inf, 0), (0, 0), (-2, 3), (-1, inf)] + [(1, inf), (-3, -1)])))
    return Program(columns, rows, [linear_objective(draw, f"z{k}", columns) for k in range(draw.choice([0, 2] + 12 * [1]))])


def plain_text(program):
    """glpsol needs an integer's bounds to be whole, and a row to write a solution."""
    def inward(bound, rounding):
        return bound if abs(bound) == inf else rounding(bound)

    columns = [replace(c, lower=inward(c.lower, ceil), upper=inward(c.upper, floor)) if c.integer else c for c in program.columns]
    return "\n".join(statements(replace(program, columns=columns))) + "\nvar spare; s.t. last: spare = 0; end;\n"


def literal_of(member):
    return f'"{member}"' if isinstance(member, str) else repr(member)


def odd_text(draw, program):
    """The same model, with names that no format can hold as they are."""
    items = program.columns + program.rows + program.objectives
    names = {item.name: word for item, word in zip(items, draw.sample(WORDS, len(items))) if draw.random() < 0.6}
    text = "\n".join(statements(program)) + "\n"
    for column, member in zip(program.columns, draw.sample(MEMBERS, len(program.columns))):
        if draw.random() < 0.5:
            text = text.replace(f"var {column.name} ", f"var {column.name}{{{{{literal_of(member)}}}}} ")
            text = text.replace(f"* {column.name}", f"* {column.name}[{literal_of(member)}]")
    if draw.random() < 0.3:
        text += "s.t. alike{member in {%s}}: 0 <= 1;\n" % ", ".join(map(literal_of, draw.sample(MEMBERS, 12)))
    return re.sub(r"\w+", lambda found: names.get(found[0], found[0]), text)


def optimum_in(command, pattern, folder):
    """None if the reader says that there is none. lp_solve may say so by going to 1e30, its infinity."""
    output = with_report(command.split(), folder)
    found = re.search(pattern, output)
    expect(not re.search(MISREADING, output) and (found or re.search(NO_OPTIMUM, output)), f"{command}:\n{output}")
    return float(found[1]) if found and abs(float(found[1])) < 1e25 else None


def check(draw, folder):
    """Starting a reader is most of the cost, so each model goes to one of them."""
    program, (reader, name) = random_program(draw), draw.choice(list(READERS))
    text = odd_text(draw, program)
    (folder / "m.scm").write_text(text, "utf-8")
    (folder / "plain.mod").write_text(plain_text(program))
    result = run([ECHELON, "compile", "m.scm", "-o", name], folder)
    expect(result.returncode == 0, f"{result.stderr}\n{text}")
    expected = optimum_in(f"{GLPSOL} --math plain.mod", GLPSOL_OPTIMUM, folder)
    found = optimum_in(*READERS[reader, name], folder)
    sign = -1 if name == "m.mps" and program.objectives and program.objectives[0].maximise else 1
    if reader == "lp_solve" and None not in (found, expected) and found > sign * expected + 1e-6:
        # Its search can miss the optimum of a file that it has read correctly, and then finds it by branching the other way.
        command, pattern = READERS[reader, name]
        found = optimum_in(f"{command} -cf", pattern, folder)
    agrees = found is None if expected is None else is_close(found, sign * expected)
    expect(agrees, f"{reader}, {name}: {found}, not {expected}\n{text}")
    return f"{name[2:]} in {reader}" + " without an optimum" * (expected is None)
