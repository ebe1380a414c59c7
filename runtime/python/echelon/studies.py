"""The documents of sweep, pareto and vss as data frames."""

import math
from collections.abc import Sequence
from typing import Any

from . import tables
from .declarations import distinct
from .errors import NoSolution, warn
from .replies import Document

FIGURES = ("rp", "ev", "eev", "ws", "vss", "evpi")

Column = tuple[str, Sequence[Any]]


def sweep_frame(document: Document) -> Any:
    points = document["points"]
    if document["cut_short"]:
        warn(f"the sweep was cut short: {document['reason']}")
    return _frame_of_points(document, [
        *_columns_under("parameters", points), _statuses(points),
        ("objective", tables.numbers([point.get("objective") for point in points])), *_columns_under("shown", points)])


def pareto_frame(document: Document) -> Any:
    points = document.get("points")
    if not points:
        raise NoSolution(f"the frontier has no point: the status is {_status_of(document)}")
    _warn_unless_proven(document)
    values = [*_columns_under("objectives", points), *_columns_under("variables", points)]
    return _frame_of_points(document, [_statuses(points), *((name, tables.numbers(column)) for name, column in values)],
                            complete=document["complete"])


def vss_frame(document: Document) -> Any:
    if document.get("rp") is None:
        raise NoSolution(f"the model has no solution: the status is {_status_of(document)}")
    _warn_unless_proven(document)
    columns: dict[str, Sequence[Any]] = {"value": tables.numbers([document[figure] for figure in FIGURES]),
                                         "status": [document["statuses"].get(figure, "") for figure in FIGURES]}
    return tables.frame(tables.Index(["figure"], [FIGURES]), columns, status=document["status"])


def _status_of(document: Document) -> str:
    return f"{document['status']} ({document['reason']})" if "reason" in document else str(document["status"])


def _warn_unless_proven(document: Document) -> None:
    """A frame is easily taken for the whole answer."""
    if document["status"] == "feasible":
        warn(f"the study is only {_status_of(document)}")


def _statuses(points: list[Document]) -> Column:
    return "status", [point["status"] for point in points]


def _columns_under(key: str, points: list[Document]) -> list[Column]:
    names = dict.fromkeys(name for point in points for name in point[key])
    return [(name, [math.nan if point[key].get(name) is None else point[key][name] for point in points])
            for name in names]


def _frame_of_points(document: Document, columns: list[Column], **attributes: Any) -> Any:
    index = tables.Index(["point"], [range(1, len(document["points"]) + 1)])
    named = dict(zip(distinct(name for name, _ in columns), (column for _, column in columns)))
    return tables.frame(index, named, status=document["status"], **attributes)
