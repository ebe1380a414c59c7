#!/usr/bin/env python3
"""echelon-mpi with several ranks on this machine, and `sweep --resume` with and without it.

A point of `gated.scm` reads the file `gate`, or `gate2` or `gate3` for n = 2 and 3. Made a named pipe, a gate holds its
point for as long as a test likes, without using the processor.
"""

import csv
import io
import json
import math
import os
import signal
import subprocess
import time
import zipfile
import zlib
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

from harness import ECHELON, PATIENCE_SECONDS, expect, expect_in, in_new_folder, run, run_all, skip, thinned

ECHELON_MPI = ECHELON + "-mpi"
GATE = "s\na\n"
FILES = {
    "gated.scm": """param n; param cap default 10; set S;
        table t IN "CSV" ("gate" & (if n = 2 or n = 3 then n else "")): S <- [s];
        var x >= 0, <= cap; s.t. least: x >= n; maximize z: n * x + card(S);""",
    "gate": GATE, "gate2": GATE, "gate3": GATE,
    "curved.scm": "param n; var x; minimize z: exp(x) - n * x;",
    "whole.scm": """param n >= 0; var k{1..2} integer, >= 0; s.t. c: 2 * k[1] + 4 * k[2] >= 2 * n + 1;
        minimize z: k[1] + 3 * k[2]; solve; printf{1..20000} "%d", n;""",
    "two.scm": """var x integer, >= 0; var y >= 0; s.t. c: x + 2 * y <= 80; maximize a: x; maximize b: y;
        printf "once\\n" >> "log.txt"; printf "hello\\n" > "/dev/stderr";""",
    "news.scm": """scenario S := 1..41; param d{s in S} := s; param p{S} probability := 1 / 41;
        var x integer, >= 0; s.t. c: x >= d; minimize z: x;""",
}
SWEEP = ["sweep", "gated.scm", "--vary", "n=1:5", "--show", "x", "-o", "out.csv"]
ROWS = "n,status,objective,x\n" + "".join(f"{n},optimal,{10 * n + 1},10\n" for n in range(1, 6))


def ranks(count, *words):
    if not Path(ECHELON_MPI).exists():
        skip("echelon-mpi was not built")
    return ["-n", str(count), ECHELON_MPI, *words]


def mpirun(*words):
    """Nothing leaves this machine: the ranks share memory, and mpirun listens on the loopback interface."""
    settings = {"plm": "isolated", "oob_tcp_if_include": "lo", "pml": "ob1", "btl": "self,vader",
                "btl_vader_single_copy_mechanism": "none", "odls_base_sigkill_timeout": "0"}
    return ["mpirun", "--quiet", "--oversubscribe", "--bind-to", "none", *(["--allow-run-as-root"] * (os.geteuid() == 0)),
            *(word for setting in settings.items() for word in ("--mca", *setting)), *words]


def wait_for(find, complaint):
    for _ in range(20 * PATIENCE_SECONDS):
        if found := find():
            return found
        time.sleep(0.05)
    return expect(False, complaint)


def status_of(process):
    """The fields of /proc/PID/stat after the name; none if the process has ended."""
    with suppress(OSError):
        fields = Path(f"/proc/{process}/stat").read_bytes().rpartition(b")")[2].split()
        return fields if fields[:1] != [b"Z"] else []
    return []


def family(root):
    """The process and its descendants, each with its parent."""
    parents = {int(path.name): int(fields[1]) for path in Path("/proc").glob("[0-9]*") if (fields := status_of(path.name))}
    members, generation = {}, {root}
    while generation:
        members.update({process: parents.get(process) for process in generation})
        generation = {process for process, parent in parents.items() if parent in generation}
    return members


def reader_of(gate, root):
    for process in family(root):
        with suppress(OSError):
            if any(os.readlink(link) == str(gate.resolve()) for link in Path(f"/proc/{process}/fd").iterdir()):
                return process
    return None


@contextmanager
def held(command, folder, *gates):
    """Starts the command, and yields it and the workers that wait at the gates, which are open afterwards."""
    with ExitStack() as stack:
        for name in gates:
            (folder / name).unlink()
            os.mkfifo(folder / name)
            stack.callback(os.close, os.open(folder / name, os.O_RDWR))
        process = stack.enter_context(subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, text=True,
                                                       stdout=subprocess.PIPE, stderr=subprocess.PIPE))
        stack.callback(process.terminate)
        workers = [wait_for(partial(reader_of, folder / name, process.pid), f"nothing reads {name}") for name in gates]
        for name in gates:
            (folder / name).unlink()
            (folder / name).write_text(GATE)
        yield process, workers


def await_points(folder, count):
    saved = folder / "out.csv.partial"
    wait_for(lambda: saved.exists() and saved.read_text().count("\n") == 2 + count, f"{count} points are not saved")


def kill_all(process):
    members = family(process.pid)
    for member in members:
        with suppress(ProcessLookupError):
            os.kill(member, signal.SIGKILL)
    wait_for(lambda: not any(map(status_of, members)), "a process is left")


def killed_sweep(folder):
    """Leaves every point but the second in out.csv.partial, and returns that file."""
    with held([ECHELON, *SWEEP, "--jobs", "2"], folder, "gate2") as (process, _):
        await_points(folder, 4)
        busy = run([ECHELON, *SWEEP, "--resume"], folder)
        expect(busy.returncode == 1 and "another sweep is still writing it" in busy.stderr, busy.stderr)
        kill_all(process)
    return (folder / "out.csv.partial").read_bytes()


def expect_resumed(folder, content, count, rows=ROWS, command=(ECHELON, *SWEEP)):
    (folder / "out.csv.partial").write_bytes(content)
    result = run([*command, "--resume"], folder)
    expect(result.returncode == 0 and f"has {count} of the 5 points" in result.stderr, result.stderr)
    expect((folder / "out.csv").read_text() == rows, (folder / "out.csv").read_text())
    expect(not (folder / "out.csv.partial").exists(), "the partial file is left")
    (folder / "out.csv").unlink()


def expect_refused(folder, content, message, words=SWEEP):
    (folder / "out.csv.partial").write_bytes(content)
    result = run([ECHELON, *words, "--resume"], folder)
    expect((result.returncode, result.stdout) == (1, "") and message in result.stderr, f"{message}: {result.stderr}")
    expect((folder / "out.csv.partial").read_bytes() == content and not (folder / "out.csv").exists(), "a file changed")


def through_spreadsheet(content):
    rows, out = list(csv.reader(io.StringIO(content.decode()))), io.StringIO()
    csv.writer(out).writerows(row + [""] * (max(map(len, rows)) - len(row)) for row in rows)
    return out.getvalue().encode()


def without_times(document):
    if isinstance(document, dict):
        return {key: without_times(value) for key, value in document.items() if key != "seconds"}
    return [without_times(item) for item in document] if isinstance(document, list) else document


def a_killed_sweep_is_resumed(folder):
    saved = killed_sweep(folder)
    for content, count in thinned([(saved[:-9], 3), (saved, 4), (saved[:-9] + b"\n", 3), (saved + bytes(99), 4), (b"", 0),
                                   (saved.decode().replace("\n", "\r\n").encode("utf-16"), 4)]):
        expect_resumed(folder, content, count)
    for content, message in thinned([(saved.replace(b"2:11", b"2:12"), "damaged at line 3"),
                                     (through_spreadsheet(saved), "spreadsheet"), (b"PK\3\4\0\0", "does not open with")]):
        expect_refused(folder, content, message)


def another_sweep_is_refused(folder):
    saved = killed_sweep(folder)
    for words, message in thinned([([*SWEEP[:3], "n=2:6", *SWEEP[4:]], "that sweep had --vary n=1:5"),
                                   ([*SWEEP, "--show", "z"], "other expressions to --show"),
                                   ([*SWEEP, "--set", "cap=9"], "other values of --set"),
                                   ([*SWEEP, "--seed", "1"], "that sweep had --seed 0")]):
        expect_refused(folder, saved, message, words)
    (folder / "gate3").write_text(GATE + "b\n")
    expect_refused(folder, saved, "other data in gate3")
    (folder / "gated.scm").write_text(FILES["gated.scm"].replace("10", "11"))
    expect_refused(folder, saved, "another model or other data")
    expect(run([ECHELON, *SWEEP[:-2], "--resume"], folder).returncode == 2, "--resume needs -o")


def a_fresh_sweep_keeps_an_earlier_partial_file(folder):
    (folder / "out.csv.partial").write_text("precious")
    result = run([ECHELON, *SWEEP], folder)
    expect((folder / "out.csv").read_text() == ROWS and "--resume" in result.stderr, result.stderr)
    expect([path.read_text() for path in folder.glob("out.csv.*")] == ["precious"], "after a whole run")
    with held([ECHELON, *SWEEP, "--jobs", "1"], folder, "gate2") as (process, _):
        process.terminate()
        errors = process.communicate(timeout=PATIENCE_SECONDS)[1]
    expect("is now out.csv.partial.1" in errors and (folder / "out.csv.partial.1").read_text() == "precious", errors)


def the_first_format_is_resumed(folder):
    """Its second point has a false objective, which shows that it is not solved again. Its fourth was lost."""
    checksum = zlib.crc32("".join(text + "\0" for text in ("n=1:5", FILES["gated.scm"], "x")).encode())
    fields = [checksum, 5, 1,
              0, "optimal", "", "z", 11, "", 10, '{\n  "status": "optimal",\n  "objective": 11\n}\n', "",
              3, "unknown", "its worker process ended without an answer", "z", "", "", "", "", "",
              1, "optimal", "", "z", 77, "", 10, '{\n  "status": "optimal",\n  "objective": 77\n}\n', ""]
    saved = ("echelon sweep 1\n" + "".join(f"{len(str(field))}:{field}\n" for field in fields)).encode()
    false_rows = ROWS.replace(",21,", ",77,")
    for content, count, rows in thinned([(saved, 2, false_rows), (saved[:-20], 1, ROWS),
                                         (saved.replace(b"\n", b"\r\n"), 2, false_rows)]):
        expect_resumed(folder, content, count, rows)
    expect_refused(folder, saved, "another model, other data", [*SWEEP, "--set", "cap=9"])
    expect_refused(folder, saved.replace(b"2:11", b"02:11:00"), "damaged")


def documents_and_workbooks_are_those_of_one_run(folder):
    """The first point has an error, and is tried again. The last is saved before the second."""
    (folder / "gated.scm").write_text(FILES["gated.scm"].replace("param n;", "param n >= 1;"))
    words = [ECHELON, "sweep", "gated.scm", "--vary", "n=0,2,4,11", "--json", "--jobs", "2", "-o"]
    with held([*words, "out.xlsx"], folder, "gate2") as (process, _):
        wait_for(lambda: any(path.read_text().count("\n") == 5 for path in folder.glob("*.partial")), "no points")
        kill_all(process)
    resumed, whole = run([*words, "out.xlsx", "--resume"], folder), run([*words, "whole.xlsx"], folder)
    expect("has 2 of the 4" in resumed.stderr and resumed.returncode == whole.returncode == 1, resumed.stderr)
    expect(without_times(json.loads(resumed.stdout)) == without_times(json.loads(whole.stdout)), resumed.stdout)
    with zipfile.ZipFile(folder / "out.xlsx") as first, zipfile.ZipFile(folder / "whole.xlsx") as second:
        expect(all(first.read(name) == second.read(name) for name in second.namelist() if name.startswith("xl/")), "sheets")


def shared_out(folder, *words):
    """Only the ranks after 0 are verbose, so the route's log shows that they worked. Returns the run and its document."""
    result = run(mpirun(*ranks(1, *words, "--json"), ":", *ranks(2, *words, "--json", "--verbose")), folder)
    expect("Route:" in result.stderr, f"the other ranks solved nothing: {result.stderr}")
    return result, json.loads(result.stdout)


def ipopt_solves_on_other_ranks(folder):
    result, found = shared_out(folder, "sweep", "curved.scm", "--vary", "n=1:12")
    expect(result.returncode == 0 and len(found["points"]) == 12, result.stdout)
    for n, point in enumerate(found["points"], 1):
        expect(abs(point["objective"] - (n - n * math.log(n))) < 1e-6, str(point))


def cbc_solves_on_other_ranks(folder):
    result, found = shared_out(folder, "sweep", "whole.scm", "--vary", "n=-1:12", "--solver", "cbc")
    expect_in(result.stderr, "Welcome to the CBC")
    rows = [(point["objective"], point["output"]) for point in found["points"][1:]]
    expect(rows == [(n + 1, str(n) * 20000) for n in range(13)], str([row[0] for row in rows]))
    expect(result.returncode == 1 and result.stderr.count("first at the point n = -1") == 1, result.stderr)


def a_frontier_is_shared_out(folder):
    result, found = shared_out(folder, "pareto", "two.scm", "--points", "21")
    points = [(round(point["variables"]["x"], 5), round(point["variables"]["y"], 5)) for point in found["points"]]
    expect(points == [(80 - 4 * i, 2 * i) for i in range(21)], str(points))
    expect((folder / "log.txt").read_text() == "once\n" and result.stderr.count("hello") == 1, "output is repeated")
    alone = json.loads(run([ECHELON, "pareto", "two.scm", "--points", "21", "--json"], folder).stdout)
    expect(without_times(found) == without_times(alone), "it differs from that of one machine")


def forecasts_are_shared_out(folder):
    found = shared_out(folder, "vss", "news.scm")[1]
    expect(abs(found["ws"] - 21) < 1e-6 and abs(found["evpi"] - 20) < 1e-6, str(found))


def one_rank_is_enough(folder):
    result = run(mpirun(*ranks(1, *SWEEP)), folder)
    expect(result.returncode == 0 and (folder / "out.csv").read_text() == ROWS, result.stderr)


def a_wrong_command_is_reported_once(folder):
    result = run(mpirun(*ranks(2, "sweep", "gated.scm")), folder)
    expect(result.returncode == 2 and result.stderr.count("sweep needs --vary") == 1, result.stderr)


def ranks_with_other_files_change_no_answer(folder):
    """Rank 1 has another model, and rank 2 another table. Rank 0 is held at its first point, so it does no other."""
    for name, changes in ("model", {"gated.scm": FILES["gated.scm"].replace("10", "11")}), ("table", {"gate": GATE + "b"}):
        (folder / name).mkdir()
        for file, text in {**FILES, **changes}.items():
            (folder / name / file).write_text(text)
    words = ["sweep", "gated.scm", "--vary", "n=2,4,3", "-o", "out.csv"]
    command = mpirun(*ranks(1, *words), ":", "--wdir", str(folder / "model"), *ranks(1, *words),
                     ":", "--wdir", str(folder / "table"), *ranks(1, *words))
    with held(command, folder, "gate2") as (process, workers):
        await_points(folder, 1)
        os.kill(workers[0], signal.SIGKILL)
        errors = process.communicate(timeout=PATIENCE_SECONDS)[1]
    expect((folder / "out.csv").read_text().split()[1:] == ["2,unknown,", "4,error,", "3,optimal,31"], errors)
    expect(process.returncode == 1 and "gate is not the same file on every rank" in errors, errors)


def ticks_used(processes):
    return sum(int(ticks) for process in processes for ticks in status_of(process)[11:13])


def ranks_wait_quietly_and_outlive_a_crash(folder):
    """Two points are held, so the third rank must do the rest. Then one point's worker is killed, and a whole rank."""
    with held(mpirun(*ranks(3, *SWEEP)), folder, "gate2", "gate3") as (process, workers):
        await_points(folder, 3)
        members = family(process.pid)
        before = ticks_used(members)
        time.sleep(1)
        expect(ticks_used(members) - before < 0.2 * os.sysconf("SC_CLK_TCK"), "a rank spins while it waits")
        leads = [b"OMPI_COMM_WORLD_RANK=0\0" in Path(f"/proc/{worker}/environ").read_bytes() for worker in workers]
        deserter = leads.index(False)
        os.kill(members[workers[deserter]], signal.SIGKILL)
        os.kill(workers[1 - deserter], signal.SIGKILL)
        output, errors = process.communicate(timeout=PATIENCE_SECONDS)
    lost = 3 - deserter
    expect((folder / "out.csv").read_text() == ROWS.replace(f"optimal,{lost}1,10", "unknown,,"), output)
    expect(process.returncode == 5 and output.count("ended without an answer") == 1 and "\33" not in output, output)
    expect("1 of the 3 ranks dropped out" in errors, errors)


def a_cancelled_job_is_resumed(folder):
    with held(mpirun(*ranks(2, *SWEEP)), folder, "gate2") as (process, _):
        await_points(folder, 4)
        members = family(process.pid)
        for rank in (member for member, parent in members.items() if parent == process.pid):
            os.kill(rank, signal.SIGTERM)
        output = process.communicate(timeout=PATIENCE_SECONDS)[0]
    expect(process.returncode == 5 and output.count("4 of 5 points") == 1, output)
    wait_for(lambda: not any(map(status_of, members)), "a process is left")
    expect_resumed(folder, (folder / "out.csv.partial").read_bytes(), 4, command=mpirun(*ranks(2, *SWEEP)))


def with_files(test, folder):
    for name, text in FILES.items():
        (folder / name).write_text(text)
    test(folder)


TESTS = [a_killed_sweep_is_resumed, another_sweep_is_refused, a_fresh_sweep_keeps_an_earlier_partial_file,
         the_first_format_is_resumed, documents_and_workbooks_are_those_of_one_run]
TESTS += thinned([ranks_wait_quietly_and_outlive_a_crash, cbc_solves_on_other_ranks, a_frontier_is_shared_out,
                  forecasts_are_shared_out, one_rank_is_enough, ipopt_solves_on_other_ranks,
                  a_wrong_command_is_reported_once, ranks_with_other_files_change_no_answer,
                  a_cancelled_job_is_resumed])
run_all((test.__name__, partial(in_new_folder, partial(with_files, test))) for test in TESTS)
