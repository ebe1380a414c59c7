#!/usr/bin/env python3
"""Runs the examples in README.md and docs/. See docs/testing.md for how they are written."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import ECHELON, ROOT, expect, run, run_all, thinned

FENCE = re.compile(r"^(`{3,})(\w*)(?: +(\S+))?\n(.*?)^\1$", re.MULTILINE | re.DOTALL)
TIMING = re.compile(r"\b\d+(\.\d+)? m?s\b")
# What opens a line of a run that did not succeed, and the exit code that docs/command.md gives it.
SHORTFALLS = {r"(.*: )?error:": 1, "Infeasible:": 3, "Unbounded:": 4, "Feasible:": 5, "Unknown:": 6}


def pattern_of(expected: str) -> str:
    lines = TIMING.sub("TIME", expected).splitlines()
    return "".join(r"(.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + r" *\n" for line in lines)


def commands_in(block: str) -> Iterator[tuple[str, str]]:
    for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, expected = entry.partition("\n")
        yield command, expected


def exit_code_shown(expected: str) -> int:
    return next((code for opening, code in SHORTFALLS.items() if re.search(f"^{opening}", expected, re.MULTILINE)), 0)


def run_command(command: str, expected: str, folder: Path) -> None:
    # With these options, neither a pipe nor a later command hides an exit code.
    result = run(["bash", "-e", "-o", "pipefail", "-c", f"exec 2>&1; {command}"], folder)
    output = result.stdout
    expect(re.fullmatch(pattern_of(expected.rstrip()), TIMING.sub("TIME", output.rstrip() and output.rstrip() + "\n")),
           f"`{command}` printed:\n{output}")
    expect(result.returncode == exit_code_shown(expected),
           f"`{command}` has exit code {result.returncode}, but the page implies {exit_code_shown(expected)}:\n{output}")


def check_model(name: str, folder: Path) -> None:
    result = run([ECHELON, "check", name], folder)
    expect(result.returncode == 0, f"{name} has errors:\n{result.stderr}")


def run_page(page: Path) -> None:
    blocks = FENCE.findall(page.read_text("utf-8"))
    transcript = "".join(body for _, language, _, body in blocks if language in ("console", "pycon"))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copytree(ROOT / "models", folder / "models", copy_function=shutil.copyfile)
        for _, language, name, body in blocks:
            if name:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_text(body, "utf-8")
                if name.endswith(".scm") and name not in transcript:
                    check_model(name, folder)
            elif language == "console":
                for command, expected in commands_in(body):
                    run_command(command, expected, folder)


if __name__ == "__main__":
    os.environ["PATH"] = f"{Path(ECHELON).parent}{os.pathsep}{os.environ['PATH']}"
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    run_all((str(page.relative_to(ROOT)), partial(run_page, page)) for page in thinned(pages))
