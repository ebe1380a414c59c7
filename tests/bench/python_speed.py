"""Times a million values into a model and out of one. It needs the package in PYTHONPATH, the command, and pandas."""

import gc
import timeit

import numpy
import pandas

import echelon

SIDE, RUNS = 1000, 5
# Neither model gives a solver any work.
INTO = """set I; set J; param p{I, J}; var x = sum{i in I, j in J} p[i,j];"""
OUT_OF = """set I; set J; param a{I}; param b{J}; var x{i in I, j in J} = a[i] / b[j];"""


def report(what, work):
    times = timeit.repeat(work, setup=gc.enable, number=1, repeat=RUNS)
    print(f"{what:<28}{min(times):5.2f} s at best, {max(times):5.2f} s at worst")


def main():
    rows, columns = [f"plant{i}" for i in range(SIDE)], [f"market{j}" for j in range(SIDE)]
    matrix = pandas.DataFrame(numpy.random.default_rng(0).uniform(1, 9, (SIDE, SIDE)), rows, columns)
    series = matrix.stack()
    into, out_of = echelon.Model.from_text(INTO), echelon.Model.from_text(OUT_OF)
    for form, value in [("a matrix", matrix), ("a Series", series), ("a dict", series.to_dict())]:
        report(f"in, from {form}", lambda: into.solve({"p": value})["x"])
    report("out, as a Series", lambda: out_of.solve({"a": matrix.iloc[:, 0], "b": matrix.iloc[0]})["x"])


if __name__ == "__main__":
    main()
