#!/usr/bin/env python3
"""Checks the conventions that no compiler does: conventions.py [ROOT]. See docs/testing.md."""

import posixpath
import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ("lang/", "compiler/", "runtime/")
SUFFIXES = (".c", ".h", ".cpp", ".y", ".l")

COMMENT_OR_STRING = re.compile(r"""/\*[\s\S]*?\*/|//.*|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'""")
INCLUDE = re.compile(r'#[ \t]*include[ \t]*"(.+?)"')
LINKAGE_OR_ATTRIBUTE = re.compile(r"\bextern\s*\{|\b__attribute__\b")
POINTER_NAME = re.compile(r"\((\s*\*\s*\w+\s*)\)")
INNERMOST_BRACKETS = re.compile(r"[({\[][^(){}\[\]]*[)}\]]")
TYPEDEF = re.compile(r"\btypedef\b[^;]*;")
DECLARED_NAME = re.compile(r"(\w+)\s*[,;]")
NAMED_CONSTANT = re.compile(r"\bstatic\s+const\s+double\s+\w+\s*(\[[^\]]*\]\s*)*=[^;]*;|#\s*define\s+\w+ (.*\\\n)*.*")
TOLERANCE = re.compile(r"(?<![\w.])[\d.]+[eE]-\d+")


def blanked(pattern: re.Pattern[str], text: str) -> str:
    """With spaces in place of each match, so that all else keeps its offset."""
    return pattern.sub(lambda match: " " * len(match[0]), text)


class Source:
    def __init__(self, path: str, text: str) -> None:
        self.path, self.folder = path, posixpath.dirname(path)
        self.text, self.code = text, blanked(COMMENT_OR_STRING, text)

    def place(self, offset: int) -> str:
        line = self.text.count("\n", 0, offset) + 1
        return f"{self.path}:{line}"


def includes_out_of_order(source: Source, folders: list[str]) -> Iterator[str]:
    if source.folder not in folders:
        yield f"{source.place(0)}: {source.folder} is missing from .ci/folders"
        return
    allowed = folders[:folders.index(source.folder) + 1]
    for include in INCLUDE.finditer(source.text):
        header = include[1] if include[1].startswith(LAYERS) else f"{source.folder}/{include[1]}"
        folder = posixpath.dirname(posixpath.normpath(header))
        if source.code[include.start()] == "#" and folder not in allowed:
            yield f"{source.place(include.start())}: {folder} does not come before {source.folder} in .ci/folders"


def public_types(header: Source) -> Iterator[tuple[str, str]]:
    """Each name, and its place. With all brackets blanked, a name is what stands before a comma or the semicolon."""
    code = POINTER_NAME.sub(r" \1 ", blanked(LINKAGE_OR_ATTRIBUTE, header.code))
    while INNERMOST_BRACKETS.search(code):
        code = blanked(INNERMOST_BRACKETS, code)
    for typedef in TYPEDEF.finditer(code):
        for name in DECLARED_NAME.finditer(code, *typedef.span()):
            yield name[1], header.place(name.start())


def types_of_one_name(headers: list[Source]) -> Iterator[str]:
    places: dict[str, str] = {}
    for header in headers:
        for name, place in public_types(header):
            if name in places:
                yield f"{place}: {name} is already the name of the type at {places[name]}"
            places.setdefault(name, place)


def bare_tolerances(source: Source) -> Iterator[str]:
    for literal in TOLERANCE.finditer(blanked(NAMED_CONSTANT, source.code)):
        yield f"{source.place(literal.start())}: {literal[0]} is a bare tolerance; make it a named constant"


def breaches(root: Path) -> Iterator[str]:
    folders = (root / ".ci" / "folders").read_text("utf-8").split()
    sources = [Source(path.relative_to(root).as_posix(), path.read_text("utf-8"))
               for layer in LAYERS for path in sorted((root / layer).rglob("*")) if path.suffix in SUFFIXES]
    for source in sources:
        yield from includes_out_of_order(source, folders)
        yield from bare_tolerances(source)
    yield from types_of_one_name([source for source in sources if source.path.endswith(".h")])


if __name__ == "__main__":
    found = list(breaches(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parent.parent))
    sys.exit("\n".join(found) if found else 0)
