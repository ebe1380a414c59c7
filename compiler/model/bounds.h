/* Inequalities, and the intervals that a model's rows imply for its columns. */
#ifndef ECHELON_MODEL_BOUNDS_H
#define ECHELON_MODEL_BOUNDS_H

#include "compiler/model/model.h"

typedef struct {
    double lower, upper;
} Interval;

static inline bool bound_is_row(Bound bound) {
    return bound.kind == BOUND_ROW_LOWER || bound.kind == BOUND_ROW_UPPER;
}

static inline bool bound_is_lower(Bound bound) {
    return bound.kind == BOUND_ROW_LOWER || bound.kind == BOUND_COLUMN_LOWER;
}

/* The slack of an inequality is sign * (expression - limit). */
static inline double bound_sign(Bound bound) {
    return bound_is_lower(bound) ? 1 : -1;
}

/* The other side of the same row or column. */
Bound bound_opposite(Bound bound);
double bound_limit(const Model *model, Bound bound);
void bound_set_limit(Model *model, Bound bound, double limit);
Origin bound_origin(const Model *model, Bound bound);
/* How far a point is inside the inequality; negative if it is outside. */
double bound_slack(const Model *model, Bound bound, const double *values);
/* Whether the slack is within the tolerance, which for a row is a share of its largest term. */
bool bound_is_tight(const Model *model, Bound bound, const double *values, double tolerance);
/* The same as a polynomial, which is stored in the model. */
Polynomial bound_slack_polynomial(Model *model, Bound bound);

/* Both return an interval for each column, which the caller frees. */
Interval *bounds_declared(const Model *model);
/* Holds at every point that satisfies the linear rows which are not those of indicators. */
Interval *bounds_propagated(const Model *model);

/* Narrows the columns by the fact that a linear form lies within `limits`. Returns whether any changed by much. */
bool bounds_propagate_form(const Model *model, Form form, Interval limits, Interval *columns);

Interval interval_scaled(Interval interval, double scale);
Interval interval_product(Interval first, Interval second);
Interval monomial_range(const Monomial *monomial, const Interval *columns);
Interval polynomial_range(const Model *model, Polynomial polynomial, const Interval *columns);

#endif
