"""Data on their way in. Most models here only hand a parameter back as a variable."""

import datetime
import decimal
import fractions
import math

from echelon import InputError, Model, ModelError
from harness import expect_equal

from ._support import AWKWARD, as_dict, expect_close, needed, raising, warning

GRID = {("a", "u"): 1, ("a", "v"): 2, ("b", "u"): 3, ("b", "v"): 4}


def echo(sets, domain, subscripts, attributes=""):
    return Model.from_text(f"{sets} param p{{{domain}}} {attributes}; var x{{{domain}}} = p[{subscripts}];"
                           f"minimize z: sum{{{domain}}} x[{subscripts}];")


def line(attributes=""):
    return echo("set I; param other{I} default 0;", "i in I", "i", attributes)


def grid(attributes=""):
    return echo("set ROWS; set COLS;", "r in ROWS, c in COLS", "r,c", attributes)


def echoed(model, value, **more):
    return as_dict(model.solve({"p": value, **more})["x"])


def test_members_keep_their_types_and_their_order(folder):
    members = [*AWKWARD, 7, "7", -3, 2.5, 0.1 + 0.2, 2 ** 40, 1e-7]
    values = {member: 1 / (place + 7) for place, member in enumerate(members)}
    with warning('"Total" becomes a member'):
        found = echoed(line(), values)
    expect_equal(list(found.items()), list(values.items()))
    expect_equal([type(member) for member in found], [type(member) for member in members])
    pairs = {(member, other): 1 for member in members for other in (7, "7")}
    with warning('"Total" becomes a member'):
        expect_equal(list(echoed(grid(), pairs)), list(pairs))
    expect_equal(list(folder.iterdir()), [])


def test_symbolic_values_stay_text(folder):
    model = Model.from_text('set I; param name{I} symbolic; printf{i in I} "%s|", name[i];')
    expect_equal(model.solve({"name": dict(enumerate(AWKWARD))}).output, "|".join(AWKWARD) + "|")


def test_dicts_may_be_flat_or_nested(folder):
    expect_equal(echoed(grid(), GRID), GRID)
    expect_equal(echoed(grid(), {"a": {"u": 1, "v": 2}, "b": {"u": 3, "v": 4}}), GRID)


def test_other_kinds_of_numbers_and_dates(folder):
    values = {"d": decimal.Decimal("1.25"), "f": fractions.Fraction(1, 4), "t": True, "none": None, "nan": math.nan,
              datetime.date(2027, 3, 1): 2, datetime.datetime(2027, 3, 2): 3, datetime.datetime(2027, 3, 2, 8, 30): 4}
    expect_equal(echoed(line("default 9"), values), {"d": 1.25, "f": 0.25, "t": 1, "none": 9, "nan": 9,
                                                     "2027-03-01": 2, "2027-03-02": 3, "2027-03-02 08:30:00": 4})


def test_infinity_is_no_bound(folder):
    model = Model.from_text("param most; var x <= most; maximize z: x; check most = Infinity;")
    expect_equal(model.solve({"most": math.inf}).status, "unbounded")


def test_sets_of_every_kind(folder):
    model = Model.from_text("""set A; set NONE; set ARCS dimen 2; set NEAR{A};
        printf{a in A} "%s:%d ", a, card(NEAR[a]); printf{(i,j) in ARCS} "%s>%s ", i, j; printf "%d", card(NONE);""")
    data = {"A": {"b", 10, "a", 9}, "NONE": [], "ARCS": [("a", 9), [10, "b"]],
            "NEAR": {"a": range(3), "b": [], 9: ["x"], 10: (name for name in "yz")}}
    expect_equal(model.solve(data).output, "9:1 10:2 a:3 b:0 a>9 10>b 0")


def test_only_sets_without_members_are_gathered(folder):
    expect_equal(echoed(line("default 0"), {"b": 1}, I=["a", "b"]), {"a": 0, "b": 1})
    expect_equal(echoed(line("default 0"), {"b": 1}, other={"c": None}), {"b": 1, "c": 0})
    expect_equal(echoed(echo("set I default 1..2;", "i in I", "i", "default 0"), {2: 5}), {1: 0, 2: 5})
    with raising(ModelError, "<data>", "p[c]"):
        echoed(line(), {"c": 1}, I=["a"])


def test_members_that_differ_by_a_slip_get_a_warning(folder):
    with warning("Bolt and bolt become two members of I", "7 and '7' become", "Öl and öl become"):
        echoed(line("default 0"), {"Bolt": 1, 7: 2, "Öl": 3}, other={"bolt": 1, "7": 1, "öl": 1})
    expect_equal(echoed(line(), {"a": 1, "A": 2}, other={"a": 1}), {"a": 1, "A": 2})


def test_members_that_only_look_alike_get_a_warning(folder):
    midnight = datetime.datetime(2027, 3, 1, tzinfo=datetime.timezone.utc)
    for first, second, difference in [("Köln", "Ko\u0308ln", "accent"), ("a b", "a\u00a0b", "kind of a space"),
                                      ("007", 7, "never a number"), ("2027-03-01", midnight, "every character")]:
        with warning("become two members of I", "a subscript of other", difference):
            expect_equal(len(echoed(line("default 0"), {first: 1}, other={second: 1})), 2)
    with warning("become two members of ARCS"):
        echoed(echo("set ARCS dimen 2; param other{ARCS};", "(i,j) in ARCS", "i,j", "default 0"), {("a", "b"): 1},
               other={("a", "B"): 1})


def test_summaries_get_a_warning_unless_they_are_listed(folder):
    for label, value, verdict in ("Total", 7, "total"), ("both", 975, "sum"), ("Average", 487.5, "statistic"):
        values = {"a": 350, "b": 625, label: value}
        with warning(f'"{label}" becomes a member of I', verdict):
            echoed(line(), values)
        expect_equal(echoed(line(), values, I=list(values)), values)
    honest = {"a": math.inf, "b": 1, "c": math.inf, "a long name of a part": None}
    expect_equal(Model.from_text("set I; param p{I}; printf card(I);").solve({"p": honest}).output, "4")


def test_transposed_data_get_a_warning(folder):
    model = echo("set ROWS; set COLS; param other{ROWS} default 0;", "r in ROWS, c in COLS", "r,c", "default 0")
    with warning("p{ROWS, COLS} seem to be transposed", "ROWS are its subscript 2"):
        echoed(model, {(column, row): value for (row, column), value in GRID.items()}, other={"a": 1})
    expect_equal(echoed(model, GRID, other={"a": 1}), GRID)
    expect_equal(len(echoed(model, GRID, other={"c": 1})), 6)
    expect_equal(len(echoed(model, {(1, 2): 5, (2, 1): 6}, other={1: 1})), 4)


def test_row_numbers_for_subscripts_get_a_warning(folder):
    pd, model = needed("pandas"), line("default 0")
    values = pd.Series([5, 7, 1])
    for series, other in (values, {"a": 1}), (values, {1: 1, 2: 1, 3: 1}), (values[values < 7], {"a": 1}):
        with warning("the subscripts of p look like the numbers of its rows"):
            echoed(model, series, other=other)
    for series, other in (values, values), (values, {0: 1}), (values.rename_axis("I"), {1: 1}):
        expect_equal(echoed(model, series, other=other), {0: 5, 1: 7, 2: 1})


def test_a_frame_with_a_column_for_a_set_can_be_spread(folder):
    pd = needed("pandas")
    parts = pd.DataFrame({"I": [2, 0, 1], "p": [5, 7, 1]})
    expect_equal(as_dict(line().solve({**parts})["x"]), {2: 5, 0: 7, 1: 1})
    long = pd.DataFrame([(*key, value) for key, value in GRID.items()], columns=["ROWS", "COLS", "p"])
    expect_equal(as_dict(grid().solve(long)["x"]), GRID)
    with raising(InputError, "data for p are given twice"):
        line().solve(parts[["I", "p", "p"]])


def test_data_replace_those_of_files_name_by_name(folder):
    (folder / "m.scm").write_text("set I; param p{I} default 0; param k; var x{i in I} = k * p[i];")
    (folder / "m.dat").write_text("set I := a b; param p := a 1 b 2; param k := 10;")
    model = Model(folder / "m.scm", "m.dat")
    expect_equal(as_dict(model.solve({"k": 3})["x"]), {"a": 3, "b": 6})
    with warning("p gets 1 value, in place of all 2"):
        expect_equal(echoed(model, {"b": 5}), {"a": 0, "b": 50})
    expect_equal(as_dict(model.solve(overrides={("p", "b"): 5})["x"]), {"a": 10, "b": 50})


def test_scenarios_and_their_families(folder):
    model = Model.from_text("""set K; scenario D{K}; param chance{k in K, D[k]} probability; param need{k in K, D[k]};
        var x{k in K} = expect(need[k]);""")
    chance = {"a": {"low": 0.25, "high": 0.75}, "b": {1: 0.5, 2: 0.3, 3: 0.2}}
    need = {"a": {"low": 4, "high": 8}, "b": {1: 10, 2: 20, 3: 30}}
    expect_close(model.solve({"chance": chance, "need": need})["x"], {"a": 7, "b": 17})


def fuzzy(shape):
    return Model.from_text(f"set I; param p{{I}} fuzzy {shape} default 5;"
                           "var x{i in I} = 100 * p[i].low + p[i].high; minimize z: sum{i in I} x[i];")


def test_fuzzy_numbers(folder):
    expect_equal(echoed(fuzzy("triangular"), {"a": (1, 2, 4), "b": [2, 3, 7], "c": 6}), {"a": 104, "b": 207, "c": 606})
    expect_equal(echoed(fuzzy("trapezoidal"), {"a": (1, 2, 4, 9)}), {"a": 109})
    with raising(ModelError, "p[a]"):
        echoed(fuzzy("triangular"), {"a": (3, 2, 1)})


def test_bad_data_are_refused_by_name(folder):
    for kind, data, complaint in [
        (InputError, {"P": {}}, "did you mean 'p'?"),
        (InputError, {"p": [1, 2]}, "p{ROWS, COLS}: each value needs its subscripts"),
        (InputError, {"p": {"a": 1}}, "'a' has too few"),
        (InputError, {"p": {(1, 2, 3): 1}}, "too many"),
        (InputError, {"p": {(1, 2): 1j}}, "1j is neither a number nor a text"),
        (InputError, {"ROWS": "abc"}, "a list of members, not 'abc'"),
        (InputError, {"ROWS": [(1, 2)]}, "dimension 1"),
        (InputError, "data.csv", "files of data go to Model"),
        (ModelError, {"ROWS": ["a", "a"]}, "a is listed twice in the set ROWS"),
        (ModelError, {"ROWS": ["a", None]}, "row 2 of ROWS has a missing member"),
        (ModelError, {"ROWS": [2 ** 53 + 1]}, "must be text to stay exact"),
        (ModelError, {"ROWS": ["a\0b"]}, "other than U+0000, in the data of ROWS"),
        (ModelError, {"ROWS": ["\ud800"]}, "<data>: error: expected the escape of a Unicode character"),
        (ModelError, {"p": {(1, 2): "3"}}, "row 1 of p has text"),
        (ModelError, {"p": {(1, 2): (1, 2, 3)}}, "not fuzzy"),
    ]:
        with raising(kind, complaint):
            grid().solve(data)
    with raising(ModelError, "k is computed in the model"):
        Model.from_text("param k := 1;").solve({"k": 2})


def test_every_form_of_a_frame_gives_the_same(folder):
    pd = needed("pandas")
    long = pd.DataFrame([(*key, value) for key, value in GRID.items()], columns=["ROWS", "COLS", "p"])
    series = long.set_index(["ROWS", "COLS"])["p"]
    matrix = pd.DataFrame([[1, 2], [3, 4]], index=["a", "b"], columns=["u", "v"])
    model = grid()
    for form in [series, series.swaplevel(), series.rename_axis(["r", "c"]).swaplevel(), pd.Series(GRID),
                 series.rename_axis([None, "cols"]).swaplevel(), series.astype("Int64"), series.to_frame("amount"),
                 long, long[["p", "COLS", "ROWS"]].assign(remark="none"), long.set_index("COLS"), long.iloc[::-1],
                 long.set_axis(["from", "to", "value"], axis=1), long.rename(columns={"p": "amount"}),
                 long.astype({"ROWS": "category"}), matrix, series.unstack(), series.unstack("ROWS"),
                 long.pivot(index="COLS", columns="ROWS"), {row: matrix.loc[row] for row in matrix.index}]:
        expect_equal(echoed(model, form), GRID)


def test_frames_of_other_shapes(folder):
    pd, numpy = needed("pandas"), needed("numpy")
    expect_equal(echoed(grid(), pd.DataFrame(numpy.array([[5, 6]]))), {(0, 0): 5, (0, 1): 6})
    years = pd.DataFrame({"other": [1, 2], "p": [3, 4]}, index=[2027, 2028])
    expect_equal(echoed(line(), years), {2027: 3, 2028: 4})
    expect_equal(as_dict(line().solve(years)["x"]), {2027: 3, 2028: 4})
    cube = pd.DataFrame([[1, 2]], index=["a"], columns=pd.MultiIndex.from_tuples([("u", 1), ("u", 2)]))
    expect_equal(echoed(echo("set I; set J; set K;", "i in I, j in J, k in K", "i,j,k"), cube),
                 {("a", "u", 1): 1, ("a", "u", 2): 2})
    arcs = echo("set ARCS dimen 2;", "(i,j) in ARCS", "i,j")
    expect_equal(echoed(arcs, pd.DataFrame([[None, 1], [2, None]], index=["a", "b"], columns=["a", "b"])),
                 {("a", "b"): 1, ("b", "a"): 2})
    expect_equal(echoed(arcs, {(1, "b"): 3}, ARCS=pd.DataFrame({"from": [1], "to": ["b"]})), {(1, "b"): 3})


def test_a_set_that_is_used_twice_goes_by_position(folder):
    pd = needed("pandas")
    model, series = echo("set N;", "i in N, j in N", "i,j", "default 0"), pd.Series({("a", "b"): 1})
    found = model.solve({"p": series.rename_axis(["from", "N"])})["x"]
    expect_equal((found["a", "b"], found["b", "a"], list(found.index.names)), (1, 0, ["N", "N_2"]))
    expect_equal(echoed(model, found.swaplevel()), as_dict(found))


def test_the_values_of_numpy_and_pandas(folder):
    pd, numpy = needed("pandas"), needed("numpy")
    days = pd.Series([1, pd.NA], index=pd.date_range("2027-03-01", periods=2), dtype="Int64")
    expect_equal(echoed(line("default 9"), days), {"2027-03-01": 1, "2027-03-02": 9})
    values = {numpy.int32(4): numpy.float32(0.5), numpy.datetime64("2027-03-01", "ns"): numpy.bool_(True),
              pd.Period("2027-03"): 2}
    expect_equal(echoed(line(), values), {4: 0.5, "2027-03-01": 1, "2027-03": 2})


def test_fuzzy_numbers_in_frames(folder):
    pd = needed("pandas")
    points = pd.DataFrame({"high": [4, None], "low": [1, None], "mode": [2, None]}, index=["a", "b"])
    for form in [points, points.add_prefix("p.").rename_axis("I").reset_index(), pd.Series({"a": (1, 2, 4), "b": None}),
                 points[["low", "mode", "high"]].set_axis(["min", "likely", "max"], axis=1)]:
        expect_equal(echoed(fuzzy("triangular"), form), {"a": 104, "b": 505})


def test_doubtful_frames_are_refused(folder):
    pd = needed("pandas")
    numbers = pd.DataFrame({"from": [1, 2, 3], "to": [2, 3, 1], "miles": [5, 6, 7]})
    for model, frame, complaint in [
        (grid(), numbers, "may be a list or a matrix"),
        (grid(), numbers[numbers["miles"] > 5], "may be a list or a matrix"),
        (line(), numbers, "no column is named 'p' or 'value'"),
        (line(), numbers.rename(columns={"miles": "p"}), "not clear which columns"),
        (line(), pd.DataFrame({"weight": [1, 2], "p": [3, 4]}, index=[2027, 2028]), "not clear which columns"),
        (line(), pd.DataFrame({"I": ["a"], "other": [1]}), "'other' is another name in the model"),
        (grid(), numbers.set_axis(["p", "p", "q"], axis=1), "the same label"),
    ]:
        with raising(InputError, complaint):
            echoed(model, frame)
    with raising(ModelError, "p[a] is given twice"):
        echoed(line(), pd.Series([1, 2], index=["a", "a"]))
