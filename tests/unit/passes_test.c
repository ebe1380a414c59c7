#include "compiler/passes/pipeline.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

/* Runs one pass, or with NULL all of them, without a bounder. */
static bool run(Sketch *sketch, const Pass *pass, Complementarity complementarity) {
    Reformulation reformulation = {.model = sketch->model,
                                   .diagnostics = &sketch->diagnostics,
                                   .target = {FEATURE_PAIRS, .complementarity = complementarity}};
    bool accepted = pass ? pass->run(&reformulation) : reformulate(&reformulation);
    reformulation_free(&reformulation);
    return accepted;
}

static Sketch *leader_and_follower(void) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", 0, 4);
    sketch_follower(sketch, "f");
    sketch_variable(sketch, "y", 0, INFINITY);
    return sketch;
}

TEST(no_pass_applies_to_a_linear_model) {
    Sketch *sketch = sketch_new();
    sketch_integer(sketch, "x", 0, 4);
    sketch_row(sketch, "c", 1, "1 x", 2);
    assert_false(reformulation_is_needed(&(Reformulation){.model = sketch->model}));
    sketch_free(sketch);
}

TEST(a_linear_follower_becomes_kkt_conditions_and_a_duality_cut) {
    Sketch *sketch = leader_and_follower();
    sketch_minimise(sketch, "3 y");
    sketch_row(sketch, "c", -1, "2 y -1 x", INFINITY);
    assert_true(run(sketch, NULL, COMPLEMENTARITY_BRANCH));
    assert_string_equal(sketch_text(sketch), "var x >= 0, <= 4\n"
                                             "var y >= 0\n"
                                             "var multiplier_lower(c) >= 0\n"
                                             "var multiplier_lower(y) >= 0\n"
                                             "c: 2 y - x >= -1\n"
                                             "stationarity(y): -2 multiplier_lower(c) - multiplier_lower(y) = -3\n"
                                             "duality(y): 3 y - 3 multiplier_lower(c) <= 0\n"
                                             "at_lower(c): c (lower) complements multiplier_lower(c).lb\n"
                                             "at_lower(y): y.lb complements multiplier_lower(y).lb\n");
    sketch_free(sketch);
}

TEST(kkt_differentiates_products_and_defines_duals) {
    Sketch *sketch = leader_and_follower();
    sketch_variable(sketch, "fixed", 2, 2);
    Index dual = sketch_variable(sketch, "price", -INFINITY, INFINITY);
    sketch->model->columns.items[dual].kind = COLUMN_MULTIPLIER;
    sketch_maximise(sketch, "1 x*y -1 y*y 1 fixed");
    Index row = sketch_row(sketch, "c", 1, "5 x*y", 2);
    VECTOR_PUSH(sketch->model->dual_columns, (DualColumn){row, dual, 0});
    assert_true(run(sketch, pass_named("kkt"), COMPLEMENTARITY_BRANCH));
    const char *text = sketch_text(sketch);
    assert_contains(text, "dual_of(c): price + multiplier_lower(c) - multiplier_upper(c) = 0\n");
    assert_contains(text, "stationarity(y): -x + 2 y - multiplier_lower(y) - 5 x * multiplier_lower(c) + 5 x * "
                          "multiplier_upper(c) = 0\n");
    assert_null(strstr(text, "stationarity(fixed)"));
    sketch_free(sketch);
}

static void assert_refused(const char *objective, const char *row, const char *words) {
    Sketch *sketch = leader_and_follower();
    sketch_minimise(sketch, objective);
    sketch_row(sketch, "c", -INFINITY, row, 1);
    assert_false(run(sketch, NULL, COMPLEMENTARITY_AUTO));
    assert_contains(sketch_message(sketch), words);
    sketch_free(sketch);
}

TEST(a_refusal_names_the_term) {
    assert_refused("-1 y*y", "1 y", "convex in its own variables: goal has the term y^2");
    assert_refused("1 y*y -1 x*y*y", "1 y", "convex");
    assert_refused("1 y*y*y", "1 y", "goal has the term y^3");
    assert_refused("1 y", "1 y*y", "c has the term y^2");
    assert_refused("1 y", "1 x*y", "c is not linear: it has the product x * y");
}

TEST(a_follower_may_have_no_integer_and_no_indicator) {
    Sketch *sketch = leader_and_follower();
    sketch_minimise(sketch, "1 y");
    Index whole = sketch_integer(sketch, "n", 0, 1);
    assert_false(run(sketch, NULL, COMPLEMENTARITY_AUTO));
    assert_contains(sketch_message(sketch), "n is an integer variable of f");
    diagnostics_clear(&sketch->diagnostics);
    Index row = sketch_row(sketch, "c", 1, "1 y", 1);
    VECTOR_PUSH(sketch->model->indicators, (Indicator){row, whole, true});
    assert_false(run(sketch, NULL, COMPLEMENTARITY_AUTO));
    assert_contains(sketch_message(sketch), "c is an indicator constraint of f");
    sketch_free(sketch);
}

TEST(a_bounded_indicator_needs_no_further_binary) {
    Sketch *sketch = sketch_new();
    Index open = sketch_integer(sketch, "open", 0, 1);
    sketch_variable(sketch, "x", 0, 10);
    Index row = sketch_row(sketch, "c", -INFINITY, "1 x", 3);
    VECTOR_PUSH(sketch->model->indicators, (Indicator){row, open, false});
    assert_true(run(sketch, NULL, COMPLEMENTARITY_AUTO));
    assert_string_equal(sketch_text(sketch), "var open >= 0, <= 1, integer\n"
                                             "var x >= 0, <= 10\n"
                                             "var excess(c) >= 0, <= 7\n"
                                             "c: x - excess(c) <= 3\n"
                                             "big_m(if_upper(c),1): excess(c) - 7 open <= 0\n");
    sketch_free(sketch);
}

static Sketch *one_pair(double most) {
    Sketch *sketch = sketch_new();
    Index column = sketch_variable(sketch, "x", 0, most);
    sketch_variable(sketch, "y", 1, INFINITY);
    Index row = sketch_row(sketch, "c", -INFINITY, "1 y", 6);
    Pair pair = {{{BOUND_COLUMN_LOWER, column}, {BOUND_ROW_UPPER, row}}, sketch_origin(sketch, "p")};
    VECTOR_PUSH(sketch->model->pairs, pair);
    return sketch;
}

TEST(proven_ms_become_rows) {
    Sketch *sketch = one_pair(8);
    assert_true(run(sketch, NULL, COMPLEMENTARITY_AUTO));
    assert_contains(sketch_text(sketch), "big_m(p,1): x + 8 switch(p) <= 8\nbig_m(p,2): -y - 5 switch(p) <= -6\n");
    assert_string_equal(sketch_message(sketch), "");
    sketch_free(sketch);
}

TEST(an_m_is_assumed_only_when_asked_for_and_with_a_warning) {
    Sketch *sketch = one_pair(INFINITY);
    assert_true(run(sketch, NULL, COMPLEMENTARITY_AUTO));
    assert_int_equal(sketch->model->pairs.count, 1);
    assert_true(run(sketch, NULL, COMPLEMENTARITY_BIG_M));
    assert_contains(sketch_text(sketch), "big_m(p,1): x + 10000 switch(p) <= 10000\n");
    assert_string_equal(sketch_message(sketch), "assumed M = 10000 for 1 pair with no proven bound: p");
    sketch_free(sketch);
}

TEST(sos1_gives_a_row_a_slack) {
    Sketch *sketch = one_pair(INFINITY);
    assert_true(run(sketch, NULL, COMPLEMENTARITY_SOS1));
    assert_contains(sketch_text(sketch), "slack_of(p,2): -y - slack(p,2) = -6\np: x.lb complements slack(p,2).lb\n");
    sketch_free(sketch);
}
