#!/usr/bin/env python3
"""The man page as `man` shows it, and the completions as keys typed into bash and zsh. Both must agree with --help."""

import os
import pty
import re
import select
import subprocess
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from harness import ECHELON, PATIENCE_SECONDS, ROOT, expect, in_new_folder, run_all, succeed

BUILD = Path(ECHELON).parent
FILES = ["plan.scm", "plan.dat", "my model.scm", "my data.csv", "legacy.txt", "nested/inner.mod", "own-solver"]
ALL = "\x1b*"  # inserts every match
SHELLS = {
    "bash": (["bash", "--norc", "-i"], f". '{BUILD}/completions/echelon'"),
    "zsh": (["zsh", "-f", "-i"], f"""fpath=('{BUILD}/completions' $fpath); autoload -U compinit; compinit -uD; bindkey -e
        zle -C all complete-word _generic; bindkey '^[*' all
        zstyle ':completion:all:*' completer _all_matches _complete; zstyle ':completion:all:*' insert true"""),
}
# The keys, and the last word of the line that they make.
TYPED = {
    "swe\t": "sweep",
    "help par\t": "pareto",
    "--color never exp\t": "explain",
    "--sens\t": "--sensitivity",
    "--quiet explain --format la\t": "latex",
    "solve plan.scm --color=nev\t": "--color=never",
    "solve --solver ip\t": "ipopt",
    "solve --solver ./own\t": "./own-solver",
    "solve --gap pl\t": "pl",
    "check --sens\t": "--sens",
    "solve pla\tn\t": "plan.scm",
    "my\t": "my model.scm",
    "solve my\\ m\t": "my model.scm",
    "solve 'my m\t": "my model.scm",
    "solve ne\t\t": "nested/inner.mod",
    "solve leg\t": "legacy.txt",
    "check emis\t": "emission_trading",
    "sweep --vary rate=0:9:1 --set a=1 my\t": "my model.scm",
    "solve plan.scm my\\ d\t": "my data.csv",
    "solve plan.scm emis\t": "emis",
    "compile plan.scm -o ne\t": "nested",
    "compile plan.scm --output=leg\t": "--output=legacy.txt",
    "solve -- --js\t": "--js",
    "examples news\t": "newsvendor",
    "examples diet pl\t": "pl",
}
CHOICES = {
    "explain --format": {"text", "latex", "html", "model"},
    "solve --complementarity": {"auto", "big-m", "sos1", "product"},
    "vss --solver": {"auto", "cbc", "ipopt"},
    "--color": {"auto", "always", "never"},
    "examples": {path.stem for path in (ROOT / "models").iterdir()},
}


@cache
def help_rows(*command: str) -> dict[str, str]:
    return dict(re.findall(r"^  (\S.*?)  +(.*)$", succeed(BUILD, ECHELON, *command, "--help"), re.MULTILINE))


def commands() -> list[str]:
    return [term for term in help_rows() if not term.startswith("-")]


def options_of(command: str) -> set[str]:
    return {word for term in help_rows(command) for word in re.findall(r"(?<!\S)-[-\w]+", term)}


def type_lines(shell: str, lines: list[str], folder: Path) -> list[list[str]]:
    """Types each line after `echelon `, and returns the words that the shell passed on for it."""
    command, setup = SHELLS[shell]
    (folder / ".setup").write_text(f"{setup}\nunset HISTFILE\n" + r"echelon() { printf '%s\n' "'"$@"'" . >>.words; }")
    master, slave = pty.openpty()
    with subprocess.Popen(["setsid", "--ctty", *command], cwd=folder, stdin=slave, stdout=slave, stderr=slave,
                          env={"PATH": os.environ["PATH"], "HOME": str(folder), "TERM": "xterm"}) as process:
        os.close(slave)
        os.write(master, (". ./.setup\n" + "".join(f"echelon {line}\n" for line in lines) + "exit\n").encode())
        with suppress(OSError):  # which is how a terminal says that it has closed
            while select.select([master], [], [], PATIENCE_SECONDS)[0] and os.read(master, 4096):
                pass
        process.kill()
        os.close(master)
    made = [words.splitlines() for words in re.split(r"(?m)^\.\n", (folder / ".words").read_text())[:-1]]
    expect(len(made) == len(lines), f"{len(lines)} lines made {made}")
    return made


def completes(shell: str, folder: Path) -> None:
    for name in FILES:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    offers = {"": set(commands()), **{f"{start} ": words for start, words in CHOICES.items()},
              **{f"{command} -": options_of(command) for command in commands()}}
    made = type_lines(shell, [*TYPED, *(start + ALL for start in offers)], folder)
    wrong = [f"{keys!r} made {words}" for (keys, last), words in zip(TYPED.items(), made) if words[-1].rstrip("/") != last]
    for (start, wanted), words in zip(offers.items(), made[len(TYPED):]):
        offered = {word.rstrip("=") for word in words[start.count(" "):]}
        wrong += [f"{start!r} differs in {offered ^ wanted}"] if offered != wanted else []
    expect(not wrong, "\n".join(wrong))


def the_man_page_has_all_of_the_help() -> None:
    page = succeed(BUILD, "sh", "-c", "LC_ALL=C.UTF-8 groff -man -ww -Tutf8 -P-cbou echelon.1 2>&1")
    expect("warning" not in page and "@" not in page, page)
    text = " ".join(page.split())
    for command in [(), *((name,) for name in commands())]:
        for term, meaning in help_rows(*command).items():
            expect(f" {term} {meaning}" in text, f"the page lacks {term}: {meaning}")
    for part in ("For sweep, pareto, vss.", "'supply[a]=5' Not for examples.", "3 infeasible 4 unbounded",
                 succeed(BUILD, ECHELON, "--version").strip().capitalize()):
        expect(part in text, f"the page lacks {part}")


if __name__ == "__main__":
    run_all([*((shell, partial(in_new_folder, completes, shell)) for shell in SHELLS),
             ("man page", the_man_page_has_all_of_the_help)])
