#include "compiler/analysis/model_convexity.h"
#include "runtime/backends/nlp_derivatives.h"
#include "tests/unit/compiled.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>
#include <stdio.h>

static void assert_convexity(const char *statements, bool expected) {
    char source[400];
    snprintf(source, sizeof source, "var x; var y; var p >= 0; var q >= 0; var u >= 0, <= 1; %s;", statements);
    Compiled *compiled = compiled_new(source);
    if (model_is_convex(compiled->model) != expected)
        fail_msg("wrong verdict on %s", statements);
    compiled_free(compiled);
}

TEST(convex_models_are_recognised) {
    static const char *const MODELS[] = {
        "minimize z: (x - 2*y + 1)^2 + x^4 + (y - 3)^6 + p^3",
        "maximize z: x*y; s.t. c: x + y = 4",
        "minimize z: sqrt((x - 1)^2 + (x + y)^2 + 2)",
        "s.t. c: x^2 + (y - 1)^2 <= 4*p^2",
        "s.t. c: p*q >= x^2 + 1",
        "minimize z: (x - 1)^2 / (p + q)",
        "minimize z: p*log(p) + (q + 1)*log(q + 1)",
        "minimize z: log(exp(x) + 2*exp(x - y) + 1)",
        "minimize z: exp(x^2) + 1/sqrt(p) - log(1 - y^2)",
        "maximize z: p^0.3 * q^0.7 + sqrt(p*q) + sin(u)",
        "minimize z: u/(1 - u) + p*exp(p) + 1/(p*q) + q*sqrt(q)",
        "minimize z: x^3; s.t. c: x >= p",
        "minimize z: -log(1/(1 + exp(-x - y))) - log(1 - normal_cdf(x - 2*y))",
        "minimize z: normal_pdf(x) + x*normal_cdf(x) - x",
        "minimize z: cosh(x) - tanh(p) + sinh(q) - erf(p) + atanh(u)",
    };
    for (size_t i = 0; i < COUNT_OF(MODELS); i++)
        assert_convexity(MODELS[i], true);
}

TEST(nonconvex_models_are_never_called_convex) {
    static const char *const MODELS[] = {
        "minimize z: x^2 + y^2 + 2.001*x*y",
        "minimize z: x*y; s.t. c: x + y = 4",
        "maximize z: x*y; s.t. c: x + y <= 4",
        "minimize z: x^3",
        "minimize z: 1/x",
        "minimize z: sqrt(x^2 - 1)",
        "minimize z: (x^2 - 1)^1.5",
        "minimize z: (x^2 + y^2)^0.4",
        "s.t. c: x^2 <= y^2",
        "s.t. c: x^2 - 1 <= p^2",
        "s.t. c: x*y >= 1",
        "s.t. c: p*q <= 1",
        "s.t. c: x^2 + y^2 = 1",
        "minimize z: x^2 / y",
        "minimize z: p/q",
        "minimize z: q*log(p)",
        "minimize z: (p + 5)*log(p)",
        "minimize z: x*exp(x)",
        "minimize z: p/(p + 1)",
        "minimize z: log(exp(x) - exp(y))",
        "minimize z: exp(-x^2)",
        "minimize z: (exp(x) - 3)^2",
        "maximize z: p^0.6 * q^0.6",
        "maximize z: sqrt(x*y)",
        "maximize z: sin(4*u)",
        "minimize z: -log(2 - normal_cdf(x))",
        "minimize z: normal_pdf(x) + 0.5*x*normal_cdf(x)",
        "minimize z: normal_pdf(x) + x*normal_cdf(y)",
        "minimize z: tanh(x)",
    };
    for (size_t i = 0; i < COUNT_OF(MODELS); i++)
        assert_convexity(MODELS[i], false);
}

static double slope_in(Smooth *smooth, Form form, Gradient gradient, Index by) {
    const Term *entries = smooth_gradient(smooth, form, gradient);
    for (size_t i = 0; i < gradient.count; i++)
        if (entries[i].column == by)
            return entries[i].coefficient;
    return 0;
}

/* The form's slope in the column `by`, or its value for NO_INDEX, with another column moved by a step. */
static double moved(Smooth *smooth, Form form, Gradient gradient, Index by, Index column, double step) {
    smooth->values[column] += step;
    smooth_update(smooth);
    double result =
        by == NO_INDEX ? form_value(smooth->model, form, smooth->values) : slope_in(smooth, form, gradient, by);
    smooth->values[column] -= step;
    smooth_update(smooth);
    return result;
}

static void assert_difference(Smooth *smooth, Form form, Gradient gradient, Index by, Index column, double exact) {
    double estimate =
        (moved(smooth, form, gradient, by, column, 1e-5) - moved(smooth, form, gradient, by, column, -1e-5)) / 2e-5;
    assert_true(fabs(estimate - exact) <= 1e-6 * fmax(1, fabs(exact)));
}

TEST(derivatives_agree_with_finite_differences) {
    Compiled *compiled =
        compiled_new("var x; var y; var w; s.t. a: x + y + w + x^3*y + x*y*w - 2*w^2 + x*log(2*x + 1) +"
                     "sin(x)*cos(3*x)*y + exp(x*y + w)/w + atan(y)^2 + sqrt(x + y^2) + (x - y)^3 * (w + 1) +"
                     "erf(x*w) + normal_cdf(y - w) * normal_pdf(x + w) <= 1;");
    const Model *model = compiled->model;
    double values[64] = {0.5, 0.63, 0.76}, hessian[6];
    const bool is_fixed[64] = {false};
    Form form = model->rows.items[0].form;
    Smooth smooth = smooth_new(model, values, is_fixed);
    Gradient gradient = smooth_add_gradient(&smooth, form);
    smooth_update(&smooth);
    smooth_hessian(&smooth, &form, &(double){1}, 1, NULL);
    assert_int_equal(smooth.places->count, 6);
    smooth_hessian(&smooth, &form, &(double){1}, 1, hessian);
    for (Index i = 0; i < 3; i++)
        assert_difference(&smooth, form, gradient, NO_INDEX, i, slope_in(&smooth, form, gradient, i));
    for (size_t i = 0; i < 6; i++)
        assert_difference(&smooth, form, gradient, smooth.places->atoms.items[2 * i],
                          smooth.places->atoms.items[2 * i + 1], hessian[i]);
    smooth_free(&smooth);
    compiled_free(compiled);
}

enum { PARTS = 8, GRID_STEPS = 300 };

/* Random sums of these parts are minimised and constrained. The function and the text must agree. */
static const char *const PART_TEXTS[PARTS] = {"x", "y", "x*y", "x^2", "y^2", "x^2*y", "y^3", "x*exp(y/2)"};

static double sum_at(const int *weights, double x, double y) {
    const double parts[PARTS] = {x, y, x * y, x * x, y * y, x * x * y, y * y * y, x * exp(y / 2)};
    double sum = 0;
    for (size_t i = 0; i < PARTS; i++)
        sum += weights[i] * parts[i];
    return sum;
}

static void draw_sum(uint64_t *seed, int *weights, Text *source) {
    for (size_t i = 0; i < PARTS; i++) {
        weights[i] = draw_between(seed, 0, 2) ? draw_between(seed, -4, 4) : 0;
        text_printf(source, " + (%d)*%s", weights[i], PART_TEXTS[i]);
    }
}

static double grid_minimum(const int *cost, const int *row, int limit, bool is_integer) {
    double least = INFINITY;
    for (int i = 0; i <= GRID_STEPS; i += is_integer ? GRID_STEPS / 5 : 1) {
        for (int k = 0; k <= GRID_STEPS; k++) {
            double x = -2 + 5.0 * i / GRID_STEPS, y = -2 + 4.0 * k / GRID_STEPS;
            if (sum_at(row, x, y) <= limit)
                least = fmin(least, sum_at(cost, x, y));
        }
    }
    return least;
}

static Solution solve_text(const char *source) {
    Compiled *compiled = compiled_new(source);
    Solution solution =
        solve_model(compiled->model, &(SolveOptions){.gap = 1e-6, .watch = &compiled->watch}, &compiled->diagnostics);
    compiled_free(compiled);
    return solution;
}

/* A solution that holds, and that no point of the grid beats. */
TEST(the_global_search_agrees_with_a_fine_grid) {
    uint64_t seed = 11;
    for (int trial = 0; trial < unit_thinned(12); trial++) {
        int cost[PARTS], row[PARTS], limit = draw_between(&seed, -3, 3);
        Text source = {0};
        text_printf(&source, "var x %s >= -2, <= 3; var y >= -2, <= 2;", trial % 3 ? "" : "integer,");
        text_append(&source, "s.t. numbers_the_columns: x + y <= 9; minimize z: 0");
        draw_sum(&seed, cost, &source);
        text_printf(&source, "; s.t. c: %d >= 0", limit);
        draw_sum(&seed, row, &source);
        text_append(&source, ";");
        double least = grid_minimum(cost, row, limit, trial % 3 == 0);
        Solution solution = solve_text(text_string(&source));
        const double *at = solution.values;
        if (at ? solution.status != STATUS_OPTIMAL || sum_at(row, at[0], at[1]) > limit + 1e-4 ||
                     sum_at(cost, at[0], at[1]) > least + 1e-5 * fmax(1, fabs(least))
               : solution.status != STATUS_INFEASIBLE || isfinite(least))
            fail_msg("%s is %s at %g, and the grid has %g", text_string(&source), status_text(solution.status),
                     solution.objective, least);
        solution_free(&solution);
        text_free(&source);
    }
}

TEST(outer_approximation_agrees_with_enumeration) {
    uint64_t seed = 5;
    for (int trial = 0; trial < 4; trial++) {
        int c[5];
        for (size_t i = 0; i < COUNT_OF(c); i++)
            c[i] = draw_between(&seed, -4, 4);
        char source[300];
        snprintf(source, sizeof source,
                 "var m integer, >= -5, <= 5; var n integer, >= -5, <= 5; var t >= 0;"
                 "minimize z: (%d)*m + (%d)*n + 4*t + 2*sqrt((m + n - (%d)/3)^2 + n^2);"
                 "s.t. c: (m - (%d))^2 + (n - (%d)/2)^2 <= t^2;",
                 c[0], c[1], c[2], c[3], c[4]);
        double least = INFINITY;
        for (int m = -5; m <= 5; m++)
            for (int n = -5; n <= 5; n++)
                least = fmin(least, c[0] * m + c[1] * n + 4 * hypot(m - c[3], n - c[4] / 2.0) +
                                        2 * hypot(m + n - c[2] / 3.0, n));
        Solution solution = solve_text(source);
        if (solution.status != STATUS_OPTIMAL || fabs(solution.objective - least) > 1e-5 * fmax(1, fabs(least)))
            fail_msg("%s is %s at %.9g, not %.9g", source, status_text(solution.status), solution.objective, least);
        solution_free(&solution);
    }
}
