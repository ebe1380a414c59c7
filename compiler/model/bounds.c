#include "compiler/model/bounds.h"

#include <math.h>

enum { PROPAGATION_ROUNDS = 12 };

/* Relative: the least change of a bound that is worth another round, and the rounding error of a long sum. */
static const double LEAST_GAIN = 1e-4, ROUNDING = 1e-14;

Bound bound_opposite(Bound bound) {
    static const BoundKind OPPOSITES[] = {
        [BOUND_ROW_LOWER] = BOUND_ROW_UPPER,
        [BOUND_ROW_UPPER] = BOUND_ROW_LOWER,
        [BOUND_COLUMN_LOWER] = BOUND_COLUMN_UPPER,
        [BOUND_COLUMN_UPPER] = BOUND_COLUMN_LOWER,
    };
    return (Bound){OPPOSITES[bound.kind], bound.index};
}

static double *limit_of(const Model *model, Bound bound) {
    if (bound_is_row(bound))
        return bound_is_lower(bound) ? &model->rows.items[bound.index].lower : &model->rows.items[bound.index].upper;
    return bound_is_lower(bound) ? &model->columns.items[bound.index].lower : &model->columns.items[bound.index].upper;
}

double bound_limit(const Model *model, Bound bound) {
    return *limit_of(model, bound);
}

void bound_set_limit(Model *model, Bound bound, double limit) {
    *limit_of(model, bound) = limit;
}

Origin bound_origin(const Model *model, Bound bound) {
    return bound_is_row(bound) ? model->rows.items[bound.index].origin : model->columns.items[bound.index].origin;
}

double bound_slack(const Model *model, Bound bound, const double *values) {
    double value =
        bound_is_row(bound) ? form_value(model, model->rows.items[bound.index].form, values) : values[bound.index];
    return bound_sign(bound) * (value - bound_limit(model, bound));
}

Polynomial bound_slack_polynomial(Model *model, Bound bound) {
    double sign = bound_sign(bound);
    Polynomial slack = {.constant = -sign * bound_limit(model, bound)};
    if (!bound_is_row(bound)) {
        slack.form = model_add_terms(model, &(Term){bound.index, sign}, 1);
        return slack;
    }
    slack.form = model->rows.items[bound.index].form;
    if (sign < 0)
        slack.form = form_negated(model, slack.form);
    return slack;
}

/* Zero times a missing bound is zero. */
static double times(double first, double second) {
    return first == 0 || second == 0 ? 0 : first * second;
}

Interval interval_scaled(Interval interval, double scale) {
    double first = times(interval.lower, scale), second = times(interval.upper, scale);
    return scale < 0 ? (Interval){second, first} : (Interval){first, second};
}

Interval interval_product(Interval first, Interval second) {
    Interval low = interval_scaled(first, second.lower), high = interval_scaled(first, second.upper);
    return (Interval){fmin(low.lower, high.lower), fmax(low.upper, high.upper)};
}

Interval monomial_range(const Monomial *monomial, const Interval *columns) {
    Interval range = {monomial->coefficient, monomial->coefficient};
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++) {
        Interval factor = columns[monomial->factors[i]];
        if (i + 1 < degree && monomial->factors[i + 1] == monomial->factors[i]) {
            factor = interval_product(factor, factor);
            factor.lower = fmax(factor.lower, 0);
            i++;
        }
        range = interval_product(range, factor);
    }
    return range;
}

static Interval interval_sum(Interval first, Interval second) {
    return (Interval){first.lower + second.lower, first.upper + second.upper};
}

Interval polynomial_range(const Model *model, Polynomial polynomial, const Interval *columns) {
    Interval range = {polynomial.constant, polynomial.constant};
    const Term *terms = form_terms(model, polynomial.form);
    for (Index i = 0; i < polynomial.form.term_count; i++)
        range = interval_sum(range, interval_scaled(columns[terms[i].column], terms[i].coefficient));
    for (Index i = 0; i < polynomial.form.monomial_count; i++)
        range = interval_sum(range, monomial_range(&form_monomials(model, polynomial.form)[i], columns));
    return range;
}

Interval *bounds_declared(const Model *model) {
    Interval *columns = memory_allocate(model->columns.count, sizeof *columns);
    for (size_t i = 0; i < model->columns.count; i++)
        columns[i] = (Interval){model->columns.items[i].lower, model->columns.items[i].upper};
    return columns;
}

/* Applies coefficient * column <= most. Gains too small to be worth another round are passed over, and bounds never
 * cross: whether the model is infeasible is for a solver to say. */
static bool tighten(Interval *column, bool integer, double coefficient, double most) {
    double sign = coefficient > 0 ? 1 : -1, limit = most / fabs(coefficient);
    Interval oriented = interval_scaled(*column, sign);
    if (integer)
        limit = floor(limit + INTEGRALITY_TOLERANCE);
    limit = fmax(limit, oriented.lower);
    if (!(fabs(limit) < HUGE_NUMBER) || limit > oriented.upper - LEAST_GAIN * fmax(1, fabs(limit)))
        return false;
    *column = interval_scaled((Interval){oriented.lower, limit}, sign);
    return true;
}

/* In sign * form <= limit, a term is at most the limit less the least that all the others can be. */
static bool propagate_side(const Model *model, Form form, double sign, double limit, Interval *columns) {
    const Term *terms = form_terms(model, form);
    double least = 0, magnitude = 0;
    Index unbounded = 0;
    for (Index i = 0; i < form.term_count; i++) {
        double own = interval_scaled(columns[terms[i].column], sign * terms[i].coefficient).lower;
        unbounded += isinf(own) != 0;
        least += isinf(own) ? 0 : own;
        magnitude += isinf(own) ? 0 : fabs(own);
    }
    bool changed = false;
    for (Index i = 0; i < form.term_count && unbounded <= 1; i++) {
        Index column = terms[i].column;
        double coefficient = sign * terms[i].coefficient, own = interval_scaled(columns[column], coefficient).lower;
        /* Left out where it is harmless, so that round numbers stay round. */
        double rounding =
            ROUNDING * magnitude > 10 * ZERO_TOLERANCE * fmin(1, fabs(coefficient)) ? ROUNDING * magnitude : 0;
        if (unbounded == 0 || isinf(own))
            changed |= tighten(&columns[column], model->columns.items[column].integer, coefficient,
                               limit - (isinf(own) ? least : least - own) + rounding);
    }
    return changed;
}

bool bounds_propagate_form(const Model *model, Form form, Interval limits, Interval *columns) {
    bool changed = isfinite(limits.upper) && propagate_side(model, form, 1, limits.upper, columns);
    return (isfinite(limits.lower) && propagate_side(model, form, -1, -limits.lower, columns)) || changed;
}

/* By row: whether it need not hold as it stands, being an indicator's, or fuzzy with a degree that may be low. */
static bool *find_conditional(const Model *model) {
    bool *is_conditional = memory_zeroed(model->rows.count, sizeof *is_conditional);
    for (size_t i = 0; i < model->indicators.count; i++)
        is_conditional[model->indicators.items[i].row] = true;
    for (size_t i = 0; model->uncertain.count > 0 && i < model->rows.count; i++) {
        Form form = model->rows.items[i].form;
        for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++)
            is_conditional[i] |= model->columns.items[term->column].kind == COLUMN_UNCERTAIN;
    }
    return is_conditional;
}

Interval *bounds_propagated(const Model *model) {
    Interval *columns = bounds_declared(model);
    bool changed = true, *is_conditional = find_conditional(model);
    for (int round = 0; changed && round < PROPAGATION_ROUNDS; round++) {
        changed = false;
        for (size_t i = 0; i < model->rows.count; i++) {
            const Row *row = &model->rows.items[i];
            if (row->form.monomial_count == 0 && !is_conditional[i])
                changed |= bounds_propagate_form(model, row->form, (Interval){row->lower, row->upper}, columns);
        }
    }
    free(is_conditional);
    return columns;
}

bool bound_is_tight(const Model *model, Bound bound, const double *values, double tolerance) {
    double scale = bound_is_row(bound) ? form_scale(model, model->rows.items[bound.index].form, values) : 1;
    return bound_slack(model, bound, values) <= tolerance * scale;
}
