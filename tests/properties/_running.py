"""Running Echelon on the text of a model."""

import json

from harness import ECHELON, Failure, run


def answer(text, folder, *options, subcommand="solve"):
    """The JSON document for the model."""
    (folder / "m.scm").write_text(text)
    result = run([ECHELON, subcommand, "m.scm", "--json", *options], folder)
    try:
        return json.loads(result.stdout)
    except ValueError:
        raise Failure(f"exit code {result.returncode} and no JSON: {result.stderr}\n{text}") from None


def is_close(found, expected, tolerance=1e-5):
    return found is not None and abs(found - expected) <= tolerance * max(1, abs(expected))
