#include "compiler/passes/pipeline.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>
#include <stdio.h>

/* Runs passes without a bounder, and returns the model's text. The list ends with NULL. */
static const char *after(Sketch *sketch, const Pass *const *passes) {
    Reformulation reformulation = {
        .model = sketch->model, .diagnostics = &sketch->diagnostics, .target.accepts = FEATURE_PAIRS};
    for (; *passes; passes++)
        assert_true((*passes)->run(&reformulation));
    reformulation_free(&reformulation);
    return sketch_text(sketch);
}

TEST(integers_with_one_factor_are_summed_and_expanded_once) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", 0, 9);
    sketch_integer(sketch, "m", 0, 5);
    sketch_integer(sketch, "n", 0, 5);
    sketch_maximise(sketch, "1.5 x*m 3 x*n");
    sketch_row(sketch, "c", -INFINITY, "-1 x*m -2 x*n", 7);
    assert_contains(after(sketch, (const Pass *[]){pass_named("products"), NULL}), "m + 2 n - total(");
    assert_false(model_has_products(sketch->model));
    /* m, n, their total, and the four bits of 0..15. */
    assert_int_equal(model_size(sketch->model).integers, 7);
    sketch_free(sketch);
}

TEST(a_constraint_that_is_never_met_has_no_multiplier) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", 1, 4);
    sketch_follower(sketch, "f");
    sketch_variable(sketch, "y", 0, INFINITY);
    sketch_minimise(sketch, "1 y");
    sketch_row(sketch, "c", 0, "1 y -1 x", INFINITY);
    assert_contains(after(sketch, (const Pass *[]){pass_named("kkt"), pass_named("fix_pairs"), NULL}),
                    "settled(at_lower(c)): y - x <= 0");
    assert_int_equal(sketch->model->pairs.count, 0);
    sketch_free(sketch);
}

TEST(strong_duality_makes_a_toll_revenue_linear) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "toll", 0, INFINITY);
    Index road = sketch_variable(sketch, "road", 0, INFINITY);
    sketch_maximise(sketch, "1 toll*road");
    sketch_follower(sketch, "f");
    sketch->model->columns.items[road].owner = sketch->owner;
    sketch_variable(sketch, "detour", 0, INFINITY);
    sketch_minimise(sketch, "2 road 1 toll*road 8 detour");
    sketch_row(sketch, "c", 3, "1 road 1 detour", 3);
    assert_contains(after(sketch, (const Pass *[]){pass_named("kkt"), pass_named("strong_duality"), NULL}),
                    "-2 road - 8 detour + 3 multiplier(c)\n");
    sketch_free(sketch);
}

/* Of c0 m x + c1 n x + c2 m n x + c3 n^2 + c4 b x + c5 x, which is linear in x. */
static double enumerated_maximum(const int *c, Interval m, Interval n, Interval x) {
    double best = -INFINITY;
    for (int i = (int)m.lower; i <= (int)m.upper; i++) {
        for (int k = (int)n.lower; k <= (int)n.upper; k++) {
            for (int b = 0; b <= 1; b++) {
                double slope = c[0] * i + c[1] * k + c[2] * i * k + c[4] * b + c[5];
                best = fmax(best, c[3] * k * k + slope * (slope > 0 ? x.upper : x.lower));
            }
        }
    }
    return best;
}

static Interval draw_interval(uint64_t *seed) {
    int lower = draw_between(seed, -5, 2);
    return (Interval){lower, lower + draw_between(seed, 0, 6)};
}

TEST(expanded_products_agree_with_enumeration) {
    uint64_t seed = 7;
    for (int trial = 0; trial < 15; trial++) {
        int c[6];
        for (size_t i = 0; i < COUNT_OF(c); i++)
            c[i] = 2 * draw_between(&seed, -2, 1) + 1;
        Interval m = draw_interval(&seed), n = draw_interval(&seed), x = draw_interval(&seed);
        Sketch *sketch = sketch_new();
        sketch_integer(sketch, "m", m.lower, m.upper);
        sketch_integer(sketch, "n", n.lower, n.upper);
        sketch_integer(sketch, "b", 0, 1);
        sketch_variable(sketch, "x", x.lower, x.upper);
        char form[100];
        snprintf(form, sizeof form, "%d m*x %d n*x %d m*n*x %d n*n %d b*x %d x", c[0], c[1], c[2], c[3], c[4], c[5]);
        sketch_maximise(sketch, form);
        Solution solution = sketch_solve(sketch);
        assert_int_equal(solution.status, STATUS_OPTIMAL);
        assert_near(solution.objective, enumerated_maximum(c, m, n, x));
        solution_free(&solution);
        sketch_free(sketch);
    }
}
