"""The displays, the magic, the example notebook and the manual's page."""

import doctest
import os
import shutil
from unittest import mock

from echelon import InputError, Model, ModelError
from harness import PATIENCE_SECONDS, ROOT, expect, expect_equal, expect_in
from run_docs import FENCE

from ._support import AWKWARD, needed, page_in_frame, raising, skip_if_sanitized


def test_texts_stay_text_in_the_displays(folder):
    model = Model.from_text('set I; var x{I}; minimize z: sum{i in I} abs(x[i] - 1); printf{i in I} "%s", i;')
    for show in model.solve, lambda data: model.explain(data, all=True):
        plain, awkward = (page_in_frame(show({"I": members})._repr_html_()) for members in (["a"], AWKWARD))
        expect_in(awkward.text, AWKWARD[-1], "تهران")
        expect_equal(awkward.count("script"), plain.count("script"))


def test_the_magic(folder):
    needed("IPython")
    config = needed("traitlets.config").Config({"HistoryManager": {"enabled": False}})
    shell = needed("IPython.core.interactiveshell").InteractiveShell(ipython_dir=str(folder), config=config)
    shell.run_line_magic("load_ext", "echelon")
    shell.run_cell_magic("echelon", "", 'var x{i in {"$shell"}} = 2;')
    expect_equal(shell.user_ns["model"].solve()["x"]["$shell"], 2)
    with raising(ModelError, "<model>:3:"):
        shell.run_cell_magic("echelon", "wrong", "var x;\nvar x;")
    with raising(InputError, "the name of a variable"):
        shell.run_cell_magic("echelon", "a b", "var x;")


def test_the_example_notebook(folder):
    skip_if_sanitized()
    for name in "pandas", "ipykernel":
        needed(name)
    client, notebook = needed("nbclient"), needed("nbformat").read(ROOT / "docs/transport.ipynb", 4)
    with mock.patch.dict(os.environ, HOME=str(folder), PYDEVD_DISABLE_FILE_VALIDATION="1"):
        client.execute(notebook, timeout=PATIENCE_SECONDS)
    report, plan, prices, sweep, explanation = (output.data for cell in notebook.cells
                                                for output in cell.get("outputs", ()))
    # Dantzig's optimum and prices. Each further case for Topeka costs 90 * 1.4.
    expect_in(page_in_frame(report["text/html"]).text, "Optimal", "153675")
    expect_in(plan["text/plain"], "PLANTS", "300.0", "275.0")
    expect_in(prices["text/plain"], "225.0", "153.0", "126.0")
    expect_in(sweep["text/plain"], "156825.0", "159975.0", "infeasible")
    expect(page_in_frame(explanation["text/html"]).count("math") > 0, "the explanation has no mathematics")


def test_the_manuals_page(folder):
    needed("pandas")
    shutil.copytree(ROOT / "models", folder / "models", copy_function=shutil.copyfile)
    blocks = FENCE.findall((ROOT / "docs/python.md").read_text("utf-8"))
    for _, _, name, body in blocks:
        if name:
            (folder / name).write_text(body, "utf-8")
    session = "\n".join(body for _, language, _, body in blocks if language == "pycon")
    complaints = []
    outcome = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS).run(
        doctest.DocTestParser().get_doctest(session, {}, "python.md", None, 0), out=complaints.append)
    expect(outcome.attempted > 0 and outcome.failed == 0, "".join(complaints))
