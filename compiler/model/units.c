#include "compiler/model/units.h"

#include <math.h>

/* A row is small if all of its coefficients are below this. */
static const double SMALL = 0.125;
/* Coefficients below this are what rounding leaves of a 0, as in cos(pi / 2), and must not grow into a constraint. */
static const double NOISE = 1e-14;
/* A row grows no further than to have such a coefficient, or such a side. */
static const double LARGEST_COEFFICIENT = 1024, LARGEST_SIDE = 1e15;

static Interval with_size(Interval sizes, double number) {
    double size = fabs(number);
    if (size == 0 || isinf(size))
        return sizes;
    return (Interval){size < sizes.lower ? size : sizes.lower, size > sizes.upper ? size : sizes.upper};
}

double nominal_coefficient(const Model *model, Monomial part) {
    for (Index i = 0; model->uncertain.count > 0 && i < monomial_degree(&part); i++) {
        const Column *factor = &model->columns.items[part.factors[i]];
        part.coefficient *= factor->kind == COLUMN_UNCERTAIN && factor->lower != 0 ? factor->lower : 1;
    }
    return part.coefficient;
}

RowSizes row_sizes(const Model *model, const Row *row) {
    const Interval none = {INFINITY, 0};
    RowSizes sizes = {none, with_size(with_size(none, row->lower), row->upper)};
    for (Index part = 0; part < row->form.term_count + row->form.monomial_count; part++)
        sizes.coefficients =
            with_size(sizes.coefficients, nominal_coefficient(model, form_part(model, row->form, part)));
    return sizes;
}

int row_growth(RowSizes sizes) {
    Interval coefficients = sizes.coefficients;
    if (coefficients.upper < NOISE || coefficients.upper >= SMALL)
        return 0;
    double most = fmin(LARGEST_COEFFICIENT / coefficients.upper, LARGEST_SIDE / fmax(1, sizes.sides.upper));
    return ilogb(fmax(1, fmin(2 / coefficients.lower, most)));
}

double row_scale(const Model *model, const Row *row, const double *values) {
    double scale = ldexp(1, -row_growth(row_sizes(model, row)));
    for (Index part = 0; part < row->form.term_count + row->form.monomial_count; part++) {
        Monomial monomial = form_part(model, row->form, part);
        scale = fmax(scale, fabs(monomial_value(&monomial, values)));
    }
    return scale;
}
