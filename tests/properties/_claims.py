"""Runs an everyday model under changes that change nothing, and judges what Echelon claims about it.

A family is a list of idioms. Each makes a case from the random generator and from unit(), which returns one of its
arguments if the model is to have other units, and otherwise 1.
"""

import json
import shlex
import subprocess
import time
import traceback
from fractions import Fraction

from harness import ECHELON, Failure, Unproven, expect, run
from properties._cases import large_m, model_text, one_of
from properties._changes import change
from properties._exact import INFEASIBLE, best_reply, is_clearly_infeasible, optimum
from properties._games import limits_of, names_in, substituted, value_at
from properties._reading import flattened

TIME_LIMIT = 10
TOLERANCE = 2e-6
ROUNDING = 2e-15  # a few units in the last place
INTEGRALITY = 1e-5
EXIT_CODES = {"optimal": 0, "local": 0, "infeasible": 3, "unbounded": 4, "feasible": 5, "unknown": 6}
PROOFS = ("optimal", "infeasible", "unbounded")


def largest_term(form, point):
    return max((abs(value_at({key: c}, point)) for key, c in form.items()), default=0)


def own_scale(form):
    """1, or the size of its coefficients if all are smaller."""
    return min(1, max((abs(c) for key, c in form.items() if key), default=1))


def allowance(row, limit, point, integers):
    """Relative to what is left once the integers are put in, so that a large M excuses only its own rounding."""
    left = substituted(row.form, integers)
    left[()] = left.get((), 0) - limit
    return (TOLERANCE * max(min(own_scale(row.form), own_scale(left)), largest_term(left, point))
            + ROUNDING * max(abs(limit), largest_term(row.form, point)))


def check_reply(follower, point, tolerance):
    """Rounding in the others' values may leave the follower no reply to compare with."""
    form, reply = follower.objective, best_reply(follower, point)
    if reply.point:
        gain = value_at(form, point) - reply.value
        size = max(own_scale(form), largest_term(form, point), largest_term(form, point | reply.point))
        expect(gain <= tolerance * size,
               f"broken point: the owner of {follower.variables[0].name} can gain {float(gain):.6g}")


def check_point(flat, point, is_exact=False):
    integers = {own.name: point[own.name] for own in flat.columns() if own.integer}
    for row in (row for player in (flat.leader, *flat.followers) for row in limits_of(player)):
        level = value_at(row.form, point)
        limit = min(max(level, row.lower), row.upper)
        miss = abs(level - limit)
        expect(not miss or (not is_exact and miss <= allowance(row, limit, point, integers)),
               f"broken point: it misses {row.name} by {float(miss):.6g}")
    for follower in flat.followers:
        check_reply(follower, point, 0 if is_exact else TOLERANCE)


def filled(flat, values):
    """A value for each variable, and for each dual that the leader reads."""
    read = names_in([*(form for _, form in flat.goals), *(row.form for row in flat.leader.rows)])
    return {name: Fraction(values.get(name, 0)) for name in [*(own.name for own in flat.columns()), *sorted(read)]}


def is_near(found, wanted, form, point):
    room = TOLERANCE * max(abs(wanted), own_scale(form)) + ROUNDING * largest_term(form, point)
    return found is not None and abs(found - wanted) <= room


def without_times(entries):
    return {key: entry for key, entry in entries.items() if key != "seconds"}


class Trial:
    """A case as it is run."""

    def __init__(self, case):
        self.case, self.truth, self.data = case, case.truth, dict(case.data)
        if "--set" in case.options:
            self.data["M"] = Fraction(case.options[case.options.index("--set") + 1].removeprefix("M="))
        self.flat = flattened(case.statements, self.data, self.truth.point)
        self.point = filled(self.flat, self.truth.point or {})
        self.text = model_text(case.statements, case.data)
        self.planted = [f"{own.name} {float(self.point[own.name])!r}" for own in self.flat.columns()
                        if self.truth.status == "optimal"]
        self.command = [*["env", "ECHELON_PLANTED=planted"] * bool(self.planted), ECHELON,
                        "pareto" if self.truth.status == "frontier" else "solve", "m.scm", "--json",
                        "--time-limit", str(TIME_LIMIT), *case.options]

    def script(self):
        """What repeats the run in a shell."""
        planting = f"printf '%s\\n' {shlex.join(self.planted)} > planted\n" * bool(self.planted)
        return f"cat > m.scm <<'END'\n{self.text}END\n{planting}{shlex.join(self.command)}"

    def check_oracle(self):
        try:
            if self.truth.status == "optimal":
                check_point(self.flat, self.point, is_exact=True)
                expect(value_at(self.flat.goals[0][1], self.point) == self.truth.value, "its point has another value")
        except Failure as failure:
            raise Failure(f"faulty oracle: {failure}") from None

    def document(self, command, folder):
        """Also whether the time limit may have shaped it."""
        (folder / "m.scm").write_text(self.text)
        (folder / "planted").write_text("".join(f"{line}\n" for line in self.planted))
        began, result = time.monotonic(), run(command, folder)
        complaint = f"exit code {result.returncode}: {result.stderr[-2000:].strip()}"
        try:
            found = json.loads(result.stdout, object_hook=without_times)
        except ValueError:
            raise Failure(f"crash: {complaint}") from None
        expect(result.returncode == EXIT_CODES.get(found["status"]), f"error: {complaint}")
        return found, time.monotonic() - began > 0.9 * TIME_LIMIT

    def answer(self, folder):
        found, is_late = self.document(self.command, folder)
        if "--verbose" in self.command and not is_late:
            quiet, is_late = self.document([word for word in self.command if word != "--verbose"], folder)
            keys = sorted(key for key in {*found, *quiet} if found.get(key) != quiet.get(key))
            expect(is_late or not keys, f"--verbose matters: it changes {', '.join(keys)}")
        return found

    def values_at(self, found):
        """The leader's objectives at the reported point, which must fit the model and the reported objective."""
        duals = {f"{row}.dual": dual for row, dual in found.get("duals", {}).items()}
        expect(None not in found["variables"].values(), "broken point: a value is null")
        point = filled(self.flat, found["variables"] | duals)
        for name in (own.name for own in self.flat.columns() if own.integer):
            expect(abs(point[name] - round(point[name])) <= INTEGRALITY, f"broken point: {name} is not whole")
            point[name] = round(point[name])
        flat = flattened(self.case.statements, self.data, point) if "abs(" in self.text else self.flat
        check_point(flat, point)
        values = tuple(value_at(form, point) for _, form in flat.goals)
        expect(is_near(found["objective"], values[0], flat.goals[0][1], point),
               f"wrong objective: the point is worth {float(values[0])!r}")
        return values

    def judge_frontier(self, found):
        points = sorted(self.values_at(point) for point in found.get("points", []))
        expect(found["status"] not in ("infeasible", "unbounded"), f"false {found['status']}")
        if found["status"] == "optimal" or found.get("complete"):
            lacking, extra = ([tuple(map(int, point)) for point in sorted(set(one) - set(other))]
                              for one, other in ((self.truth.value, points), (points, self.truth.value)))
            expect(points == sorted(self.truth.value), f"false frontier: it lacks {lacking} and adds {extra}")

    def judge_optimum(self, found):
        (sign, goal), truth, bound = self.flat.goals[0], self.truth, found.get("bound")
        if "variables" in found or found["status"] in ("optimal", "feasible"):
            expect("variables" in found, "broken point: there is none")
            self.values_at(found)
        expect(found["status"] == truth.status or found["status"] not in PROOFS, f"false {found['status']}")
        if found["status"] == "optimal":
            expect(is_near(found["objective"], truth.value, goal, self.point), "false optimum")
        if bound is not None and truth.status != "infeasible":
            expect(truth.status == "optimal" and (sign * bound <= sign * truth.value
                                                  or is_near(bound, truth.value, goal, self.point)), "false bound")

    def judge(self, found):
        try:
            (self.judge_frontier if self.truth.status == "frontier" else self.judge_optimum)(found)
            if found["status"] not in PROOFS or not found.get("complete", True):
                raise Unproven(found.get("reason", "no reason"))
        except Failure as failure:
            said = ", ".join(f"{key} {found[key]}" for key in ("status", "objective", "bound") if key in found)
            truth = float(self.truth.value) if self.truth.status == "optimal" else self.truth.status
            raise type(failure)(f"{failure}; {said}; truth {truth}") from None


def drawn_case(draw, idiom, has_other_units):
    """A linear program that is only just infeasible is drawn again, since either answer would be fair."""
    case = idiom(draw, lambda *units: one_of(draw, *units) if has_other_units else Fraction(1))
    if case.least_m is not None:
        case.data["M"] = large_m(draw, case.least_m)
    if not case.truth:
        flat = flattened(case.statements, case.data)
        case.truth = optimum(flat)
        is_plain = not flat.followers and not any(own.integer for own in flat.columns())
        if case.truth == INFEASIBLE and is_plain and not is_clearly_infeasible(flat):
            return drawn_case(draw, idiom, has_other_units)
    return case


def drawn_trial(draw, idioms):
    """The trial, and the names of its idiom and its changes."""
    idiom, has_other_units = draw.choice(idioms), draw.random() < 0.3
    case = drawn_case(draw, idiom, has_other_units)
    changes = change(draw, case, draw.randint(1, 2) - has_other_units)
    return Trial(case), [idiom.__name__, *["other_units"] * has_other_units, *changes]


def check_claims(idioms, draw, folder):
    try:
        trial, names = drawn_trial(draw, idioms)
    except Exception:  # a long run should name the seed, and go on
        raise Failure(f"faulty oracle: {traceback.format_exc()}") from None
    try:
        trial.check_oracle()
        found = trial.answer(folder)
        trial.judge(found)
    except (Failure, subprocess.TimeoutExpired) as failure:
        kind = Unproven if isinstance(failure, Unproven) else Failure
        raise kind(f"{failure} ({', '.join(names)})\n{trial.script()}") from None
    return f"proven {found['status']}"
