#include "compiler/analysis/large_m.h"
#include "compiler/analysis/safe_range.h"
#include "compiler/analysis/useful_bounds.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

static Sketch *fixed_charge(double most) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "sell", 0, most);
    sketch_integer(sketch, "open", 0, 1);
    sketch_row(sketch, "link", -INFINITY, "1 sell -1e9 open", 0);
    sketch_row(sketch, "demand", 4, "1 sell", INFINITY);
    return sketch;
}

/* Frees the model. */
static double m_of(Model *model) {
    assert_non_null(model);
    double m = -form_terms(model, model->rows.items[0].form)[1].coefficient;
    model_free(model);
    return m;
}

TEST(an_m_shrinks_to_the_bound_of_what_it_limits) {
    Sketch *sketch = fixed_charge(10);
    sketch_maximise(sketch, "1 sell -3 open");
    assert_true(model_ratios(sketch->model).of_rows > SAFE_RATIO);
    Model *tight = large_m_tightened(sketch->model, INFINITY);
    assert_true(model_ratios(tight).of_rows < ORDINARY_RATIO);
    double m = m_of(tight);
    assert_true(m >= 10 && m <= 20);
    sketch_free(sketch);
}

TEST(an_m_that_is_all_needed_shrinks_only_in_a_restriction) {
    Sketch *sketch = fixed_charge(INFINITY);
    sketch_maximise(sketch, "1 sell -3 open");
    assert_null(large_m_tightened(sketch->model, INFINITY));
    assert_true(m_of(large_m_restricted(sketch->model)) <= 4 * SAFE_RATIO);
    sketch_free(sketch);
}

TEST(more_than_the_demand_is_of_no_use) {
    Sketch *sketch = fixed_charge(INFINITY);
    sketch_minimise(sketch, "1 sell 3 open");
    Interval *ranges = bounds_declared(sketch->model);
    useful_bounds_narrow(sketch->model, ranges);
    assert_near(ranges[0].upper, 4);
    free(ranges);
    sketch_free(sketch);
}
