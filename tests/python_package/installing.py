"""pip installs the package away from the sources, and there it solves a paper with nothing but Python."""

import shutil
import sys

from harness import ECHELON, ROOT, expect, expect_equal, skip, succeed

from ._support import needed, skip_if_sanitized

PIP = ("env", "-u", "PYTHONPATH", sys.executable, "-m", "pip", "--isolated", "--quiet", "--disable-pip-version-check")
OFFLINE = ("--no-index", "--no-build-isolation", "--no-cache-dir")
PAPER = """import echelon, sys
model = echelon.Model("fuel_pricing", "fuel_case.dat")
result = model.solve({"market": 1000})
print(round(result.objective), type(result["price"]).__name__, round(result["price"]["shop1"]), "pandas" in sys.modules)
print(echelon.Model.from_text("param p; var x{1..1, 2..2} = p;").sweep({"p": [3]}, show="x[1,2]"))
"""


def copy_sources(folder):
    skip_if_sanitized()
    for name in "pip", "wheel":
        needed(name)
    if int(needed("importlib.metadata").version("setuptools").partition(".")[0]) < 61:
        skip("setuptools is older than 61")
    shutil.copytree(ROOT / "runtime/python", folder / "sources/runtime/python", copy_function=shutil.copyfile)
    succeed(folder, "chmod", "-R", "u+w", "sources")
    return folder / "sources"


def expect_installed_from(requirement, folder):
    succeed(folder, *PIP, "install", *OFFLINE, "--target", "site", requirement)
    shutil.rmtree(folder / "sources")
    expect((folder / "site/echelon/py.typed").exists(), "the package is not marked as typed")
    expect_equal([path.read_text() for path in folder.glob("site/echelon-*.dist-info/**/LICENSE")],
                 [(ROOT / "LICENSE").read_text()])
    succeed(folder, ECHELON, "examples", "fuel_pricing")
    # -S leaves out all that is installed for this Python, and so pandas.
    expect_equal(succeed(folder, "env", "PYTHONPATH=site", sys.executable, "-S", "-c", PAPER),
                 "127684 dict 210 False\n{1: {'p': 3, 'status': 'optimal', 'objective': 0.0, 'x[1,2]': 3}}\n")


def test_from_a_wheel(folder):
    succeed(folder, *PIP, "wheel", *OFFLINE, str(copy_sources(folder) / "runtime/python"))
    [wheel] = folder.glob("echelon-*-py3-none-any.whl")
    expect_installed_from(str(wheel), folder)


def test_from_a_git_url(folder):
    if not shutil.which("git"):
        skip("git is not installed")
    sources = copy_sources(folder)
    git = ("env", "GIT_CONFIG_GLOBAL=", "git", "-c", "user.name=test", "-c", "user.email=test@echelon.invalid")
    for words in ("init",), ("add", "."), ("commit", "--message", "Add the package"):
        succeed(sources, *git, *words)
    expect_installed_from(f"git+{sources.as_uri()}#subdirectory=runtime/python", folder)
