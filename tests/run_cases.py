#!/usr/bin/env python3
"""Runs each `#>` line in the given files or folders, by default tests/cases and models. See docs/testing.md."""

import json
import re
import shlex
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from harness import ECHELON, ROOT, Failure, Test, expect, run, run_all

Document = dict[str, Any]

EXIT_CODES = {"ok": 0, "optimal": 0, "local": 0, "error": 1, "infeasible": 3, "unbounded": 4, "feasible": 5,
              "unknown": 6}
USUAL_STATUS = {"solve": "optimal", "pareto": "optimal", "vss": "optimal", "sweep": "optimal",
                "check": "ok", "compile": "ok", "explain": "ok"}
ABSENT = "nothing"


def value_of(document: Document, key: str) -> Any:
    if key == "points":
        return [point.get("status") for point in document.get("points", [])].count("optimal")
    values = {f"size.{name}": count for name, count in document.get("size", {}).items()}
    values |= {f"{row}.dual": dual for row, dual in document.get("duals", {}).items()}
    values |= {f"{name}.objective": each.get("objective") for name, each in document.get("followers", {}).items()}
    values |= (document.get("objectives") or {}) | (document.get("variables") or {}) | document
    return values.get(key, ABSENT)


def number_matches(found: Any, relation: str, wanted: str) -> bool:
    if wanted == "null" or not isinstance(found, (int, float)):
        return wanted == "null" and found is None
    if relation == "<=":
        return found <= float(wanted)
    tolerance = (1e-2 if relation == "~" else 1e-5) * max(1, abs(float(wanted)))
    if decimals := re.search(r"\.(\d{3,})$", wanted):
        tolerance = max(tolerance, 0.6 / 10 ** len(decimals[1]))
    return abs(found - float(wanted)) <= tolerance


def wording(diagnostic: Document) -> str:
    return "\n".join([diagnostic["message"], diagnostic.get("hint", ""), *diagnostic.get("notes", [])])


def verify(document: Document, check: str) -> None:
    key, relation, wanted = re.split(r"(<=|=|~)", check, maxsplit=1)
    found: Any = document.get("diagnostics", [])
    if key == "says":
        holds = any(wanted.lower() in wording(each).lower() for each in found)
    elif key == "line":
        holds = any(each.get("line") == int(wanted) for each in found)
    elif key == "file":
        holds = any(str(each.get("file")).endswith(wanted) for each in found)
    elif key == "prints":
        found = document.get("output", "")
        holds = wanted in found
    elif key == "conflict":
        found = document.get("conflict", [])
        holds = sorted(found) == sorted(wanted.split())
    elif key == "status":
        holds = document.get("status") in wanted.split("|")
        found = [document.get("status"), *map(wording, found)]
    else:
        found = value_of(document, key)
        holds = number_matches(found, relation, wanted)
    expect(holds, f"expected {check}, found {found}")


def run_case(path: Path, call: str, expected: str) -> None:
    subcommand, *options = (path.name if word == "@" else word for word in shlex.split(call))
    model = [path.name] if path.suffix == ".scm" else []
    with tempfile.TemporaryDirectory() as scratch:
        if "-o" in options:  # the source tree may be read-only
            at = options.index("-o") + 1
            options[at] = f"{scratch}/{options[at]}"
        result = run([ECHELON, subcommand, *model, *options, "--json"], path.parent)
    try:
        document = json.loads(result.stdout)
    except ValueError as error:
        raise Failure(f"no JSON, and exit code {result.returncode}: {result.stdout[:500]}{result.stderr}") from error
    checks = shlex.split(expected)
    if subcommand in USUAL_STATUS and not any(check.startswith("status=") for check in checks):
        checks.insert(0, f"status={USUAL_STATUS[subcommand]}")
    for check in checks:
        verify(document, check)
    expect(result.returncode == EXIT_CODES[document.get("status", "ok")],
           f"exit code {result.returncode}: {result.stderr}")


def cases_in(root: Path) -> Iterator[Test]:
    for path in sorted(root.rglob("*")) if root.is_dir() else [root]:
        if path.suffix in (".scm", ".dat", ".cases"):
            for line in re.findall(r"^#>(.*)", path.read_text("utf-8", "replace"), re.MULTILINE):
                call, _, expected = line.partition("=>")
                yield f"{path} [{call.strip()}]", partial(run_case, path, call, expected)


if __name__ == "__main__":
    roots = [Path(argument) for argument in sys.argv[1:]] or [ROOT / "tests" / "cases", ROOT / "models"]
    run_all(case for root in roots for case in cases_in(root))
