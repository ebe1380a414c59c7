"""Subscripts that the other data show to be wrong. Where they define a set, defaults would hide that."""

from collections.abc import Mapping
from itertools import combinations
from typing import Any

from .declarations import Declaration
from .errors import warn
from .frames import Columns, has_row_numbers, has_unnamed_numbers


def warn_of_slips(data: Mapping[str, Any], tables: Mapping[str, Columns], declared: Mapping[str, Declaration]) -> None:
    """`tables` are the data as columns."""
    known = _Members(tables, declared)
    for name, columns in tables.items():
        parameter = declared[name]
        if parameter.is_set or not columns[0]:
            continue
        if parameter.arity == 1 and has_unnamed_numbers(data[name]):
            _check_row_numbers(parameter, data[name], columns[0], known)
        for first, second in combinations(range(parameter.arity), 2):
            _check_order(parameter, columns, first, second, known)


class _Members:
    """What the data say of a set's members: its list, or else the subscripts of the parameters that have no others."""

    def __init__(self, tables: Mapping[str, Columns], declared: Mapping[str, Declaration]) -> None:
        self._tables, self._declared = tables, declared
        self._first_columns: dict[str, set[Any]] = {}

    def of(self, heading: str, but: str) -> list[set[Any]]:
        """The members that each name gives, if any."""
        if heading not in self._declared or not self._declared[heading].is_set or self._declared[heading].arity:
            return []
        names = [heading] if heading in self._tables else [
            name for name in self._tables if name != but and self._declared[name].headings == (heading,)]
        for name in set(names) - set(self._first_columns):
            self._first_columns[name] = _plain_members(self._tables[name][0])
        return [self._first_columns[name] for name in names if self._first_columns[name]]


def _meet(parts: list[set[Any]], column: list[Any]) -> bool:
    members = _plain_members(column)
    return any(not members.isdisjoint(part) for part in parts)


def _plain_members(column: list[Any]) -> set[Any]:
    """The command refuses a list in the place of a member, and says where it is."""
    try:
        return set(column)
    except TypeError:
        return set()


def _check_row_numbers(parameter: Declaration, value: Any, subscripts: list[Any], known: _Members) -> None:
    [heading] = parameter.headings
    members = known.of(heading, but=parameter.name)
    if has_row_numbers(value) and subscripts[0] == 0:
        is_foreign = not _meet(members, [0])
    else:
        is_foreign = all(isinstance(member, str) for part in members for member in part)
    if members and is_foreign:
        warn(f"the subscripts of {parameter.name} look like the numbers of its rows: {subscripts[0]!r} is in no other "
             f"data over {heading}\nhint: make the members its index, with set_index; if these are they, name the "
             f"index, as in rename_axis({heading!r})")


def _check_order(parameter: Declaration, columns: Columns, first: int, second: int, known: _Members) -> None:
    headings = parameter.headings
    for own, other in (first, second), (second, first):
        members = known.of(headings[own], but=parameter.name)
        if not members or headings[own] == headings[other] or _meet(members, columns[own]):
            continue
        if _meet(members, columns[other]):
            warn(f"the data for {parameter} seem to be transposed: the members of {headings[own]} are its subscript "
                 f"{other + 1}, not {own + 1}\nhint: turn a frame round with .T; the keys of a dict go in the order of "
                 "the subscripts, so use to_dict('index')")
            return
