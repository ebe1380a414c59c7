"""Scripts that change data between solves, against fresh runs of the model with the changed data written in.

A value that joins an earlier solution with later data has no such model. Its fresh run solves the earlier data, makes
the later changes, and only then computes the value, for the first time.
"""

import subprocess
from copy import deepcopy
from dataclasses import dataclass, field

from harness import ECHELON, PATIENCE_SECONDS, expect
from properties._planning import ITEMS, OUTCOMES, random_plan
from properties._running import is_close

QUICK = 10
SCALARS = {"scale": [0.5, 1, 1.5, 2, 3], "room": [2, 4, 7, 11], "share": [0, 0.2, 0.5, 0.9], "known": [2, 3]}
DOMAINS = {"cost": "ITEMS", "weight": "DAY"}
SETTINGS = {"feasibility": ["0.2", "0.9", "share"],
            "objective": ["gain", "waste", "lexicographic gain, waste", "compromise share: gain, waste"]}
SOLVED = ["spare", "left", "shared.ub", "copy"]


@dataclass
class State:
    """All that a script has changed, and that a fresh model is given from the start."""

    scalars: dict
    sets: dict
    vectors: dict
    switches: dict = field(default_factory=dict)  # by what it is about, the statement that is in force
    declarations: list = field(default_factory=list)

    def vector(self, name):
        domain = self.sets[DOMAINS[name]] if name in DOMAINS else ITEMS
        return {key: value for key, value in self.vectors[name].items() if key in domain}

    def data(self):
        return ["data;", *(f"param {name} := {value};" for name, value in self.scalars.items()),
                *(f"set {name} := {' '.join(map(str, members))};" for name, members in self.sets.items()),
                *(f"param {name} := {' '.join(f'{key} {value}' for key, value in self.vector(name).items())};"
                  for name in self.vectors if self.vector(name)), "end;"]

    def statements(self):
        """A member outside its domain is left out, since it cannot be named."""
        return [text for (_, item), text in self.switches.items() if item is None or item in self.sets["ITEMS"]]


def first_state(draw, plan):
    state = State({name: draw.choice(values) for name, values in SCALARS.items()},
                  {"ITEMS": draw.sample(ITEMS, 3), "WEEKS": draw.sample(OUTCOMES, draw.randint(1, 2))},
                  {"cost": {}, "bonus": {}})
    state.vectors["cost"] = {item: draw.randint(1, 5) for item in state.sets["ITEMS"][:2]}
    if "day" in plan.features:
        state.sets["DAY"], state.vectors["weight"] = draw.sample(OUTCOMES, 2), {}
    if "coin" in plan.features:
        state.vectors["odds"] = {}
    return state


def printing(expressions):
    return f'printf "@{" %.17g" * len(expressions)}\\n", {", ".join(expressions)};'


def if_solved(statement):
    return f'if solve_result = "optimal" then {statement} else printf "@ %s\\n", solve_result;'


class Script:
    def __init__(self, draw, folder):
        self.draw, self.folder, self.plan = draw, folder, random_plan(draw)
        self.state = first_state(draw, self.plan)
        self.in_shell = draw.random() < 0.3
        self.wanted = []  # for each line that the script prints, its expressions and their values
        self.has_table = False
        self.solved = None  # the statements of the last solve's fresh run, and its state
        self.since = []  # the changes after it
        self.found = {}  # what it found, if anything
        self.spare = None

    def let_scalar(self):
        name = self.draw.choice(list(SCALARS))
        value = self.state.scalars[name] = self.draw.choice(SCALARS[name])
        as_data = self.in_shell and self.draw.random() < 0.5
        return f"data; param {name} := {value}; end;" if as_data else f"let {name} := {value};"

    def let_set(self):
        name = self.draw.choice(list(self.state.sets))
        members = self.state.sets[name]
        member = self.draw.choice(ITEMS if name == "ITEMS" else OUTCOMES)
        if member not in members:
            members.append(member)
            return f"let {name} := {name} union {{{member}}};"
        if len(members) > 1 or name == "WEEKS":
            members.remove(member)
            return f"let {name} := {name} diff {{{member}}};"
        return None

    def let_vector(self):
        name = self.draw.choice(list(self.state.vectors))
        values, value = self.state.vectors[name], self.draw.randint(1, 5)
        if name == "odds":
            first = self.draw.choice([0, 0.25, 0.75, 1])
            values.update({1: first, 2: 1 - first})
            return f"let{{c in COIN}} odds[c] := if c = 1 then {first} else {1 - first};"
        key = self.draw.choice(self.state.sets[DOMAINS[name]] if name in DOMAINS else ITEMS)
        values[key] = value
        return f"let {name}[{key}] := {value};"

    def read_table(self):
        if self.has_table:
            return None
        self.has_table = True
        rows = {item: self.draw.randint(1, 5) for item in self.draw.sample(ITEMS, 3)}
        (self.folder / "bonus.csv").write_text("item,bonus\n" + "".join(f"{k},{v}\n" for k, v in rows.items()))
        self.state.vectors["bonus"].update(rows)
        return 'table bonuses IN "CSV" "bonus.csv": [item], bonus;'

    def switch(self, key, statement, undoing):
        if key in self.state.switches and self.draw.random() < 0.6:
            del self.state.switches[key]
            return undoing
        self.state.switches[key] = statement
        return statement

    def fix(self):
        item = self.draw.choice(self.state.sets["ITEMS"])
        name, item, values = self.draw.choice([("make", item, [0, 1, 2]), ("spare", None, [0, 0.5, 2]),
                                               ("idle[1]", None, [2, 3])])
        member = f"{name}[{item}]" if item else name
        return self.switch((name, item), f"fix {member} := {self.draw.choice(values)};", f"unfix {member};")

    def drop(self):
        row = self.draw.choice(self.plan.rows + ["shared"])
        return self.switch((row, None), f"drop {row};", f"restore {row};")

    def choose(self):
        word = self.draw.choice(list(SETTINGS))
        self.state.switches[word, None] = f"{word} {self.draw.choice(SETTINGS[word])};"
        return self.state.switches[word, None]

    def declare(self):
        if not self.in_shell or "dice" not in self.plan.features or self.state.declarations:
            return None
        self.state.declarations.append("param loaded{d in DICE} probability := d / 3;")
        return self.state.declarations[0]

    def change(self):
        kinds = [self.let_scalar, self.let_set, self.let_vector] * 3 + [self.fix] * 2
        statement = self.draw.choice(kinds + [self.drop, self.choose, self.read_table, self.declare])()
        if statement:
            self.since.append(statement)
        return statement or self.change()

    def run(self, state, statements, in_shell=False):
        """The words of each line that is printed, and the text that was run."""
        model = [*self.plan.lines, *state.declarations, *state.statements()]
        (self.folder / "m.scm").write_text("\n".join(model + statements * (not in_shell) + state.data()))
        typed = "\n".join(statements * in_shell) + "\n"
        result = subprocess.run([ECHELON, "shell" if in_shell else "solve", "m.scm", "--quiet"], cwd=self.folder,
                                input=typed, capture_output=True, text=True, timeout=PATIENCE_SECONDS, check=False)
        text = f"{(self.folder / 'm.scm').read_text()}\n{typed}"
        expect("error" not in result.stderr and result.returncode in (0, 3),
               f"exit code {result.returncode}: {result.stderr}\n{text}")
        return [line.split()[1:] for line in result.stdout.splitlines() if line.startswith("@")], text

    def print_data(self):
        statement = printing(self.plan.numbers)
        self.wanted.append((self.plan.numbers, self.run(self.state, [statement])[0][0]))
        return statement

    def print_results(self):
        """The fresh model lacks what lay outside its domains, and cannot take a table on top of its data."""
        statements, state = self.solved
        since = [change for change in self.since if not change.startswith("table")] + self.state.statements()
        since += [f"let {name}[{key}] := {value};" for name in self.state.vectors
                  for key, value in self.state.vector(name).items()]
        words = self.run(state, [*statements, *since, if_solved(printing(self.plan.results))], self.in_shell)[0][0]
        self.wanted.append((self.plan.results + self.plan.kept,
                            words + [self.found[name] for name in self.plan.kept if self.found]))
        return if_solved(printing(self.plan.results + self.plan.kept))

    def solve(self):
        is_part = self.spare is not None and self.draw.random() < 0.3
        solving = "solve part;" if is_part else "solve;"
        holding = [f"fix spare := {self.spare};"] * (is_part and ("spare", None) not in self.state.switches)
        expressions = self.plan.numbers + self.plan.kept + self.plan.results + SOLVED[is_part:]
        statements, showing = [*holding, solving, *self.plan.later], if_solved(printing(expressions))
        words = self.run(self.state, [*statements, showing])[0][0]
        self.wanted.append((expressions, words))
        self.found = dict(zip(expressions, words)) if len(words) > 1 else {}
        self.spare = self.spare if is_part else self.found.get("spare")
        later = self.plan.later * (self.solved is None)
        self.solved, self.since = (statements, deepcopy(self.state)), []
        return "\n".join([solving, *later, showing])

    def steps(self, count, kinds):
        return [self.draw.choice([self.change] * 3 + kinds)() for _ in range(count)]


def as_loop(steps):
    """Steps that are alike become one statement that runs several times, and so may remember what it has computed."""
    turns = {text: [str(turn) for turn, step in enumerate(steps, 1) if step == text] for text in steps}
    return [f"for {{turn in 1..{len(steps)}}} {{",
            *(f"if turn in {{{', '.join(own)}}} then {{ {text} }}" for text, own in turns.items()), "}"]


def agree(found, wanted):
    return found == wanted or (found[-1].isdigit() and wanted[-1].isdigit() and is_close(float(found), float(wanted)))


def check(draw, folder):
    script = Script(draw, folder)
    start = deepcopy(script.state)
    statements = script.steps(draw.randint(0, 4), [script.print_data] * 2) + [script.solve()]
    steps = script.steps(draw.randint(4, 12), [script.solve, script.print_data, script.print_results])
    steps += [script.solve(), *script.steps(draw.randint(0, 2), [])]
    is_loop = not script.in_shell and draw.random() < 0.5
    lines, text = script.run(start, statements + (as_loop(steps) if is_loop else steps), script.in_shell)
    expect(len(lines) == len(script.wanted), f"{len(lines)} lines, not {len(script.wanted)}\n{text}")
    for place, (words, (expressions, wanted)) in enumerate(zip(lines, script.wanted), 1):
        faults = [f"{name} is {found}, not {value}" for name, found, value in zip(expressions, words, wanted)
                  if not agree(found, value)]
        expect(not faults, f"in line {place} of the output, {'; '.join(faults)}\n{text}")
    return "shell" if script.in_shell else "loop" if is_loop else "plain"
