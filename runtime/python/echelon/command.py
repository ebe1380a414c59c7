"""Finds the `echelon` command, and runs it as a process."""

import codecs
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import IO

from .errors import CommandError

HOW_TO_INSTALL = """\
This package needs it. In a copy of Echelon's sources, on Debian or Ubuntu, run
    ./bootstrap && make -C build deb && sudo apt install ./build/echelon_*.deb
or run ./bootstrap alone, and set the environment variable ECHELON to the path of build/echelon.
docs/installing.md has the other ways."""
RELAY_SECONDS = 0.1


@dataclass(frozen=True)
class Finished:
    code: int
    stdout: bytes
    stderr: str
    was_interrupted: bool


def find_command() -> str:
    """The path of the command: the environment variable ECHELON, or else `echelon` in PATH."""
    named = os.environ.get("ECHELON")
    found = shutil.which(named or "echelon")
    if found:
        return os.path.abspath(found)
    if named:
        raise CommandError(f"ECHELON is {named!r}, but that is not the echelon command. {HOW_TO_INSTALL}")
    raise CommandError(f"The echelon command is not in PATH. {HOW_TO_INSTALL}")


def execute(words: Sequence[str], stdin: bytes, folder: str, *, relays: bool) -> Finished:
    """Runs the command in the folder. With `relays`, its standard error is shown as it comes."""
    # With pipes, an interrupt could lose what had just been read.
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        given.write(stdin)
        given.seek(0)
        process = _start(words, folder, given, stdout, stderr)
        try:
            was_interrupted = _wait_or_interrupt(process, _relay_of(stderr) if relays else None)
        finally:
            process.kill()
            process.wait()
        stdout.seek(0)
        stderr.seek(0)
        return Finished(process.returncode, stdout.read(), stderr.read().decode(errors="replace"), was_interrupted)


def _start(words: Sequence[str], folder: str, stdin: IO[bytes], stdout: IO[bytes],
           stderr: IO[bytes]) -> subprocess.Popen[bytes]:
    # In our own session it would get Ctrl-C twice, from the terminal and from us, and the second one ends it.
    command = [find_command(), "--end-with-parent", *words]
    try:
        return subprocess.Popen(command, cwd=folder, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True)
    except OSError as error:
        raise CommandError(f"cannot run {command[0]}: {error}") from None


def _wait_or_interrupt(process: subprocess.Popen[bytes], relay: Callable[[], None] | None) -> bool:
    """Passes on the first interrupt, and returns whether there was one. A second one is the caller's."""
    try:
        _wait(process, relay)
        return False
    except KeyboardInterrupt:
        process.send_signal(signal.SIGINT)
    _wait(process, relay)
    return True


def _wait(process: subprocess.Popen[bytes], relay: Callable[[], None] | None) -> None:
    while relay and process.returncode is None:
        with suppress(subprocess.TimeoutExpired):
            process.wait(RELAY_SECONDS)
        relay()
    process.wait()


def _relay_of(file: IO[bytes]) -> Callable[[], None]:
    """A function that copies what is new in the file to sys.stderr, which a notebook shows."""
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    offset = 0

    def relay() -> None:
        nonlocal offset
        news = os.pread(file.fileno(), os.fstat(file.fileno()).st_size - offset, offset)
        offset += len(news)
        print(decoder.decode(news), end="", file=sys.stderr, flush=True)

    return relay
