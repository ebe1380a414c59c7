#!/usr/bin/env python3
"""Runs the studies on the pages beside this file, or on those that are named. `make studies` calls it.

A study is a command in a `shellsession` fence. Its output takes the place of the lines below it, and its plot that of
the old one. The first exit code that is not 0, as that of an unproven point, ends the run.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
FENCE = re.compile(r"^```shellsession\n\$ (.*)\n(?:.*\n)*?```$", re.MULTILINE)
TIMED_LINE = re.compile(r"^.*solved in [\d.]+ s\.$", re.MULTILINE)


def cpu_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def output_of(command: str, folder: Path) -> str:
    start = cpu_seconds()
    result = subprocess.run(command, shell=True, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if result.returncode != 0:
        sys.exit(f"`{command}` has exit code {result.returncode}:\n{result.stdout}{result.stderr}")
    print(f"{cpu_seconds() - start:6.1f} s  {command}", flush=True)
    return TIMED_LINE.sub("", result.stdout).rstrip()


def renew(page: Path, command: str, output: str) -> None:
    renewed = f"```shellsession\n$ {command}\n{output}\n```"
    page.write_text(FENCE.sub(lambda old: renewed if old[1] == command else old[0], page.read_text("utf-8")), "utf-8")


def rerun(page: Path, folder: Path) -> None:
    output_of(f"echelon examples {page.stem}", folder)
    for command in FENCE.findall(page.read_text("utf-8")):
        renew(page, command, output_of(command, folder))
        for plot in folder.glob("*.svg"):
            shutil.move(plot, HERE / plot.name)


def main() -> None:
    for page in [HERE / f"{name}.md" for name in sys.argv[1:]] or sorted(HERE.glob("*_*.md")):
        with tempfile.TemporaryDirectory() as folder:
            rerun(page, Path(folder))
    print(f"{cpu_seconds():6.1f} s of CPU in all")


if __name__ == "__main__":
    main()
