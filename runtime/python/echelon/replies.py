"""What a run of the command answers: its JSON document, with its messages as exceptions and warnings."""

import json
import re
import signal
from dataclasses import dataclass, replace
from typing import Any

from .command import Finished
from .errors import CommandError, InputError, Message, ModelError, warn

Document = dict[str, Any]

EXIT_CODES = range(7)
USAGE_EXIT_CODE = 2
# What the command calls the text of a model, and the data from Python.
STDIN, MODEL, DATA = "<stdin>", "<model>", "<data>"


@dataclass(frozen=True)
class Reply:
    document: Document
    messages: tuple[Message, ...]
    html: str

    def messages_of(self, *severities: str) -> list[Message]:
        return [message for message in self.messages if message.severity in severities]


def read_reply(finished: Finished, scratch: str, html: str, *, warns: bool) -> Reply:
    """`scratch` is the folder of the files that the run was given, which mean nothing to the user."""
    document = _document_of(finished)
    messages = (_message_of(entry, finished.stderr, scratch) for entry in document["diagnostics"]
                if entry["severity"] == "error" or scratch not in entry["message"])
    reply = Reply(document, tuple(messages), html)
    _pass_on(reply, finished.was_interrupted, warns)
    return reply


def _document_of(finished: Finished) -> Document:
    try:
        document = json.loads(finished.stdout)
    except ValueError:
        document = None
    if isinstance(document, dict) and "diagnostics" in document and finished.code in EXIT_CODES:
        return document
    said = finished.stderr.strip()
    if finished.was_interrupted:
        raise KeyboardInterrupt
    if finished.code == USAGE_EXIT_CODE:
        raise InputError(said)
    ending = f"was killed ({signal.strsignal(-finished.code)})" if finished.code < 0 else \
        f"ended with exit code {finished.code} and no answer"
    raise CommandError(f"the echelon command {ending}\n{said}".strip())


def _message_of(entry: Document, stderr: str, scratch: str) -> Message:
    notes = tuple(note.replace(STDIN, MODEL) for note in entry.get("notes", ()) if DATA not in note)
    message = Message(entry["severity"], entry["message"], notes=notes, hint=entry.get("hint"))
    file = entry.get("file")
    if file is None:
        return message
    if file == DATA or file.startswith(scratch):
        return replace(message, file=DATA)
    # Only the form for people has the source line, with the place underlined.
    opening = re.escape(f"{file}:{entry['line']}:{entry['column']}: {message.severity}: {message.text}")
    excerpt = re.search(rf"{opening}\n( *\d+ \| .*\n +\| .*)", stderr)
    return replace(message, file=MODEL if file == STDIN else file, line=entry["line"], column=entry["column"],
                   excerpt=excerpt[1] if excerpt else None)


def _pass_on(reply: Reply, was_interrupted: bool, warns: bool) -> None:
    """A sweep is worth having while some of its points are, so then its errors are only warnings."""
    document = reply.document
    has_points = any(point["status"] != "error" for point in document.get("points", ()))
    has_failed = document["status"] == "error" and not has_points
    has_answer = has_points or "tables" in document or document.get("rp") is not None
    if was_interrupted and (has_failed or not has_answer):
        raise KeyboardInterrupt
    for message in reply.messages_of("warning") if has_failed else reply.messages_of("warning", "error"):
        if warns:
            warn(str(message))
    if has_failed:
        raise ModelError(reply.messages_of("error") or [Message("error", document.get("reason", "the run failed"))],
                         document["output"])
    if was_interrupted:
        warn("the run was interrupted, and this is what it had found")
