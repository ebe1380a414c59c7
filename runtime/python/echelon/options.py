"""Python's keywords as words of the command line. Each is one word, and no shell reads it."""

import numbers
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .errors import InputError
from .members import plain

# A parameter's name, or a tuple of that and the subscripts of one member.
Target = str | tuple[Any, ...]

VALUED = ("time_limit", "gap", "solver", "complementarity", "big_m", "seed", "jobs", "points")
FLAGS = ("sensitivity", "all", "verbose")
REPEATED = ("overrides", "solver_options", "skip")


def option_words(options: Mapping[str, Any]) -> Iterator[str]:
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        if name not in VALUED + FLAGS + REPEATED:
            raise InputError(f"there is no option {name}; they are {', '.join(sorted(VALUED + FLAGS + REPEATED))}")
        if value is None:
            continue
        if name in VALUED:
            yield f"{option}={value}"
        elif name == "overrides":
            yield from (f"--set={_target(target)}={_literal(new)}" for target, new in _pairs(name, value))
        elif name == "solver_options":
            yield from (f"--solver-option={key}={setting}" for key, setting in _pairs(name, value))
        elif name == "skip":
            yield from (f"--skip={step}" for step in listed(value))
        elif value:
            yield option


def vary_words(vary: Mapping[Any, Iterable[Any]]) -> Iterator[str]:
    for target, values in _pairs("vary", vary):
        literals = [_literal(value) for value in listed(values)]
        if not literals:
            raise InputError(f"there are no values to try for {_target(target)}")
        yield f"--vary={_target(target)}={','.join(literals)}"


def listed(value: Any) -> list[Any]:
    """A single text or number stands for a list of one."""
    return [value] if isinstance(value, str) or not isinstance(value, Iterable) else list(value)


def _pairs(name: str, value: Any) -> list[tuple[Any, Any]]:
    if not hasattr(value, "items"):
        raise InputError(f"{name} takes a dict, not {type(value).__name__}")
    return list(value.items())


def _target(target: Target) -> str:
    if isinstance(target, tuple) and len(target) > 1:
        return f"{target[0]}[{','.join(map(_literal, target[1:]))}]"
    return str(target[0] if isinstance(target, tuple) else target)


def _literal(value: Any) -> str:
    """As a data section would have it. Text is always in quotes, so "007" stays text."""
    if isinstance(value, str):
        if "\n" in value or "\0" in value:
            raise InputError(f"{value!r} holds a new line or a zero, which no value of overrides or vary may")
        return "'" + value.replace("'", "''") + "'"
    if isinstance(value, (tuple, list)):
        return f"({','.join(map(_literal, value))})"
    if isinstance(value, numbers.Real):
        return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    if value is None:
        raise InputError("a value of overrides or vary is missing")
    return _literal(plain(value))
