"""Runs a game, and judges the claims about it: by the best value that another method found, and by the point itself."""

import json
import shlex
import time

from harness import ECHELON, Failure, Unproven, expect, run
from properties._claims import EXIT_CODES, PROOFS
from properties._smooth import TIME_LIMIT


def judge(found, witness, is_exact, check_point, tolerance):
    """The leader minimises. The witness is a value that some solution has, or None if none is known."""
    expect(found["status"] != "unbounded", "false unbounded")
    expect(found["status"] != "infeasible" or witness is None, f"false infeasible: a solution is worth {witness}")
    if "variables" in found:
        expect(witness is not None or not is_exact, "a point of a game that has none")
        check_point(found["variables"], found["objective"])
    for key in ["bound"] * (found.get("bound") is not None) + ["objective"] * (found["status"] == "optimal"):
        expect(
            witness is None or found[key] - witness <= tolerance * max(1, abs(witness)),
            f"false {key}: a solution is worth {float(witness or 0)!r}",
        )
    if "not attained" in (found.get("reason") or ""):
        expect(not is_exact, "a finite game has an optimum")
        expect(found["objective"] - found["bound"] <= 1e-2 * max(1, abs(found["bound"])), "far from the infimum")
        return "proven unattained"
    if found["status"] not in PROOFS:
        raise Unproven(found.get("reason", found["status"]))
    return f"proven {found['status']}"


def check_game(folder, text, witness, is_exact, check_point, options=(), tolerance=2e-5):
    command = [ECHELON, "solve", "m.scm", "--json", "--time-limit", str(TIME_LIMIT), *options]
    (folder / "m.scm").write_text(text)
    began, result = time.monotonic(), run(command, folder)
    try:
        expect(result.stdout.startswith("{"), f"crash: exit code {result.returncode}: {result.stderr[-2000:].strip()}")
        found = json.loads(result.stdout)
        expect("crashed" not in result.stdout, "crash: a solver's")
        expect(result.returncode == EXIT_CODES.get(found["status"]), f"error: {result.stdout[-1000:]}")
        verdict = judge(found, witness, is_exact, check_point, tolerance)
        if time.monotonic() - began > TIME_LIMIT:
            raise Unproven("the proof came late")
        return verdict
    except Failure as failure:
        raise type(failure)(f"{failure}\ncat > m.scm <<'END'\n{text}END\n{shlex.join(command)}") from None
