"""Python's data as the columns that the command reads with --json-data."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from . import frames
from .declarations import Declaration, suggestion
from .errors import InputError
from .frames import Columns, is_pandas
from .members import plain
from .slips import warn_of_slips

Row = tuple[Any, ...]


def encode(data: Mapping[str, Any], declarations: Mapping[str, Declaration]) -> str:
    named: dict[str, Any] = {}
    for name, value in data.items():
        if name not in declarations:
            raise InputError(f"the model has no set or parameter named {name!r}{suggestion(name, declarations)}")
        if name in named:
            raise InputError(f"data for {name} are given twice")
        named[name] = value
    data = frames.with_subscripts(named, declarations)
    tables, texts = {}, []
    for name, value in data.items():
        declaration = declarations[name]
        try:
            columns = _set(value, declaration) if declaration.is_set else _parameter(value, declaration, declarations)
            tables[name] = columns
            texts.append(f"{json.dumps(name)}:{json.dumps(columns, default=plain, separators=(',', ':'))}")
        except InputError as error:
            raise InputError(f"in the data for {declaration}: {error}") from None
    warn_of_slips(data, tables, declarations)
    return "{" + ",\n".join(texts) + "}"


def _parameter(value: Any, parameter: Declaration, names: Collection[str]) -> Columns:
    if parameter.arity == 0:
        if hasattr(value, "items"):
            raise InputError(f"it takes one value, not a {type(value).__name__}")
        return [[value]]
    if is_pandas(value, "DataFrame"):
        return frames.of_frame(value, parameter, names)
    if is_pandas(value, "Series") and value.index.nlevels == parameter.arity:
        return frames.of_series(value, parameter)
    return _transposed(list(_entries(value, parameter.arity)), parameter.arity + 1)


def _set(value: Any, declared: Declaration) -> Columns:
    width = declared.arity + declared.dimension
    if is_pandas(value, "DataFrame"):
        return frames.of_listing(value, width)
    if declared.arity == 0:
        return _transposed(_members(value, declared.dimension), width)
    no_member = [(None,) * declared.dimension]
    return _transposed([(*subscripts, *member) for *subscripts, members in _entries(value, declared.arity)
                        for member in _members(members, declared.dimension) or no_member], width)


def _entries(table: Any, arity: int) -> Iterator[Row]:
    """Each value after its subscripts, which may be tuples or the keys of dicts within dicts."""
    if not hasattr(table, "items"):
        raise InputError(f"each value needs its subscripts, as in a dict or a Series, but this is {_short(table)}")
    for key, value in table.items():
        subscripts = key if isinstance(key, tuple) else (key,)
        if len(subscripts) == arity:
            yield (*subscripts, value)
        elif len(subscripts) < arity and hasattr(value, "items"):
            yield from (subscripts + rest for rest in _entries(value, arity - len(subscripts)))
        else:
            raise InputError(f"the key {key!r} has too {'few' if len(subscripts) < arity else 'many'} subscripts")


def _members(members: Any, dimension: int) -> list[Row]:
    if isinstance(members, (str, bytes)) or not isinstance(members, Iterable):
        raise InputError(f"a set takes a list of members, not {_short(members)}")
    rows = [tuple(member) if isinstance(member, (tuple, list)) else (member,) for member in members]
    for row in rows:
        if len(row) != dimension:
            raise InputError(f"{row!r} is no member of a set of dimension {dimension}")
    # The order of Python's sets changes from run to run, and with it which of several optima is found.
    if isinstance(members, (set, frozenset)):
        rows.sort(key=lambda row: [(0, part) if isinstance(part, (int, float)) else (1, str(part)) for part in row])
    return rows


def _transposed(rows: list[Row], width: int) -> Columns:
    return [[row[position] for row in rows] for position in range(width)]


def _short(value: object) -> str:
    return repr(value) if value is None or isinstance(value, (str, int, float)) else f"a {type(value).__name__}"
