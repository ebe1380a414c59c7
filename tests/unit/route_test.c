/* Which method runs, and what may be claimed for its evidence. */
#include "compiler/analysis/ranks.h"
#include "compiler/model/invariants.h"
#include "compiler/passes/pipeline.h"
#include "runtime/solve/claim.h"
#include "tests/unit/compiled.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

/* Several plans are worth 12. */
#define KNAPSACK                                                                                                       \
    "var x{1..6} binary; maximize worth: 100 + sum{i in 1..6} i * x[i]; s.t. room: sum{i in 1..6} 2 * i * x[i] <= 25;"
/* Neither side has a bound. */
#define PAIR                                                                                                           \
    "var x >= 0; var y >= 0; minimize cost: 2 * x + 3 * y; s.t. need: x + y >= 50; s.t. p: x >= 0 complements y >= 0;"

static void keep(void *text, const char *bytes, size_t length) {
    text_append_bytes(text, bytes, length);
}

static Solution solve_logged(Compiled *compiled, const char *solver, Text *log) {
    SolveOptions options = {solver, .gap = DEFAULT_GAP, .log = log ? &(Log){keep, log} : NULL,
                            .watch = &compiled->watch};
    return solve_model(compiled->model, &options, &compiled->diagnostics);
}

static void assert_route(const char *source, const char *solver, double optimum, const char *step, bool cbc_runs) {
    Compiled *compiled = compiled_new(source);
    Text log = {0};
    Solution silent = solve_logged(compiled, solver, NULL), logged = solve_logged(compiled, solver, &log);
    assert_int_equal(logged.status, STATUS_OPTIMAL);
    assert_near(logged.objective, optimum);
    assert_memory_equal(silent.values, logged.values, compiled->model->columns.count * sizeof(double));
    assert_contains(text_string(&log), step);
    assert_int_equal(strstr(text_string(&log), "Welcome to the CBC") != NULL, cbc_runs);
    solution_free(&silent);
    solution_free(&logged);
    text_free(&log);
    compiled_free(compiled);
}

TEST(a_log_shows_the_route_and_changes_nothing) {
    assert_route(KNAPSACK, "auto", 112, "Route: a brief branch and bound", false);
    assert_route(PAIR, "auto", 100, "Route: branch and bound, since there are pairs", false);
}

TEST(a_named_solver_is_the_one_that_runs) {
    assert_route(KNAPSACK, "cbc", 112, "Route: CBC", true);
    assert_route(PAIR, "cbc", 100, "Route: CBC", true);
    assert_route("var x >= 1, <= 3; maximize z: x;", "ipopt", 3, "Route: Ipopt", false);
}

static Status status_for(Evidence evidence, Caveat caveat) {
    return claim_of(&evidence, &(Model){.objective = NO_INDEX}, caveat, DEFAULT_GAP, &(Watch){0}).status;
}

TEST(a_status_is_no_stronger_than_its_evidence) {
    const Caveat none = {0}, assumed = {CAVEAT_MAY_LOSE_SOLUTIONS, "M"}, local = {CAVEAT_ONLY_LOCAL, "product"};
    const Evidence proven = {(double[]){0}, 5, .bound = 5}, open = {(double[]){0}, 5, .bound = 4.99};
    assert_int_equal(status_for(proven, none), STATUS_OPTIMAL);
    assert_int_equal(status_for(open, none), STATUS_FEASIBLE);
    assert_int_equal(status_for(proven, assumed), STATUS_FEASIBLE);
    assert_int_equal(status_for(proven, local), STATUS_LOCAL);
    assert_int_equal(status_for(evidence_lacking(SHORTFALL_CRASH, NULL), none), STATUS_UNKNOWN);
    assert_int_equal(status_for(evidence_of_infeasibility(), none), STATUS_INFEASIBLE);
    assert_int_equal(status_for(evidence_of_infeasibility(), assumed), STATUS_UNKNOWN);
    assert_int_equal(status_for(evidence_of_unboundedness(), assumed), STATUS_UNBOUNDED);
    assert_int_equal(status_for(evidence_of_unboundedness(), local), STATUS_UNKNOWN);
}

TEST(every_pass_has_a_name_of_its_own) {
    for (const Pass *const *pass = PASSES; *pass; pass++)
        assert_ptr_equal(pass_named((*pass)->name), *pass);
    assert_null(pass_named("none"));
}

TEST(a_damaged_model_is_not_sound) {
    Compiled *compiled = compiled_new(KNAPSACK);
    Model *model = compiled->model;
    assert_true(model_is_sound(model, "generation"));
    model->rows.items[0].form = model_add_terms(model, (Term[]){{0, 1}, {0, 2}}, 2);
    assert_false(model_is_sound(model, "a test that repeats a term on purpose"));
    compiled_free(compiled);
}

TEST(priorities_come_first_and_then_bits_and_then_the_first_stage) {
    Compiled *compiled = compiled_new("scenario S := {1}; var site binary, priority 1; var n integer >= 0, <= 3;"
                                      "var later binary, stage 2; var x >= 0, <= 1; maximize z: n * x + site + later;");
    Reformulation reformulation = {.model = compiled->model, .diagnostics = &compiled->diagnostics};
    assert_true(reformulate(&reformulation));
    Indices ranks = branching_ranks(compiled->model), order = {0};
    for (Index i = 0; i < ranks.count; i++)
        if (compiled->model->columns.items[i].integer)
            VECTOR_PUSH(order, ranks.items[i]);
    const Index expected[] = {1, 4, 0, 2, 3}; /* n, site, later, and the two bits of n */
    assert_int_equal(order.count, COUNT_OF(expected));
    assert_memory_equal(order.items, expected, sizeof expected);
    VECTOR_FREE(ranks);
    VECTOR_FREE(order);
    reformulation_free(&reformulation);
    compiled_free(compiled);
}
