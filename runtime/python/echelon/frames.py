"""The Series and DataFrames of pandas as columns: one for each subscript, and then the values."""

import sys
from collections.abc import Collection, Mapping
from itertools import compress
from typing import Any

from .declarations import Declaration
from .errors import InputError

Columns = list[list[Any]]
# Subscripts, each with the label of its index level or its column.
Keys = list[tuple[object, Any]]

POINTS = ("low", "mode", "high")


def is_pandas(value: object, kind: str) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, getattr(pandas, kind))


def has_unnamed_numbers(value: Any) -> bool:
    """Whether it is a Series whose index may only number its rows."""
    return is_pandas(value, "Series") and _may_number_rows(value.index)


def has_row_numbers(series: Any) -> bool:
    """Whether its index is the one that pandas gives where there is none."""
    return is_pandas(series.index, "RangeIndex")


def with_subscripts(data: Mapping[str, Any], declared: Mapping[str, Declaration]) -> dict[str, Any]:
    """In `{**frame}`, the columns that are named after sets hold the subscripts of the others."""
    keyed = dict(data)
    sets = {name: value for name, value in data.items()
            if declared[name].is_set and has_unnamed_numbers(value) and value.name == name}
    for name, value in data.items():
        headings = declared[name].headings
        if (headings and len(set(headings)) == len(headings) and has_unnamed_numbers(value)
                and all(heading in sets and sets[heading].index.equals(value.index) for heading in headings)):
            keyed[name] = value.to_frame().set_index([sets[heading] for heading in headings]).iloc[:, 0]
            keyed.update({heading: sets[heading].drop_duplicates() for heading in headings})
    return keyed


def of_series(series: Any, parameter: Declaration) -> Columns:
    return [*_arranged(_levels(series.index), parameter), series.tolist()]


def of_listing(frame: Any, width: int) -> Columns:
    """A set's members, one in each row."""
    if frame.shape[1] != width:
        raise InputError(f"a frame of its members needs {width} column{'s' * (width > 1)}, not {frame.shape[1]}")
    return [column.tolist() for _, column in frame.items()]


def of_frame(frame: Any, parameter: Declaration, names: Collection[str]) -> Columns:
    """`names` are those of the model's sets and parameters."""
    if not frame.columns.is_unique:
        raise InputError("two columns of the frame have the same label")
    if frame.columns.nlevels > 1 and list(frame.columns.unique(0)) in ([parameter.name], ["value"]):
        frame = frame.droplevel(0, axis=1) if frame.index.nlevels + frame.columns.nlevels > parameter.arity else frame
    valued = _value_labels(frame, parameter)
    for label in valued:
        if label in names and label not in (parameter.name, "value", *POINTS):
            raise InputError(f"no column is named {parameter.name!r}, and {label!r} is another name in the model; "
                             f"if that column is meant, rename it")
    if valued:
        return [*_arranged(_keys(frame, valued, parameter, names), parameter), _values(frame, valued)]
    if frame.index.nlevels + frame.columns.nlevels != parameter.arity:
        raise InputError(f"no column is named {parameter.name!r} or 'value', and the frame is no matrix of it")
    if _may_be_long(frame, parameter):
        raise InputError(f"the frame may be a list or a matrix; name the column of values {parameter.name!r} or "
                         f"'value', or make the labels of the rows a named index, as in "
                         f"set_index({parameter.headings[0]!r}) or rename_axis({parameter.headings[0]!r})")
    return _of_matrix(frame, parameter)


def _levels(index: Any) -> Keys:
    return [(name, index.get_level_values(level)) for level, name in enumerate(index.names)]


def _arranged(keys: Keys, parameter: Declaration) -> Columns:
    return [keys[position][1].tolist() for position in parameter.arrange([label for label, _ in keys])]


def _may_number_rows(index: Any) -> bool:
    return bool(index.nlevels == 1 and index.name is None and index.dtype.kind in "iu")


def _numbers_rows(index: Any) -> bool:
    return _may_number_rows(index) and index.tolist() == list(range(len(index)))


def _may_be_long(frame: Any, parameter: Declaration) -> bool:
    return (_may_number_rows(frame.index) and all(isinstance(label, str) for label in frame.columns)
            and (_numbers_rows(frame.index) or frame.shape[1] == parameter.arity + 1))


def _value_labels(frame: Any, parameter: Declaration) -> list[Any]:
    """The column of values, or those of a fuzzy number's points. A matrix has none."""
    labels, name = list(frame.columns), parameter.name
    if frame.columns.name is not None and frame.index.nlevels == parameter.arity - 1:
        return []
    choices = [[name], ["value"]]
    if parameter.fuzzy_points:
        choices += [[f"{name}.{point}" for point in POINTS], list(POINTS)]
    for choice in choices:
        if all(label in labels for label in choice):
            return choice
    naming = parameter.match(labels).values()
    others = [label for position, label in enumerate(labels) if position not in naming]
    has_keys = len(naming) == parameter.arity or (not naming and frame.index.nlevels == parameter.arity)
    return others if others and has_keys and len(others) in (1, parameter.fuzzy_points) else []


def _keys(frame: Any, valued: list[Any], parameter: Declaration, names: Collection[str]) -> Keys:
    levels, columns = _levels(frame.index), [(label, frame[label]) for label in frame.columns if label not in valued]
    named = parameter.match([label for label, _ in levels + columns])
    if len(named) == parameter.arity:
        return [(levels + columns)[named[subscript]] for subscript in range(parameter.arity)]
    columns = [(label, column) for label, column in columns if label in parameter.headings or label not in names]
    if len(columns) == parameter.arity and _may_number_rows(frame.index):
        if parameter.arity > 1 or _numbers_rows(frame.index):
            return columns
    elif len(levels) == parameter.arity and not (columns and _numbers_rows(frame.index)):
        return levels
    elif len(levels + columns) == parameter.arity and not _may_number_rows(frame.index):
        return levels + columns
    raise InputError("it is not clear which columns are the subscripts; make them the index, with set_index")


def _values(frame: Any, labels: list[Any]) -> list[Any]:
    if len(labels) == 1:
        return list(frame[labels[0]].tolist())
    points = frame[labels]
    return [None if is_empty else row for row, is_empty in zip(points.to_numpy().tolist(), points.isna().all(axis=1))]


def _of_matrix(frame: Any, parameter: Declaration) -> Columns:
    height, width = frame.shape
    keys = [level.repeat(width).tolist() for _, level in _levels(frame.index)]
    keys += [level.tolist() * height for _, level in _levels(frame.columns)]
    columns = [keys[position] for position in parameter.arrange([*frame.index.names, *frame.columns.names])]
    columns.append(frame.to_numpy().ravel().tolist())
    # Over a set of tuples, whose headings are as in ARCS.1, an empty cell is no member of that set.
    if any("." in heading for heading in parameter.headings):
        is_filled = frame.notna().to_numpy().ravel().tolist()
        return [list(compress(column, is_filled)) for column in columns]
    return columns
