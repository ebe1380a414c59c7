#include "compiler/model/names.h"
#include "runtime/backends/options.h"
#include "runtime/solve/verify.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

static void assert_solves(Sketch *sketch, Status status, double objective) {
    Solution solution = sketch_solve(sketch);
    assert_string_equal(status_text(solution.status), status_text(status));
    if (solution.values)
        assert_near(solution.objective, objective);
    solution_free(&solution);
}

static Sketch *two_products(bool whole) {
    Sketch *sketch = sketch_new();
    (whole ? sketch_integer : sketch_variable)(sketch, "x", 0, INFINITY);
    (whole ? sketch_integer : sketch_variable)(sketch, "y", 0, INFINITY);
    sketch_row(sketch, "wood", -INFINITY, "6 x 4 y", 24);
    sketch_row(sketch, "work", -INFINITY, "1 x 2 y", 6);
    sketch_maximise(sketch, "5 x 4 y");
    return sketch;
}

TEST(a_linear_program_has_duals_in_the_modellers_sense) {
    Sketch *sketch = two_products(false);
    Solution solution = sketch_solve(sketch);
    assert_int_equal(solution.status, STATUS_OPTIMAL);
    assert_near(solution.objective, 21);
    assert_near(solution.duals[0], 0.75);
    assert_near(solution.duals[1], 0.5);
    assert_int_equal(solution.row_basis[0], BASIS_AT_UPPER);
    assert_int_equal(solution.column_basis[0], BASIS_BASIC);
    solution_free(&solution);
    sketch_free(sketch);
}

TEST(models_without_terms_are_decided_without_a_solver) {
    Sketch *sketch = sketch_new();
    assert_solves(sketch, STATUS_OPTIMAL, 0);
    sketch_variable(sketch, "x", -INFINITY, 3);
    sketch_maximise(sketch, "2 x");
    assert_solves(sketch, STATUS_OPTIMAL, 6);
    sketch_minimise(sketch, "2 x");
    assert_solves(sketch, STATUS_UNBOUNDED, 0);
    sketch_row(sketch, "never", 1, "", INFINITY);
    assert_solves(sketch, STATUS_INFEASIBLE, 0);
    sketch_free(sketch);
}

TEST(an_unbounded_relaxation_is_not_an_unbounded_model) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", 0, INFINITY);
    sketch_integer(sketch, "n", 0, 5);
    sketch_maximise(sketch, "1 x");
    sketch_row(sketch, "c", 0, "1 x -1 n", INFINITY);
    assert_solves(sketch, STATUS_UNBOUNDED, 0);
    sketch_row(sketch, "odd", 3, "2 n", 3);
    assert_solves(sketch, STATUS_INFEASIBLE, 0);
    sketch_free(sketch);
}

TEST(solver_options_are_checked) {
    Sketch *sketch = two_products(true);
    const char *options[] = {"cuts=off", "maxnodes=1000"};
    sketch->options.given = (UserOptions){options, COUNT_OF(options)};
    assert_solves(sketch, STATUS_OPTIMAL, 20);
    assert_false(solver_option_check("maxNodes=many", &sketch->diagnostics));
    assert_contains(sketch_message(sketch), "maxNodes takes a whole number");
    sketch_free(sketch);
}

static void assert_conflict(Sketch *sketch, const char *expected) {
    Solution solution = sketch_solve(sketch);
    assert_int_equal(solution.status, STATUS_INFEASIBLE);
    assert_true(solution.conflict_is_irreducible);
    for (size_t i = 0; i < solution.conflict.count; i++) {
        text_append(&sketch->text, i > 0 ? " " : "");
        name_append_bound(sketch->model, solution.conflict.items[i], &sketch->text);
    }
    assert_string_equal(text_string(&sketch->text), expected);
    solution_free(&solution);
    sketch_free(sketch);
}

TEST(a_conflict_holds_only_what_it_needs) {
    Sketch *sketch = two_products(false);
    sketch_row(sketch, "order", 3.5, "1 y", INFINITY);
    assert_conflict(sketch, "work order x.lb");
    sketch = two_products(true);
    sketch_row(sketch, "odd", 3, "2 y", 3);
    assert_conflict(sketch, "odd");
    sketch = two_products(false);
    sketch_variable(sketch, "z", 2, 1);
    assert_conflict(sketch, "z.lb z.ub");
}

/* The follower answers y = x, with a multiplier of 2. */
static Sketch *follow_the_leader(double most) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", 0, most);
    sketch_follower(sketch, "f");
    sketch_variable(sketch, "y", -INFINITY, INFINITY);
    sketch_maximise(sketch, "-2 y");
    sketch_row(sketch, "above", 0, "1 y -1 x", INFINITY);
    sketch->owner = LEADER;
    sketch_maximise(sketch, "1 y");
    return sketch;
}

TEST(a_followers_row_has_the_followers_dual) {
    Sketch *sketch = follow_the_leader(4);
    Solution solution = sketch_solve(sketch);
    assert_int_equal(solution.status, STATUS_OPTIMAL);
    assert_near(solution.objective, 4);
    assert_near(solution.duals[0], -2);
    assert_near(solution.followers.items[0].best_response, -8);
    solution_free(&solution);
    sketch_row(sketch, "wish", 5, "1 y", INFINITY);
    assert_conflict(sketch, "wish x.ub");
}

TEST(verification_catches_a_broken_row_and_a_discontented_follower) {
    Sketch *sketch = follow_the_leader(4);
    Verification broken = verify(sketch->model, NULL, NULL, (double[]){3, 2});
    assert_false(broken.holds);
    assert_near(broken.max_violation, 1.0 / 3);
    Verification discontented = verify(sketch->model, NULL, NULL, (double[]){3, 5});
    assert_false(discontented.holds);
    assert_near(discontented.followers.items[0].objective, -10);
    assert_near(discontented.followers.items[0].best_response, -6);
    VECTOR_FREE(broken.followers);
    VECTOR_FREE(discontented.followers);
    sketch_free(sketch);
}

TEST(only_what_is_proven_is_claimed) {
    Sketch *sketch = sketch_new();
    Index first = sketch_variable(sketch, "x", 0, INFINITY), second = sketch_variable(sketch, "y", 0, INFINITY);
    Pair pair = {{{BOUND_COLUMN_LOWER, first}, {BOUND_COLUMN_LOWER, second}}, sketch_origin(sketch, "p")};
    VECTOR_PUSH(sketch->model->pairs, pair);
    sketch_row(sketch, "need", 50, "1 x 1 y", INFINITY);
    sketch_minimise(sketch, "2 x 3 y");
    assert_solves(sketch, STATUS_OPTIMAL, 100);
    sketch->options.big_m = 60;
    assert_solves(sketch, STATUS_FEASIBLE, 100);
    sketch->options.big_m = 40;
    assert_solves(sketch, STATUS_UNKNOWN, 0);
    sketch->options.complementarity = COMPLEMENTARITY_SOS1;
    assert_solves(sketch, STATUS_FEASIBLE, 100);
    sketch_free(sketch);
}

/* A market split problem (Cornuejols and Dawande, 1999): solutions are easy to find, and a proof is out of reach. */
static Sketch *market_split(void) {
    enum { ROWS = 6, COLUMNS = 50 };
    Sketch *sketch = sketch_new();
    Model *model = sketch->model;
    uint64_t seed = 1;
    Term terms[COLUMNS + 1], misses[ROWS];
    for (Index i = 0; i < COLUMNS; i++)
        sketch_integer(sketch, "x", 0, 1);
    for (Index row = 0; row < ROWS; row++) {
        for (Index i = 0; i < COLUMNS; i++)
            terms[i] = (Term){i, draw_between(&seed, 1, 99)};
        terms[COLUMNS] = misses[row] = (Term){sketch_variable(sketch, "miss", 0, INFINITY), 1};
        model_add_row(model, (Row){model_add_terms(model, terms, COLUMNS + 1), 1250, 1250,
                                   sketch_origin(sketch, "share"), LEADER});
    }
    sketch_minimise(sketch, "");
    model->objectives.items[0].value.form = model_add_terms(model, misses, ROWS);
    return sketch;
}

static void interrupt_at_an_incumbent(void *interrupted, const Progress *progress) {
    if (!isnan(progress->incumbent))
        *(sig_atomic_t *)interrupted = 1;
}

TEST(an_interrupted_search_reports_its_incumbent) {
    for (int own_search = 0; own_search <= 1; own_search++) {
        Sketch *sketch = market_split();
        if (own_search) {
            Index first = sketch_variable(sketch, "s", 0, INFINITY), second = sketch_variable(sketch, "t", 0, INFINITY);
            VECTOR_PUSH(sketch->model->pairs,
                        (Pair){{{BOUND_COLUMN_LOWER, first}, {BOUND_COLUMN_LOWER, second}}, NO_ORIGIN});
        }
        sig_atomic_t interrupted = 0;
        sketch->watch =
            (Watch){.interrupted = &interrupted, .show = interrupt_at_an_incumbent, .context = &interrupted};
        Solution solution = sketch_solve(sketch);
        assert_int_equal(solution.status, STATUS_FEASIBLE);
        assert_string_equal(solution.reason, "the run was interrupted");
        assert_true(solution.bound < solution.objective);
        solution_free(&solution);
        sketch_free(sketch);
    }
}

/* Each x is at least 1 more than the one before. The program is large enough for a process of its own. */
static Sketch *staircase(Index steps) {
    Sketch *sketch = sketch_new();
    Model *model = sketch->model;
    Origin origin = sketch_origin(sketch, "step");
    sketch_variable(sketch, "x", 0, INFINITY);
    for (Index i = 1; i <= steps; i++) {
        sketch_variable(sketch, i < steps ? "x" : "top", -INFINITY, INFINITY);
        Form rise = model_add_terms(model, (Term[]){{i, 1}, {i - 1, -1}}, 2);
        model_add_row(model, (Row){rise, 1, INFINITY, origin, LEADER});
    }
    sketch_minimise(sketch, "1 top");
    return sketch;
}

TEST(a_large_program_comes_back_whole_and_has_a_small_conflict) {
    Sketch *sketch = staircase(4000);
    Solution solution = sketch_solve(sketch);
    assert_near(solution.objective, 4000);
    assert_near(solution.duals[3999], 1);
    assert_int_equal(solution.column_basis[4000], BASIS_BASIC);
    solution_free(&solution);
    sketch->model->columns.items[3].upper = 2;
    assert_conflict(sketch, "step step step x.lb x.ub");
}
