"""What solving, checking and explaining a model give."""

import math
from dataclasses import dataclass
from typing import Any

from . import display, tables
from .declarations import suggestion
from .errors import Message, NoSolution, UnknownName
from .replies import Document, Reply


class Result:
    """The answer of one solve. `result["ship"]` is the value of a variable or an objective.

    A value is a number if it has no subscripts and no scenarios, and otherwise a Series, or a dict without pandas.
    """

    def __init__(self, reply: Reply) -> None:
        document = reply.document
        self.status: str = document["status"]
        self.reason: str | None = document.get("reason")
        self.objective: float | None = _number(document.get("objective"))
        self.bound: float | None = _number(document.get("bound"))
        self.conflict: list[str] = document.get("conflict", [])
        self.output: str = document["output"]
        self.messages: tuple[Message, ...] = reply.messages
        self.html: str = reply.html
        self.document: Document = document
        self._values: dict[tuple[str, str], Any] = {}

    def __getitem__(self, name: str) -> Any:
        found = self._tables()
        for kind in "variables", "objectives":
            if name in found[kind]:
                return self._value(kind, name)
        known = [*found["variables"], *found["objectives"]]
        raise UnknownName(f"the model has no variable or objective named {name!r}{suggestion(name, known)}")

    def __contains__(self, name: str) -> bool:
        return self.has_solution and any(name in self._tables()[kind] for kind in ("variables", "objectives"))

    @property
    def has_solution(self) -> bool:
        return "tables" in self.document

    @property
    def variables(self) -> dict[str, Any]:
        """The value of every variable, by its name."""
        return {name: self._value("variables", name) for name in self._tables()["variables"]}

    def dual(self, constraint: str) -> Any:
        """The change in the objective for each unit added to the constraint's right side."""
        known = self._tables()["duals"]
        if constraint not in known:
            raise UnknownName(f"there are no duals for {constraint!r}" + (suggestion(constraint, known) or
                              "; they are given for the constraints of a continuous model, and of followers"))
        return self._value("duals", constraint)

    def sensitivity(self, name: str) -> Any:
        """The prices and ranges of a variable or a constraint: a DataFrame, or a dict if it has no subscripts."""
        known = self._tables().get("sensitivity")
        if known is None:
            raise NoSolution("there is no sensitivity report: it takes a linear program and solve(sensitivity=True)")
        if name not in known:
            raise UnknownName(f"the sensitivity report has nothing named {name!r}{suggestion(name, known)}")
        index = _index_of(known[name])
        figures = {key: tables.numbers(column, math.inf if key in ("increase", "decrease") else math.nan)
                   for key, column in known[name].items() if key not in ("headings", "subscripts")}
        if not index.levels:
            return {key: column[0] for key, column in figures.items()}
        return tables.frame(index, figures, degenerate=self._tables()["degenerate"])

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:.10g}"
        return f"<Result: {self.status}{f' ({self.reason})' if self.reason else ''}{objective}>"

    def _repr_html_(self) -> str | None:
        return display.framed(self.html) if self.html else None

    def _tables(self) -> Document:
        if not self.has_solution:
            why = f"these cannot all hold: {', '.join(self.conflict)}" if self.conflict else self.reason
            raise NoSolution(f"there is no solution: the status is {self.status}{f' ({why})' if why else ''}")
        found: Document = self.document["tables"]
        return found

    def _value(self, kind: str, name: str) -> Any:
        if (kind, name) not in self._values:
            table = self._tables()[kind][name]
            index, values = _index_of(table), tables.numbers(table["value"])
            # A variable that nothing uses may lack the data for a value.
            scalar = values[0] if values else math.nan
            self._values[kind, name] = tables.series(index, name, values) if index.levels else scalar
        return self._values[kind, name]


@dataclass(frozen=True)
class Summary:
    """A model's class in words, and its size once it is reformulated."""

    kind: str
    rows: int
    columns: int
    integers: int
    nonzeros: int


@dataclass(frozen=True, repr=False)
class Explanation:
    """A model and the steps of its reformulation. It prints as `text`, and a notebook shows `html`."""

    text: str
    html: str

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return display.framed(self.html)


def _number(value: float | None) -> float | None:
    return None if value is None else float(value)


def _index_of(table: Document) -> tables.Index:
    return tables.Index(table["headings"], table["subscripts"])
