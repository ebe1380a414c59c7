#include "compiler/analysis/quadratic_convexity.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

TEST(bounds_pass_along_rows_and_round_for_integers) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", 1, INFINITY);
    sketch_integer(sketch, "n", 0, INFINITY);
    sketch_variable(sketch, "y", -INFINITY, INFINITY);
    sketch_row(sketch, "later", 0, "1 y -3 n", 0);
    sketch_row(sketch, "first", -INFINITY, "1 x 2 n", 8);
    sketch_row(sketch, "product", -INFINITY, "1 x 1 x*y", 2);
    Interval *columns = bounds_propagated(sketch->model);
    assert_near(columns[0].upper, 8);
    assert_near(columns[1].upper, 3);
    assert_near(columns[2].lower, 0);
    assert_near(columns[2].upper, 9);
    free(columns);
    sketch_free(sketch);
}

TEST(ranges_know_squares_and_zero_times_infinity) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", -2, 3);
    sketch_variable(sketch, "y", 0, INFINITY);
    Interval *columns = bounds_declared(sketch->model);
    Interval square = polynomial_range(sketch->model, (Polynomial){sketch_form(sketch, "2 x*x"), 1}, columns);
    assert_near(square.lower, 1);
    assert_near(square.upper, 19);
    Interval cubic = polynomial_range(sketch->model, (Polynomial){sketch_form(sketch, "-1 x*x*y"), 0}, columns);
    assert_near(cubic.lower, -INFINITY);
    assert_near(cubic.upper, 0);
    free(columns);
    sketch_free(sketch);
}

static Curvature curvature_of(const char *text) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", 0, 1);
    sketch_variable(sketch, "y", 0, 1);
    sketch_variable(sketch, "z", 0, 1);
    Form form = sketch_form(sketch, text);
    size_t culprit = 0;
    Curvature curvature = quadratic_curvature(form_monomials(sketch->model, form), form.monomial_count, &culprit);
    sketch_free(sketch);
    return curvature;
}

TEST(quadratics_are_convex_when_semidefinite) {
    assert_int_equal(curvature_of("1 x*x 1 y*y 1 x*y 3 z*z"), CURVATURE_CONVEX);
    assert_int_equal(curvature_of("1 x*x 4 y*y 9 z*z 4 x*y 6 x*z 12 y*z"), CURVATURE_CONVEX);
    assert_int_equal(curvature_of("1 x*x 4 y*y 4.001 x*y"), CURVATURE_NOT_CONVEX);
    assert_int_equal(curvature_of("1 x*x 1 y*y 1 z*z 2 x*y 2 x*z -2 y*z"), CURVATURE_NOT_CONVEX);
    assert_int_equal(curvature_of("1 x*x 1 x*y"), CURVATURE_NOT_CONVEX);
    assert_int_equal(curvature_of("1 x*x -1e-9 z*z"), CURVATURE_NOT_CONVEX);
}
