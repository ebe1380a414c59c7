/* The passes for fuzzy and robust parameters, measures and extremes. */
#include "compiler/passes/pipeline.h"
#include "tests/unit/compiled.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

/* That after the pass the model's text ends as expected. */
static void assert_pass(const Pass *pass, const char *source, const char *ending) {
    Compiled *compiled = compiled_new(source);
    Reformulation reformulation = {
        .model = compiled->model, .diagnostics = &compiled->diagnostics, .target.accepts = FEATURE_PAIRS};
    assert_true(pass->applies(&reformulation));
    assert_true(pass->run(&reformulation));
    const char *text = compiled_text(compiled);
    const char *tail = strlen(text) < strlen(ending) ? text : text + strlen(text) - strlen(ending);
    assert_string_equal(strcmp(tail, ending) == 0 ? tail : text, ending);
    reformulation_free(&reformulation);
    compiled_free(compiled);
}

static void assert_passes_refuse(const char *source, const char *part) {
    Compiled *compiled = compiled_new(source);
    Reformulation reformulation = {
        .model = compiled->model, .diagnostics = &compiled->diagnostics, .target.accepts = FEATURE_PAIRS};
    assert_false(reformulate(&reformulation));
    const char *messages = compiled_messages(compiled);
    assert_contains(messages, part);
    reformulation_free(&reformulation);
    compiled_free(compiled);
}

#define TRIANGLE "param a fuzzy triangular := (1, 3, 9);"
#define BOX "param a := 4, robust deviation 1;"
#define COIN "scenario S := {1, 3}; param r{s in S} := s; var x;"

TEST(a_fuzzy_row_leans_by_its_degree_and_an_objective_does_not) {
    assert_pass(pass_named("fuzzy"),
                TRIANGLE "var x >= 0; minimize z: a * x; c feasibility 0.75: a * x <= 10; d feasibility 1: a * x >= 1;",
                "minimize z: 4 x\nc: 5 x <= 10\nd: 2 x >= 1\n");
}

TEST(a_fuzzy_equality_is_two_rows_at_half_the_degree) {
    assert_pass(pass_named("fuzzy"), TRIANGLE "var x >= 0; feasibility 0.5; c: a * x = 10;",
                "c: 5 x >= 10\nupper(c): 3 x <= 10\n");
    assert_pass(pass_named("fuzzy"), TRIANGLE "var x; feasibility 0.5; c: x = a;", "c: 3 <= x <= 5\n");
}

TEST(rows_share_the_absolute_value_of_a_free_variable) {
    assert_pass(pass_named("robust"), BOX "var x; c: a * x <= 10; d: 2 * a * x >= -3;",
                "robust_abs(x) = abs(x)\nc: 4 x + robust_abs(x) <= 10\nd: 8 x - 2 robust_abs(x) >= -3\n");
}

TEST(a_box_takes_signs_from_bounds_and_an_objective_at_its_worst) {
    assert_pass(pass_named("robust"), BOX "var x <= 0; maximize z: a * x; c: a * x >= a - 20;",
                "maximize z: 5 x\nc: 5 x >= -15\n");
}

TEST(a_budget_is_bertsimas_and_sims_counterpart) {
    assert_pass(pass_named("robust"),
                "param a{i in 1..2} := 4, robust deviation i, budget 1.5; var x{1..2} >= 0; c: sum{i in 1..2} a[i] * "
                "x[i] <= 9;",
                "c: 4 x[1] + 4 x[2] + 1.5 budget(c,1) + over_budget(c,a[1]) + over_budget(c,a[2]) <= 9\n"
                "protect(c,a[1]): x[1] - budget(c,1) - over_budget(c,a[1]) <= 0\n"
                "protect(c,a[2]): 2 x[2] - budget(c,1) - over_budget(c,a[2]) <= 0\n");
}

TEST(an_ellipsoid_is_the_root_of_a_sum_of_squares) {
    assert_pass(
        pass_named("robust"),
        "param a{i in 1..2} := 4, robust deviation i, ellipsoid 3; var x{1..2}; c: sum{i in 1..2} a[i] * x[i] <= 9;",
        "norm(c,1) = (x[1]^2 + 4 x[2]^2)^0.5\nc: 4 x[1] + 4 x[2] + 3 norm(c,1) <= 9\n");
}

TEST(uncertain_parameters_must_enter_linearly_and_leave_room) {
    assert_passes_refuse(BOX "var x; c: x = a;", "c has the robust parameter a in an equality");
    assert_passes_refuse(BOX "var x; c: abs(a * x) <= 1;", "inside a function");
    assert_passes_refuse(BOX "var x; c: a * a * x <= 1;", "in a product");
    assert_passes_refuse(TRIANGLE "var x; var y; c: x >= 0 complements y >= a;", "write a.expected");
}

TEST(a_convex_extreme_needs_only_rows) {
    assert_pass(pass_named("abs_min_max"), "var x; minimize z: abs(x - 1);",
                "piece(abs(z,1),1): x - abs(z,1) <= 1\npiece(abs(z,1),2): -x - abs(z,1) <= -1\n");
    assert_pass(pass_named("abs_min_max"), "var x; maximize z: min(x, 2);",
                "var min(z,1) <= 2\nmaximize z: min(z,1)\npiece(min(z,1),1): x - min(z,1) >= 0\n");
}

TEST(a_nonconvex_extreme_needs_a_pair_unless_bounds_choose_the_piece) {
    assert_pass(pass_named("abs_min_max"), "var x; maximize z: max(x, 0);",
                "tight(max(z,1)): piece(max(z,1),1) (upper) complements max(z,1).lb\n");
    assert_pass(pass_named("abs_min_max"), "var x <= 0; maximize z: abs(x);",
                "maximize z: abs(z,1)\npiece(abs(z,1),1): -x - abs(z,1) >= 0\n");
}

TEST(mad_has_one_mean_and_one_excess_for_each_scenario) {
    assert_pass(pass_named("risk_measures"), COIN "minimize z: mad(r * x);",
                "define_mean(mad(z,1)): 2 x - mean(mad(z,1)) = 0\ndefine(mad(z,1)): above(mad(z,1),1) + "
                "above(mad(z,1),2) - mad(z,1) <= 0\n");
}

TEST(variance_stands_in_the_objective_as_squares) {
    assert_pass(pass_named("risk_measures"), COIN "minimize z: 4 * variance(r * x);",
                "minimize z: 2 deviation(variance(z,1),1)^2 + 2 deviation(variance(z,1),2)^2\n"
                "define_mean(variance(z,1)): 2 x - mean(variance(z,1)) = 0\n"
                "define_deviation(variance(z,1),1): x - mean(variance(z,1)) - deviation(variance(z,1),1) = 0\n"
                "define_deviation(variance(z,1),2): 3 x - mean(variance(z,1)) - deviation(variance(z,1),2) = 0\n");
}

TEST(cvar_and_prob_are_refused_against_their_direction) {
    assert_passes_refuse(COIN "maximize z: cvar(r * x, 0.5);", "-cvar(-profit, level)");
    assert_passes_refuse(COIN "c: prob(r * x >= 1) <= 0.5;", "prob can only be maximised");
}

static Solution solve_compiled(Compiled *compiled) {
    return solve_model(compiled->model, &(SolveOptions){.gap = 1e-9, .watch = &compiled->watch},
                       &compiled->diagnostics);
}

static double optimum_of(Text *source) {
    Compiled *compiled = compiled_new(text_string(source));
    Solution solution = solve_compiled(compiled);
    assert_int_equal(solution.status, STATUS_OPTIMAL);
    double optimum = solution.objective;
    solution_free(&solution);
    compiled_free(compiled);
    text_free(source);
    return optimum;
}

/* Three members, with a budget in halves, so that every vertex of its set has each z in {-1, -0.5, 0, 0.5, 1}. */
static void append_instance(uint64_t *state, Text *out) {
    text_printf(out, "param G := %d / 2; param k := %d;", draw_between(state, 0, 7), draw_between(state, 1, 1000));
    text_append(
        out, "param d{i in 1..3} := (k * i) mod 3 + 0.5; param n{i in 1..3} := (k + i * i) mod 7 - 3;"
             "var x{i in 1..3} >= -((k div i) mod 2) * 5, <= 4; var y{i in 1..3} = x[i] - (k mod i) * x[1] + i mod 2;"
             "var gain = sum{i in 1..3} ((k div i) mod 11 - 5) * x[i];");
}

TEST(a_budget_agrees_with_its_enumerated_vertices) {
    for (uint64_t seed = 1; seed <= 25; seed++) {
        Text robust = {0}, enumerated = {0};
        append_instance(&(uint64_t){seed}, &robust);
        text_append(&enumerated, text_string(&robust));
        text_append(&robust,
                    "param a{i in 1..3} := n[i], robust deviation d[i], budget G;"
                    "maximize z: gain + sum{i in 1..3} a[i] * x[i]; c: -12 <= sum{i in 1..3} a[i] * y[i] <= 13;");
        text_append(&enumerated,
                    "set H := -1..1 by 0.5; set Z := {u in H, v in H, w in H: abs(u) + abs(v) + abs(w) <= G};"
                    "param a{(u,v,w) in Z, i in 1..3} := n[i] + d[i] * (if i = 1 then u else if i = 2 then v else w);"
                    "var t; maximize z: gain + t; worst{(u,v,w) in Z}: t <= sum{i in 1..3} a[u,v,w,i] * x[i];"
                    "c{(u,v,w) in Z}: -12 <= sum{i in 1..3} a[u,v,w,i] * y[i] <= 13;");
        assert_near(optimum_of(&robust), optimum_of(&enumerated));
    }
}

static void append_nest(uint64_t *state, int depth, Text *out) {
    static const char *const NAMES[] = {"abs", "max", "min"};
    text_printf(out, "%d * x", draw_between(state, -2, 2));
    text_printf(out, " + %d * y", draw_between(state, -2, 2));
    text_printf(out, " + %d", draw_between(state, -3, 3));
    if (depth == 0)
        return;
    int kind = draw_between(state, 0, 2), count = kind == 0 ? 1 : draw_between(state, 2, 3);
    text_printf(out, " + %d * %s(", draw_between(state, -2, 2), NAMES[kind]);
    for (int i = 0; i < count; i++) {
        append_nest(state, depth - 1, out);
        text_append(out, i + 1 < count ? ", " : ")");
    }
}

/* The same text is solved for integer variables, and evaluated at every point for dummy indices. */
TEST(nested_extremes_agree_with_enumeration) {
    for (uint64_t seed = 1; seed <= 20; seed++) {
        Text nest = {0}, solved = {0}, enumerated = {0};
        append_nest(&(uint64_t){seed}, 2, &nest);
        text_printf(&solved, "var x integer >= -3, <= 3; var y integer >= 0, <= 4; minimize z: %s;",
                    text_string(&nest));
        text_printf(&enumerated, "minimize z: min{x in -3..3, y in 0..4} (%s);", text_string(&nest));
        assert_near(optimum_of(&solved), optimum_of(&enumerated));
        text_free(&nest);
    }
}
