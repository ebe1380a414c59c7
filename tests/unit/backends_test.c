/* One suite for every back end. Each gets the problems that it accepts, and owes the proofs that it says it can give.
 */
#include "runtime/backends/lp.h"
#include "runtime/system/installation.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

typedef void Judge(const Backend *backend, const Evidence *evidence, bool owes_proof);

/* The program among the back ends is a tiny one that knows neither integers nor any verdict but success. */
static bool can_be_tried(const Backend *backend, const Problem *problem, bool has_optimum) {
    bool is_too_hard = backend == &BACKEND_PROGRAM && (!has_optimum || problem->integers.count > 0);
    return !is_too_hard && (problem_features(problem) & ~backend->accepts) == 0;
}

static void try_each(Sketch *sketch, bool has_optimum, Judge *judge) {
    Text program = {0};
    installation_append_neighbour(&program, "../ampl/descend");
    BackendOptions options = {&sketch->watch, .gap = DEFAULT_GAP, .program = text_string(&program),
                              .diagnostics = &sketch->diagnostics};
    Problem problem = problem_of_whole(sketch->model);
    problem_add_sets(&problem, sketch->model);
    int tried = 0;
    for (const Backend *const *backend = BACKENDS; *backend; backend++) {
        if (!can_be_tried(*backend, &problem, has_optimum))
            continue;
        Evidence evidence = backend_solve(*backend, &problem, &options);
        judge(*backend, &evidence, (problem_features(&problem) & ~(*backend)->proves) == 0);
        evidence_free(&evidence);
        tried++;
    }
    assert_true(tried > 0);
    problem_free(&problem);
    text_free(&program);
    sketch_free(sketch);
}

/* Each problem with an optimum is built to have it at -120, once it is minimised. */
static void expect_optimum(const Backend *backend, const Evidence *evidence, bool owes_proof) {
    if (!evidence->values)
        fail_msg("%s found nothing: %s", backend->title, evidence->reason);
    assert_near(evidence->objective, -120);
    assert_int_equal(proves_optimum(evidence, DEFAULT_GAP), owes_proof);
    assert_true(owes_proof || evidence->bound == -INFINITY);
}

static Sketch *two_products(bool whole, double constant) {
    Sketch *sketch = sketch_new();
    (whole ? sketch_integer : sketch_variable)(sketch, "x", 0, INFINITY);
    (whole ? sketch_integer : sketch_variable)(sketch, "y", 0, INFINITY);
    sketch_row(sketch, "wood", -INFINITY, "3 x 2 y", 12);
    sketch_row(sketch, "work", -INFINITY, "1 x 2 y", 6);
    sketch_maximise(sketch, "5 x 4 y");
    sketch->model->objectives.items[0].value.constant = constant;
    return sketch;
}

TEST(every_back_end_solves_a_linear_program_with_a_constant) {
    try_each(two_products(false, 99), true, expect_optimum); /* at (3, 1.5) */
}

TEST(every_back_end_for_integers_keeps_the_objectives_constant) {
    try_each(two_products(true, 100), true, expect_optimum); /* at (4, 0) */
}

TEST(a_search_over_sets_finds_the_optimum_and_proves_nothing) {
    Sketch *sketch = two_products(true, 100);
    VECTOR_PUSH(sketch->model->pairs, (Pair){{{BOUND_COLUMN_LOWER, 0}, {BOUND_COLUMN_LOWER, 1}}, NO_ORIGIN});
    sketch->model->objectives.items[0].value =
        (Polynomial){sketch_form(sketch, "5 x 7 y"), 99}; /* at (0, 3), not (2, 2) */
    try_each(sketch, true, expect_optimum);
}

TEST(every_nonlinear_back_end_solves_a_convex_program) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", -INFINITY, INFINITY);
    sketch_row(sketch, "cap", -INFINITY, "1 x", 2);
    sketch_minimise(sketch, "1 x*x -6 x");
    sketch->model->objectives.items[0].value.constant = -112;
    try_each(sketch, true, expect_optimum);
}

static void expect_no_solution(const Backend *backend, const Evidence *evidence, bool owes_proof) {
    (void)backend;
    assert_null(evidence->values);
    assert_int_equal(proves_infeasible(evidence), owes_proof);
}

TEST(only_a_back_end_that_can_prove_it_says_infeasible) {
    for (int whole = 0; whole <= 1; whole++) {
        Sketch *sketch = two_products(whole, 0);
        sketch_row(sketch, "order", 5, "1 x 1 y", INFINITY);
        try_each(sketch, false, expect_no_solution);
    }
}

static void expect_no_bound(const Backend *backend, const Evidence *evidence, bool owes_proof) {
    assert_true(evidence->bound == -INFINITY);
    assert_true(owes_proof || !evidence->is_unbounded);
    assert_true(evidence->is_unbounded || !backend->simplex);
}

TEST(no_back_end_bounds_what_is_unbounded) {
    Sketch *sketch = two_products(false, 0);
    sketch->model->columns.items[1].lower = -INFINITY;
    sketch->model->objectives.items[0].value.form = sketch_form(sketch, "5 x 1 y");
    try_each(sketch, false, expect_no_bound);
}

static void expect_nothing(const Backend *backend, const Evidence *evidence, bool owes_proof) {
    (void)backend, (void)owes_proof;
    assert_false(proves_verdict(evidence, DEFAULT_GAP));
    assert_int_equal(evidence->shortfall, SHORTFALL_LIMIT);
}

TEST(every_back_end_heeds_the_watch) {
    Sketch *sketch = two_products(false, 0);
    sketch->watch.interrupted = &(sig_atomic_t){1};
    try_each(sketch, true, expect_nothing);
}

static void add_row(Problem *problem, double lower, double first, double second, double upper) {
    VECTOR_PUSH(problem->terms, (Term){0, first});
    VECTOR_PUSH(problem->terms, (Term){1, second});
    problem_end_row(problem, (Interval){lower, upper});
}

/* Minimises -x - y over x, y >= 0, with one row after another. */
static void follow_rows(const Backend *backend) {
    Problem problem = {0};
    problem_add_column(&problem, (Interval){0, INFINITY}, -1);
    problem_add_column(&problem, (Interval){0, INFINITY}, -1);
    add_row(&problem, 0, 1, -2, 0);
    const Watch watch = {0};
    Lp *lp = lp_new_on(backend, &problem, &watch);
    assert_int_equal(lp_solve(lp), LP_UNBOUNDED);
    assert_near(lp_primal_ray(lp)[0] / lp_primal_ray(lp)[1], 2);
    SavedBasis earlier = lp_save_basis(lp);

    add_row(&problem, -INFINITY, 1, 2, 8);
    assert_int_equal(lp_solve(lp), LP_OPTIMAL);
    assert_near(lp_bound(lp), -6);
    assert_near(lp_duals(lp)[1], -0.75);

    add_row(&problem, 7, 1, 1, INFINITY);
    lp_restore_basis(lp, &earlier);
    assert_int_equal(lp_solve(lp), LP_INFEASIBLE);
    const double *ray = lp_dual_ray(lp);
    assert_true(ray[0] + ray[1] + ray[2] < ZERO_TOLERANCE && -2 * ray[0] + 2 * ray[1] + ray[2] < ZERO_TOLERANCE);
    assert_true(ray[1] < 0 && ray[2] > 0 && 8 * ray[1] + 7 * ray[2] > 0);
    VECTOR_FREE(earlier);
    lp_free(lp);
    problem_free(&problem);
}

TEST(every_warm_program_gains_rows_and_gives_its_rays) {
    for (const Backend *const *backend = BACKENDS; *backend; backend++)
        if ((*backend)->simplex)
            follow_rows(*backend);
}
