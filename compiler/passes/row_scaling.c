/* l <= f(x) <= u has the same solutions as kl <= kf(x) <= ku for any k > 0, and its dual is k times the latter's. With
 * k a power of two, no digit changes.
 *
 * A tolerance of 1e-7 lets 1e-6 x <= 0 admit x = 0.1, and asks more of 1e9 x = 1e9 than rounding allows. A row such as
 * x <= 1e6 z has numbers of both kinds, and no k would help it. */
#include "compiler/passes/row_scaling.h"

#include "compiler/model/bounds.h"

#include <math.h>

/* A row is small if all of its coefficients are below the first, and large if all of its numbers are above the second.
 */
static const double SMALL = 0.125, LARGE = 512;
/* Coefficients below this are what rounding leaves of a 0, as in cos(pi / 2), and must not grow into a constraint. */
static const double NOISE = 1e-14;
/* A row grows no further than to have such a coefficient, or such a side. */
static const double LARGEST_COEFFICIENT = 1024, LARGEST_SIDE = 1e15;

static const Interval NO_SIZES = {INFINITY, 0};

static Interval with_size(Interval sizes, double number) {
    return number == 0 || isinf(number) ? sizes
                                        : (Interval){fmin(sizes.lower, fabs(number)), fmax(sizes.upper, fabs(number))};
}

/* A fuzzy or robust parameter is part of the coefficient. */
static double coefficient_of(const Model *model, Monomial part) {
    for (Index i = 0; i < monomial_degree(&part); i++) {
        const Column *factor = &model->columns.items[part.factors[i]];
        part.coefficient *= factor->kind == COLUMN_UNCERTAIN && factor->lower != 0 ? factor->lower : 1;
    }
    return part.coefficient;
}

static int exponent_for(const Model *model, const Row *row, bool may_shrink) {
    Interval sizes = NO_SIZES, sides = with_size(with_size(NO_SIZES, row->lower), row->upper);
    for (Index part = 0; part < row->form.term_count + row->form.monomial_count; part++)
        sizes = with_size(sizes, coefficient_of(model, form_part(model, row->form, part)));
    if (sizes.upper < NOISE)
        return 0;
    if (sizes.upper < SMALL) {
        double most = fmin(LARGEST_COEFFICIENT / sizes.upper, LARGEST_SIDE / fmax(1, sides.upper));
        return ilogb(fmax(1, fmin(2 / sizes.lower, most)));
    }
    double smallest = fmin(sizes.lower, sides.lower);
    return may_shrink && smallest > LARGE ? -ilogb(smallest) : 0;
}

static void scale_row(Model *model, Row *row, int exponent) {
    row->form = form_scaled(model, row->form, ldexp(1, exponent));
    row->lower = ldexp(row->lower, exponent);
    row->upper = ldexp(row->upper, exponent);
}

static Model *own_copy(Equilibration *scaled, const Model *written) {
    if (!scaled->model)
        scaled->model = model_copy(written);
    return scaled->model;
}

/* An inequality inside `prob` is a row too. */
static void grow_event(Equilibration *scaled, const Model *written, const Function *event) {
    for (Index i = event->first_argument; i < event->first_argument + event->argument_count; i++) {
        Polynomial excess = written->arguments.items[i];
        int exponent = exponent_for(written, &(Row){.form = excess.form, .upper = -excess.constant}, false);
        if (exponent == 0)
            continue;
        Model *model = own_copy(scaled, written);
        model->arguments.items[i] =
            (Polynomial){form_scaled(model, excess.form, ldexp(1, exponent)), ldexp(excess.constant, exponent)};
    }
}

Equilibration equilibrate(const Model *written, bool may_shrink) {
    Equilibration scaled = {.exponents = memory_allocate(written->rows.count, sizeof(int))};
    for (size_t i = 0; i < written->rows.count; i++) {
        scaled.exponents[i] = exponent_for(written, &written->rows.items[i], may_shrink);
        if (scaled.exponents[i] == 0)
            continue;
        Model *model = own_copy(&scaled, written);
        scale_row(model, &model->rows.items[i], scaled.exponents[i]);
    }
    for (size_t i = 0; i < written->functions.count; i++)
        if (written->functions.items[i].kind == FUNCTION_HOLDS)
            grow_event(&scaled, written, &written->functions.items[i]);
    for (size_t i = 0; scaled.model && i < written->dual_columns.count; i++)
        scaled.model->dual_columns.items[i].exponent += scaled.exponents[written->dual_columns.items[i].row];
    return scaled;
}

void equilibration_restore_duals(const Equilibration *scaled, Solution *solution) {
    for (size_t i = 0; scaled->model && solution->duals && i < scaled->model->rows.count; i++)
        solution->duals[i] = ldexp(solution->duals[i], scaled->exponents[i]);
}

void equilibration_free(Equilibration *scaled) {
    model_free(scaled->model);
    free(scaled->exponents);
}
