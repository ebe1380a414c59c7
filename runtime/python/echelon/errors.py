"""The command's messages, and the exceptions and warnings that carry them."""

import inspect
import warnings
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Message:
    """An error, a warning or a note. As a string, it reads as the command shows it."""

    severity: str
    text: str
    file: str | None = None
    line: int | None = None
    column: int | None = None
    excerpt: str | None = None
    notes: tuple[str, ...] = ()
    hint: str | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        lines = [f"{place}{': ' if place else ''}{self.severity}: {self.text}", self.excerpt,
                 *(f"note: {note}" for note in self.notes), self.hint and f"hint: {self.hint}"]
        return "\n".join(filter(None, lines))


class Error(Exception):
    """The base of this package's exceptions."""


class ModelError(Error):
    """The model or its data are wrong. The place is that of the first error."""

    def __init__(self, messages: Sequence[Message], output: str = "") -> None:
        super().__init__(messages, output)
        self.messages = tuple(messages)
        self.output = output
        first = messages[0]
        self.message, self.hint = first.text, first.hint
        self.file, self.line, self.column = first.file, first.line, first.column

    def __str__(self) -> str:
        return "\n".join(map(str, self.messages))


class InputError(Error, ValueError):
    """An option, or the form of some data, is wrong."""


class CommandError(Error):
    """The command cannot be found, or ended without an answer."""


class NoSolution(Error):
    """A value was asked of a result that has none."""


class UnknownName(Error, KeyError):
    """A result has nothing of that name."""

    def __str__(self) -> str:
        return str(self.args[0])


class ModelWarning(UserWarning):
    """A warning about a model, its data or a run."""


def warn(text: str) -> None:
    """Warns at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, ModelWarning, level)
