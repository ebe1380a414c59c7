/* Interval arithmetic that is rounded outwards, so that a result holds every true value. An exact result stays exact,
 * and an overflow leaves the largest number as its inner end. */
#ifndef ECHELON_MODEL_OUTWARD_H
#define ECHELON_MODEL_OUTWARD_H

#include "compiler/model/bounds.h"

#include <math.h>

#define WHOLE_LINE ((Interval){-INFINITY, INFINITY})
#define NO_INTERVAL ((Interval){INFINITY, -INFINITY})

static inline bool interval_is_empty(Interval x) {
    return x.lower > x.upper;
}

static inline bool interval_is_finite(Interval x) {
    return isfinite(x.lower) && isfinite(x.upper);
}

static inline bool interval_straddles_zero(Interval x) {
    return x.lower < 0 && x.upper > 0;
}

static inline Interval interval_at(double value) {
    return (Interval){value, value};
}

static inline Interval interval_negated(Interval x) {
    return (Interval){-x.upper, -x.lower};
}

static inline Interval interval_meet(Interval first, Interval second) {
    return (Interval){first.lower > second.lower ? first.lower : second.lower,
                      first.upper < second.upper ? first.upper : second.upper};
}

/* Either may be empty. */
Interval interval_hull(Interval first, Interval second);

/* The value within the interval that is nearest to the given one. */
static inline double interval_clamp(Interval x, double value) {
    return value < x.lower ? x.lower : value > x.upper ? x.upper : value;
}

/* If an end is missing, a value well inside and near 0. */
static inline double interval_middle(Interval x) {
    return interval_is_finite(x) ? x.lower / 2 + x.upper / 2 : fmax(x.lower + 1, fmin(0, x.upper - 1));
}

/* The greatest size of its values. */
static inline double interval_size(Interval x) {
    return -x.lower > x.upper ? -x.lower : x.upper;
}

/* Neither is above the true result. Zero times a missing bound is zero. */
double sum_down(double first, double second);
double product_down(double first, double second);

Interval outward_sum(Interval first, Interval second);
Interval outward_scaled(Interval x, double scale);
Interval outward_product(Interval first, Interval second);
Interval outward_square(Interval x);
/* Where x can be within `own`, if x * factor lies in `product`. It may be empty. */
Interval outward_quotient(Interval product, Interval factor, Interval own);
Interval outward_polynomial(const Model *model, Polynomial polynomial, const Interval *columns);

#endif
