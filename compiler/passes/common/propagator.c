#include "compiler/passes/common/propagator.h"

#include <math.h>

enum { ROUNDS = 30 };

static const double ROUNDING = 1e-14;

Propagator propagator_new(const Model *model) {
    Interval *rows = memory_allocate(model->rows.count, sizeof *rows);
    for (size_t i = 0; i < model->rows.count; i++)
        rows[i] = (Interval){model->rows.items[i].lower, model->rows.items[i].upper};
    return (Propagator){model, bounds_propagated(model), rows};
}

void propagator_free(Propagator *propagator) {
    free(propagator->columns);
    free(propagator->rows);
}

static bool is_clearly_above(double first, double second) {
    return first - second > FEASIBILITY_TOLERANCE * fmax(1, fmin(fabs(first), fabs(second)));
}

static bool is_empty(Interval interval) {
    return is_clearly_above(interval.lower, interval.upper);
}

/* Of a sum whose terms are so large that it could pass for a clear difference; and otherwise 0. */
static double rounding_of(const Propagator *propagator, Form form) {
    double magnitude = 0;
    for (const Term *term = form_terms(propagator->model, form), *end = term + form.term_count; term < end; term++) {
        Interval range = interval_scaled(propagator->columns[term->column], term->coefficient);
        magnitude += fmax(isinf(range.lower) ? 0 : fabs(range.lower), isinf(range.upper) ? 0 : fabs(range.upper));
    }
    return ROUNDING * magnitude > FEASIBILITY_TOLERANCE / 10 ? ROUNDING * magnitude : 0;
}

/* Of the row or the column that the inequality limits. */
static Interval range_of(const Propagator *propagator, Bound side) {
    if (!bound_is_row(side))
        return propagator->columns[side.index];
    Polynomial value = {propagator->model->rows.items[side.index].form, 0};
    Interval range = polynomial_range(propagator->model, value, propagator->columns);
    Interval limits = propagator->rows[side.index];
    double rounding = rounding_of(propagator, value.form);
    return (Interval){fmax(range.lower - rounding, limits.lower), fmin(range.upper + rounding, limits.upper)};
}

Interval propagator_slack(const Propagator *propagator, Bound side) {
    Interval range = range_of(propagator, side);
    double limit = bound_limit(propagator->model, side);
    return interval_scaled((Interval){range.lower - limit, range.upper - limit}, bound_sign(side));
}

bool propagator_is_tight(const Propagator *propagator, Bound side) {
    return propagator_slack(propagator, side).upper <= 0;
}

static bool is_loose(const Propagator *propagator, Bound side) {
    double size = fabs(bound_limit(propagator->model, side));
    return is_clearly_above(size + propagator_slack(propagator, side).lower, size);
}

void propagator_make_tight(Propagator *propagator, Bound side) {
    double limit = bound_limit(propagator->model, side);
    (bound_is_row(side) ? propagator->rows : propagator->columns)[side.index] = (Interval){limit, limit};
}

static bool apply_pair(Propagator *propagator, const Pair *pair, bool *changed) {
    const bool loose[] = {is_loose(propagator, pair->sides[0]), is_loose(propagator, pair->sides[1])};
    if (loose[0] == loose[1])
        return !loose[0];
    Bound other = pair->sides[loose[0]];
    *changed |= !propagator_is_tight(propagator, other);
    propagator_make_tight(propagator, other);
    return true;
}

bool propagator_run(Propagator *propagator, const Indices *rows, const Indices *pairs) {
    const Model *model = propagator->model;
    bool changed = true;
    for (int round = 0; changed && round < ROUNDS; round++) {
        changed = false;
        for (size_t i = 0; i < rows->count; i++) {
            Index row = rows->items[i];
            if (is_empty(range_of(propagator, (Bound){BOUND_ROW_LOWER, row})))
                return false;
            Form form = model->rows.items[row].form;
            if (form.monomial_count == 0)
                changed |= bounds_propagate_form(model, form, propagator->rows[row], propagator->columns);
        }
        for (size_t i = 0; i < pairs->count; i++)
            if (!apply_pair(propagator, &model->pairs.items[pairs->items[i]], &changed))
                return false;
    }
    return true;
}
