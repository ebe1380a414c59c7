"""A model, and what can be done with it."""

import os
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from . import studies
from .command import execute
from .data import encode
from .declarations import Declaration, read_declarations
from .errors import Error, InputError
from .options import listed, option_words, vary_words
from .replies import Reply, read_reply
from .results import Explanation, Result, Summary

FilePath = str | os.PathLike[str]
Data = Mapping[str, Any] | None


class Model:
    """A model, with any files of data. Each call reads the files again, and none changes the model.

    `data` maps the names of sets and parameters to their values, and replaces what the files give them. The options are
    time_limit, gap, solver, solver_options, overrides, complementarity, big_m, skip, seed, all and verbose, and are the
    command's.
    """

    def __init__(self, model: FilePath, *data_files: FilePath) -> None:
        """Takes a file or the name of a library model, and then .dat, .csv or .xlsx files, or folders of them."""
        self._open(_operand(model), None, data_files)

    @classmethod
    def from_text(cls, text: str, *data_files: FilePath) -> "Model":
        """The model that the text states. Its imports and its files are relative to the current folder."""
        model = cls.__new__(cls)
        model._open("-", text, data_files)
        return model

    def solve(self, data: Data = None, *, sensitivity: bool = False, **options: Any) -> Result:
        """Solves the model, verifies the answer and runs the model's output statements."""
        options["sensitivity"] = sensitivity
        return Result(self._run(["solve", "--columns"], self._encode(data), options, with_page=True))

    def sweep(self, vary: Mapping[Any, Iterable[Any]], data: Data = None, *, show: str | Iterable[str] = (),
              jobs: int | None = None, **options: Any) -> Any:
        """A DataFrame with a row for each combination of the values in `vary`, and a column for each shown expression.

        A key of `vary` is a parameter's name, or a tuple of that and the subscripts of one member.
        """
        words = ["sweep", *vary_words(vary), *(f"--show={expression}" for expression in listed(show))]
        return studies.sweep_frame(self._run(words, self._encode(data), {**options, "jobs": jobs}).document)

    def pareto(self, data: Data = None, *, points: int | None = None, jobs: int | None = None, **options: Any) -> Any:
        """A DataFrame with a row for each efficient point, and a column for each objective and variable."""
        reply = self._run(["pareto"], self._encode(data), {**options, "points": points, "jobs": jobs})
        return studies.pareto_frame(reply.document)

    def vss(self, data: Data = None, *, jobs: int | None = None, **options: Any) -> Any:
        """A DataFrame with the rows rp, ev, eev, ws, vss and evpi: the value of planning for scenarios."""
        return studies.vss_frame(self._run(["vss"], self._encode(data), {**options, "jobs": jobs}).document)

    def check(self, data: Data = None, **options: Any) -> Summary:
        """Finds the errors of the model and its data, without solving it."""
        return _summary_of(self._run(["check"], self._encode(data), options))

    def compile(self, path: FilePath, data: Data = None, **options: Any) -> Summary:
        """Writes the reformulated model as .mps, .lp or .nl, each also with .gz, or as .smps."""
        return _summary_of(self._run(["compile", f"--output={os.path.abspath(path)}"], self._encode(data), options))

    def explain(self, data: Data = None, *, format: str = "text", **options: Any) -> Explanation:
        """The typeset model and each step of its reformulation. `format` is that of its text: text, latex or model."""
        encoded = self._encode(data)
        text, page = (_completed(self._run(["explain", f"--format={form}"], encoded, options, warns=warns))["output"]
                      for form, warns in ((format, True), ("html", False)))
        return Explanation(text, page)

    def __repr__(self) -> str:
        return f"<Model {self._operands[0] if self._text is None else 'from text'}>"

    def _open(self, model: str, text: str | None, data_files: Sequence[FilePath]) -> None:
        self._operands = [model, *map(_operand, data_files)]
        self._text = text
        self._folder = os.getcwd()
        self._declarations()

    def _declarations(self) -> dict[str, Declaration]:
        reply = self._run(["check", "--declarations"], None, {}, warns=False)
        return read_declarations(_completed(reply)["declarations"])

    def _encode(self, data: Data) -> str | None:
        if data is None:
            return None
        if not hasattr(data, "items"):
            raise InputError("data takes a dict of sets and parameters; files of data go to Model, after the model")
        return encode(data, self._declarations())

    def _run(self, words: list[str], data: str | None, options: Mapping[str, Any], *, with_page: bool = False,
             warns: bool = True) -> Reply:
        with tempfile.TemporaryDirectory(prefix="echelon-") as scratch:
            data_file, page = Path(scratch, "data.json"), Path(scratch, "report.html")
            words = [*words, "--json", *option_words(options), *[f"--output={page}"] * with_page]
            if data is not None:
                data_file.write_text(data, "ascii")
                words.append(f"--json-data={data_file}")
            finished = execute([*words, "--", *self._operands], (self._text or "").encode(), self._folder,
                               relays=bool(options.get("verbose")))
            html = page.read_text("utf-8", "replace") if page.exists() else ""
        return read_reply(finished, scratch, html, warns=warns)


def _operand(path: FilePath) -> str:
    """To the command, a bare hyphen is standard input."""
    if not isinstance(path, (str, os.PathLike)):
        raise InputError(f"Model takes the paths of files, not a {type(path).__name__}; other data go to solve")
    name = os.fspath(path)
    if "\n" in name and not os.path.exists(name):
        raise InputError("Model takes the paths of files; for the text of a model, use Model.from_text")
    return "./-" if name == "-" else os.path.expanduser(name)


def _completed(reply: Reply) -> dict[str, Any]:
    if reply.document["status"] != "ok":
        raise Error("\n".join(map(str, reply.messages)) or f"the run ended as {reply.document['status']}")
    return reply.document


def _summary_of(reply: Reply) -> Summary:
    document = _completed(reply)
    return Summary(document["class"], **document["size"])
