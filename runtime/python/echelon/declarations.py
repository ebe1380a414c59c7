"""A model's sets and parameters, as far as they decide how data are read."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Declaration:
    name: str
    is_set: bool
    headings: tuple[str, ...]
    indices: tuple[str | None, ...]
    dimension: int
    fuzzy_points: int

    @property
    def arity(self) -> int:
        return len(self.headings)

    def __str__(self) -> str:
        return f"{self.name}{{{', '.join(self.headings)}}}" if self.headings else self.name

    def match(self, labels: Sequence[object]) -> dict[int, int]:
        """For each subscript that one of the labels names, by its index or else its set, that label's position."""
        # A set that is used twice does not say which use is meant.
        sets = [None if numbered == heading and self.headings.count(heading) > 1 else numbered
                for heading, numbered in zip(self.headings, distinct(self.headings))]
        folded = [label.casefold() if isinstance(label, str) else None for label in labels]
        found: dict[int, int] = {}
        for names, among in (self.indices, labels), (sets, labels), ([s and s.casefold() for s in sets], folded):
            for subscript, name in enumerate(names):
                if name and subscript not in found and name in among and among.index(name) not in found.values():
                    found[subscript] = among.index(name)
        return found

    def arrange(self, labels: Sequence[object]) -> list[int]:
        """For each subscript, its position among the labels. Those that no label names take the rest in order."""
        found = self.match(labels)
        rest = iter(position for position in range(len(labels)) if position not in found.values())
        return [found[subscript] if subscript in found else next(rest) for subscript in range(self.arity)]


def read_declarations(entries: Mapping[str, Any]) -> dict[str, Declaration]:
    return {name: Declaration(name, entry["kind"] == "set",
                              headings=tuple(subscript["heading"] for subscript in entry["subscripts"]),
                              indices=tuple(subscript.get("index") for subscript in entry["subscripts"]),
                              dimension=entry.get("dimension", 1), fuzzy_points=entry.get("fuzzy_points", 0))
            for name, entry in entries.items() if entry["kind"] in ("set", "parameter")}


def distinct(headings: Iterable[str]) -> list[str]:
    """A heading that is taken gets a number, as in the command's tables: NODES, NODES_2."""
    taken: dict[str, None] = {}
    for heading in headings:
        numbered, count = heading, 1
        while numbered in taken:
            count += 1
            numbered = f"{heading}_{count}"
        taken[numbered] = None
    return list(taken)


def suggestion(name: object, names: Iterable[str]) -> str:
    """The end of a message about a name that is not among the names."""
    folded = {known.casefold(): known for known in names}
    close = difflib.get_close_matches(str(name).casefold(), folded, 1)
    return f"; did you mean {folded[close[0]]!r}?" if close else ""
