"""Results as Series and DataFrames or, where pandas is not installed, as the dicts that those convert to."""

import importlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .declarations import distinct


@dataclass(frozen=True)
class Index:
    headings: Sequence[str]
    levels: Sequence[Sequence[Any]]


def numbers(column: Sequence[float | None], missing: float = math.nan) -> list[float]:
    """JSON has no infinity, and writes a whole number as an integer."""
    return [missing if number is None else float(number) for number in column]


def series(index: Index, name: str, values: Sequence[float]) -> Any:
    pandas = _pandas()
    if not pandas:
        return dict(zip(_keys(index), values))
    return pandas.Series(values, _pandas_index(pandas, index), dtype=float, name=name)


def frame(index: Index, columns: Mapping[str, Sequence[Any]], **attributes: Any) -> Any:
    pandas = _pandas()
    if not pandas:
        return {key: dict(zip(columns, row)) for key, row in zip(_keys(index), zip(*columns.values()))}
    made = pandas.DataFrame(columns, _pandas_index(pandas, index))
    made.attrs.update(attributes)
    return made


def _pandas() -> Any:
    try:
        return importlib.import_module("pandas")
    except ModuleNotFoundError:
        return None


def _keys(index: Index) -> Sequence[Any]:
    return index.levels[0] if len(index.levels) == 1 else list(zip(*index.levels))


def _pandas_index(pandas: Any, index: Index) -> Any:
    if len(index.levels) == 1:
        return pandas.Index(index.levels[0], name=index.headings[0])
    return pandas.MultiIndex.from_arrays(index.levels, names=distinct(index.headings))
