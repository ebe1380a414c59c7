"""Results, studies, errors and warnings."""

import math
import os
import pickle

from echelon import Error, InputError, Model, ModelError, NoSolution, Summary
from harness import ROOT, expect, expect_equal, expect_in, with_report

from ._support import AWKWARD, as_dict, expect_close, needed, raising, rows_of, warning

# Hillier and Lieberman's glass works, whose prices and ranges their textbook gives.
GLASS = """set P := {"doors", "windows"}; var x{P} >= 0; maximize profit: 3 * x["doors"] + 5 * x["windows"];
    s.t. frames: x["doors"] <= 4; s.t. wood: 2 * x["windows"] <= 12;
    s.t. assembly{k in {"007"}}: 3 * x["doors"] + 2 * x["windows"] <= 18;"""
BAKERY = """param price default 3; param oven default 10;
    var loaves >= 0, <= oven; s.t. order: loaves >= 2; maximize profit: (price - 2) * loaves;"""


def test_values_duals_and_sensitivity(folder):
    result = Model.from_text(GLASS).solve(sensitivity=True)
    expect_equal((result.status, result.objective, result["profit"], result.reason), ("optimal", 36, 36, None))
    expect_equal(("x" in result, "y" in result, list(result.variables)), (True, False, ["x"]))
    expect_close(result["x"], {"doors": 2, "windows": 6})
    expect_close(result.dual("wood"), 1.5)
    expect_close(result.dual("assembly"), {"007": 1})
    expect_close(result.sensitivity("frames"),
                 {"value": 2, "shadow_price": 0, "right_side": 4, "increase": math.inf, "decrease": 2})
    expect_close(rows_of(result.sensitivity("x")), {
        "doors": {"value": 2, "reduced_cost": 0, "coefficient": 3, "increase": 4.5, "decrease": 3},
        "windows": {"value": 6, "reduced_cost": 0, "coefficient": 5, "increase": math.inf, "decrease": 3}})


def test_what_a_result_lacks_is_explained(folder):
    result = Model.from_text(GLASS).solve()
    with raising(KeyError, "did you mean 'profit'?"):
        result["proft"]
    with raising(NoSolution, "sensitivity=True"):
        result.sensitivity("x")
    with raising(Error, "continuous model"):
        Model.from_text("var n integer; minimize z: n; s.t. c: n >= 0.5;").solve().dual("c")
    expect(math.isnan(Model.from_text("param p; var unused >= p;").solve()["unused"]), "it has a value without data")
    with warning("x cannot be computed", "s is 0"):
        Model.from_text("param s > 0; var x = s;").solve({"s": 0})
    result = Model.from_text(BAKERY).solve({"oven": 1})
    expect_equal((result.status, result.objective, result.has_solution), ("infeasible", None, False))
    with raising(NoSolution, "infeasible", "order", "loaves.ub"):
        result["loaves"]


def test_levels_are_named_after_sets_and_scenarios(folder):
    needed("pandas")
    sold = Model(ROOT / "models/farmer.scm").solve()["sold"]
    expect_equal((sold.name, list(sold.index.names)), ("sold", ["CROPS", "WEATHER"]))
    # Birge and Louveaux, table 1.5.
    expect_close(sold["wheat"], {"poor": 140, "fair": 225, "good": 310})


def test_followers_objectives_and_duals(folder):
    result = Model.from_text("""var quota{1..2} >= 0; maximize tax: sum{j in 1..2} j * sold[j];
        s.t. total: quota[1] + quota[2] <= 10;
        follower shop{j in 1..2} { var sold >= 0; maximize revenue: 3 * sold; s.t. allowed: sold <= quota[j]; }
        s.t. fair: quota[1] >= 4;""").solve()
    expect_close(result["revenue"], {1: 12, 2: 18})
    expect_close(result.dual("allowed"), {1: 3, 2: 3})


def test_a_sweep(folder):
    frame = Model.from_text(BAKERY).sweep({"price": (1.5, 2.5), "oven": range(1, 9, 7)}, show="loaves", jobs=2)
    rows = rows_of(frame)
    expect_equal([row["status"] for row in rows.values()], ["infeasible", "optimal"] * 2)
    expect(math.isnan(rows[1]["objective"]) and math.isnan(rows[1]["loaves"]), f"the first point is {rows[1]}")
    expect_close(rows[2], {"price": 1.5, "oven": 8, "status": "optimal", "objective": -1, "loaves": 2})
    expect_close(rows[4], {"price": 2.5, "oven": 8, "status": "optimal", "objective": 4, "loaves": 8})


def test_texts_stay_text_on_the_command_line(folder):
    texts = [text for text in AWKWARD if "\n" not in text] + ["1:3", "(", "a=b"]
    model = Model.from_text("set I; param name{I} symbolic; var x = 1;")
    key, data = "it's, a=[key]", {"name": {"it's, a=[key]": "none"}}
    rows = rows_of(model.sweep({("name", key): texts}, data, show=[f'name["{key}"]']))
    expect_equal([(first, last) for first, *_, last in map(dict.values, rows.values())], list(zip(texts, texts)))
    with raising(InputError, "new line"):
        model.solve(data, overrides={("name", key): "two\nlines"})
    expect_equal(list(folder.iterdir()), [])


def test_a_sweep_survives_a_point_that_fails(folder):
    model = Model.from_text("param status > 0; var x = status; minimize z: x;")
    with warning("error: status is 0, but it must be > 0"):
        rows = rows_of(model.sweep({"status": [0, 1]}))
    expect_equal([(row["status"], row["status_2"]) for row in rows.values()], [(0, "error"), (1, "optimal")])
    with raising(ModelError, "must be > 0"):
        model.sweep({"status": [0, -1]})


def test_a_frontier(folder):
    model = Model.from_text("""param room; var x{1..2} >= 0, integer; s.t. c: x[1] + 2 * x[2] <= room;
        maximize first: x[1]; maximize second: x[2];""")
    rows = rows_of(model.pareto({"room": 4}))
    expect_equal(list(rows.values()), [{"status": "optimal", "first": a, "second": b, "x[1]": a, "x[2]": b}
                                       for a, b in [(4, 0), (2, 1), (0, 2)]])
    expect_equal(len(model.pareto({"room": 4}, points=2)), 2)
    with raising(NoSolution, "infeasible"):
        model.pareto({"room": -1})


def test_the_value_of_the_stochastic_solution(folder):
    rows = rows_of(Model(ROOT / "models/farmer.scm").vss())
    expect_equal({figure: round(row["value"]) for figure, row in rows.items()},
                 {"rp": 108390, "ev": 118600, "eev": 107240, "ws": 115406, "vss": 1150, "evpi": 7016})


def test_a_compiled_model_is_solved_by_glpsol(folder):
    model = Model.from_text(BAKERY)
    expect_equal(model.check(), Summary("linear", rows=1, columns=1, integers=0, nonzeros=1))
    (folder / "elsewhere").mkdir()
    os.chdir("elsewhere")
    expect_equal(model.compile("-a b.lp", {"price": 9}), model.check())
    expect_in(with_report(["glpsol", "--lp", "./-a b.lp", "-o", "report"], folder / "elsewhere"), "profit = 70 (MAX")


def test_an_explanation(folder):
    model = Model.from_text(BAKERY)
    expect_in(str(model.explain()), "(profit)", "The final model")
    expect_in(model.explain(format="latex").text, r"\begin{document}")
    expect_close(Model.from_text(model.explain({"price": 9}, format="model").text).solve().objective, 70)


def test_an_error_has_its_message_and_its_place(folder):
    (folder / "m.scm").write_text("var speed >= 0;\nminimize z: sped;\n")
    with raising(ModelError, "m.scm:2:13: error: ", "    2 | minimize z: sped;\n      |             ^~~~\n") as caught:
        Model("m.scm")
    error = pickle.loads(pickle.dumps(caught.error))
    expect_equal((error.file, error.line, error.column), ("m.scm", 2, 13))
    expect_in(f"{error.message} {error.hint}", "sped", "speed")
    with raising(ModelError, "<model>:2:") as caught:
        Model.from_text('printf "so far";\ncheck 1 > 2;').solve()
    expect_equal(caught.error.output, "so far")
    with raising(ModelError, "cannot read missing.scm"):
        Model("missing.scm")
    with raising(InputError, "from_text"):
        Model(BAKERY)


def test_a_warning_is_given_once_at_the_callers_line(folder):
    model = Model.from_text("var n >= 0.5, integer; minimize z: n;")
    with warning("warning: ", "sensitivity") as caught:
        result = model.solve(sensitivity=True)
    expect_equal([each.filename for each in caught], [__file__])
    expect_equal([message.severity for message in result.messages], ["warning"])


def test_options(folder):
    model = Model.from_text("var x = Uniform01();")
    expect(model.solve(seed=1)["x"] == model.solve(seed=1)["x"] != model.solve(seed=2)["x"], "the seed is not used")
    for options, complaint in [({"timelimit": 1}, "there is no option timelimit"), ({"gap": -1}, "--gap needs"),
                               ({"gap": "0 --help"}, "--gap needs"), ({"jobs": 2}, "does not apply to solve"),
                               ({"skip": "all"}, "optional step"), ({"solver_options": {"no": 1}}, "no"),
                               ({"overrides": "a=1"}, "takes a dict")]:
        with raising(InputError, complaint):
            model.solve(**options)


def test_files_are_found_from_where_the_model_was_made(folder):
    for name in "-", "--help", "solve", "a $(b) 'c'.scm":
        (folder / name).write_text(BAKERY)
        model = Model(name)
        os.chdir(ROOT)
        expect_equal(as_dict(model.solve().variables), {"loaves": 10})
        os.chdir(folder)
