#!/usr/bin/env python3
"""Installs the build. Given a TARBALL, it runs the long checks instead: of that, of a git clone and of `make deb`."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import ECHELON, ROOT, Test, expect, in_new_folder, run_all, skip, succeed

MAKE = ("make", "-s", "--no-print-directory", "-C", str(Path(ECHELON).parent))
SHARED = ["man/man1/echelon.1*", "bash-completion/completions/echelon", "zsh/*/_echelon", "doc/echelon/README.md"]


def files_in(folder: Path) -> set[Path]:
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_symlink() or not path.is_dir()}


def expect_complete(share: Path) -> None:
    for name in ("stdlib", "models", "lang/editors"):
        missing = files_in(ROOT / name) - files_in(share / "echelon" / name) - {Path("local.mk")}
        expect(not missing, f"{missing} of {name} is not installed")
    for pattern in SHARED:
        expect(list(share.glob(pattern)), f"{pattern} is not installed")
    for page in (share / "doc" / "echelon").rglob("*.md"):
        for link in re.findall(r"\]\(([\w./-]+\.(?:md|svg|scm))[#)]", page.read_text("utf-8")):
            expect((page.parent / link).exists(), f"the installed {page.name} links to {link}, which is missing")


def expect_a_paper_solved(command: Path, folder: Path) -> None:
    succeed(folder, str(command), "examples", "fuel_pricing")
    expect("earns 127684" in succeed(folder, str(command), "case.scm"), "the example gives another answer")


def expect_a_paper_solved_from_python(library: Path, command: Path, folder: Path) -> None:
    script = "import echelon; print(round(echelon.Model('case.scm').solve().objective), echelon.__file__)"
    printed = succeed(folder, "env", f"PYTHONPATH={library}", f"ECHELON={command}", "PYTHONDONTWRITEBYTECODE=",
                      sys.executable, "-S", "-c", script)
    expect(printed == f"127684 {library}/echelon/__init__.py\n", f"Python prints {printed}")


def an_installation_can_be_moved_and_removed(folder: Path) -> None:
    layout = ["prefix=/old", "exec_prefix=/old", "bindir=/old/bin", "datadir=/old/share", "datarootdir=/old/share"]
    succeed(folder, *MAKE, "install", f"DESTDIR={folder}/a stage", *layout)
    prefix = (folder / "a stage").rename(folder / "moved") / "old"
    expect_complete(prefix / "share")
    expect_a_paper_solved(prefix / "bin" / "echelon", folder)
    expect_a_paper_solved_from_python(prefix / "share/echelon/python", prefix / "bin" / "echelon", folder)
    (prefix / "share/echelon/stdlib/mine.scm").touch()
    succeed(folder, *MAKE, "uninstall", f"DESTDIR={folder}/moved", *layout)
    left = {str(path.relative_to(prefix)) for path in prefix.rglob("*") if "echelon" in str(path.relative_to(prefix))}
    expect(left == {"share/echelon", "share/echelon/stdlib", "share/echelon/stdlib/mine.scm"}, f"{left} is left")


def libraries_loaded_by(command: Path, folder: Path) -> set[str]:
    """Asks the dynamic loader what the command and its modules open for each solver, and to write and read a workbook."""
    (folder / "m.scm").write_text("param p default 1; var x >= 1; minimize f: exp(x) * p;")
    (folder / "whole.scm").write_text("var x{1..2} >= 0, integer; minimize f: 3*x[1] + 4*x[2]; c: 2*x[1] + 3*x[2] >= 7;")
    for words in (["case.scm"], ["whole.scm", "--solver", "cbc"], ["template", "m.scm", "-o", "m.xlsx"],
                  ["m.scm", "m.xlsx", "--solver", "ipopt"]):
        succeed(folder, "env", "LD_DEBUG=files", "LD_DEBUG_OUTPUT=loaded", str(command), *words)
    log = "".join(path.read_text() for path in folder.glob("loaded.*"))
    libraries = set(re.findall(rf"file=(lib\S+) .* by {re.escape(str(command.parents[1]))}/\S+ ", log))
    for stem in ("libCbc", "libClp", "libipopt", "libxlsxwriter", "libzip"):
        expect(any(name.startswith(stem) for name in libraries), f"the loader names only {libraries}")
    return libraries


def the_debian_package_works_and_names_what_it_loads(folder: Path) -> None:
    succeed(folder, *MAKE, "deb", f"DEB_FOLDER={folder}")
    [package] = map(str, folder.glob("echelon_*.deb"))
    succeed(folder, "dpkg-deb", "--extract", package, "root")
    command = (folder / "root/usr/bin/echelon").resolve()
    expect_complete(folder / "root/usr/share")
    expect_a_paper_solved(command, folder)
    expect_a_paper_solved_from_python(folder / "root/usr/lib/python3/dist-packages", command, folder)
    depends = {part.split()[0] for part in succeed(folder, "dpkg-deb", "--field", package, "Depends").split(",")}
    provided = {Path(path).name for path in succeed(folder, "dpkg-query", "--listfiles", *depends).splitlines()}
    missing = libraries_loaded_by(command, folder) - provided
    expect(not missing, f"none of {depends} has {missing}")
    expect(not any("mpi" in name for name in [*depends, *os.listdir(command.parent)]), "it needs MPI")


def the_tarball_has_all_that_git_has(folder: Path) -> None:
    names = succeed(folder, *MAKE, "--eval", "names: ; @echo $(DISTFILES:$(srcdir)/%=%)", "names").split()
    listed = {Path(name) for name in [*names, ".gitattributes", ".gitignore"]}
    missing = [name for name in succeed(ROOT, "git", "ls-files", "-z").split("\0")[:-1]
               if listed.isdisjoint([Path(name), *Path(name).parents])]
    expect(not missing, f"no local.mk lists {missing}")


def build(script: str, folder: Path) -> None:
    """Unlike `succeed`, this waits for as long as a build takes."""
    result = subprocess.run(["sh", "-ec", script], cwd=folder, capture_output=True, text=True, check=False,
                            env={**os.environ, "MAKEFLAGS": f"-s -j{os.cpu_count()}", "CFLAGS": "-O2 -Werror"})
    expect(result.returncode == 0, f"{result.stdout[-2000:]}{result.stderr[-4000:]}")


def the_tarball_builds_with_clang_and_without_cmocka(tarball: str, folder: Path) -> None:
    """Its command and its data are installed apart, by way of a stage."""
    (folder / "hidden").mkdir()
    (folder / "hidden/cmocka.pc").write_text("Name: cmocka\nDescription: broken\nVersion: 0\nRequires: nothing-such\n")
    (folder / "hidden/cmocka.h").write_text("#error only the tests may need cmocka\n")
    build(f"""tar xf '{tarball}'; cd echelon-*
        ./configure CC=clang CPPFLAGS=-I{folder}/hidden PKG_CONFIG_PATH={folder}/hidden \\
            --prefix={folder}/all --bindir="{folder}/all/my tools" --datadir="{folder}/all/far/my data"
        make; make install DESTDIR={folder}/stage; cd ..; rm -r echelon-*; mv stage{folder}/all .""", folder)
    expect((folder / "all/far/my data/echelon/stdlib").is_dir(), "the data are elsewhere")
    stale = folder / "all/share/echelon/stdlib"
    stale.mkdir(parents=True)
    (stale / "fuel_pricing.scm").write_text("an earlier installation, which must not be read")
    expect_a_paper_solved(folder / "all/my tools/echelon", folder)


def a_clone_builds_with_gcc_and_leaves_litter_out_of_its_tarball(folder: Path) -> None:
    """Its build is configured a second time, for other folders."""
    prefix = folder / "a user's prefix"
    build(f"""git clone -q '{ROOT}' clone; cd clone; autoreconf -i; mkdir build; cd build
        ../configure CC=gcc; make; ../configure CC=gcc --prefix="{prefix}" --bindir="{prefix}/far/bin"; make install
        mkdir ../tests/properties/__pycache__; touch ../tests/properties/__pycache__/a.pyc ../docs/command.md~
        make dist; tar tf echelon-*.tar.gz >../../listing; cd ../..; rm -rf clone""", folder)
    litter = re.findall(r"(?m).*(?:__pycache__|~$|\.o$|\.deps|autom4te).*", (folder / "listing").read_text())
    expect(not litter, f"the tarball has {litter}")
    expect_complete(prefix / "share")
    expect_a_paper_solved(prefix / "far/bin/echelon", folder)


def tests(tarball: str | None = None) -> Iterator[Test]:
    if tarball:
        yield "tarball", partial(in_new_folder, the_tarball_builds_with_clang_and_without_cmocka, os.path.abspath(tarball))
    is_clone, is_debian = (ROOT / ".git").exists(), shutil.which("dpkg-shlibdeps")
    quick = {an_installation_can_be_moved_and_removed: True, the_tarball_has_all_that_git_has: is_clone}
    long = {the_debian_package_works_and_names_what_it_loads: is_debian,
            a_clone_builds_with_gcc_and_leaves_litter_out_of_its_tarball: is_clone}
    for body, is_possible in (long if tarball else quick).items():
        if is_possible:
            yield body.__name__, partial(in_new_folder, body)
        else:
            yield body.__name__, partial(skip, f"{body.__name__} needs a git clone or Debian's tools")


if __name__ == "__main__":
    run_all(tests(*sys.argv[1:]))
