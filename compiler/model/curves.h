/* The smooth functions of one argument, at a point. curve_ranges.h has them over an interval. */
#ifndef ECHELON_MODEL_CURVES_H
#define ECHELON_MODEL_CURVES_H

#include "compiler/model/bounds.h"

typedef struct {
    FunctionKind kind;
    double exponent; /* of a power */
} Curve;

static inline bool function_is_curve(FunctionKind kind) {
    return kind >= FUNCTION_IDENTITY && kind < FUNCTION_HOLDS;
}

/* A named factor is its first power. */
static inline Curve curve_of(const Function *function) {
    return function->kind == FUNCTION_IDENTITY ? (Curve){FUNCTION_POWER, 1}
                                               : (Curve){function->kind, function->parameter};
}

bool curve_is_whole_power(Curve curve);

/* The value and the first two derivatives. None is finite outside the domain. */
double curve_value(Curve curve, double x);
double curve_slope(Curve curve, double x);
double curve_second_derivative(Curve curve, double x);

/* An argument, not negative if there are two, at which the curve has the value; or NAN if there is no formula. */
double curve_inverse(Curve curve, double y);
/* The least interval that holds all of its arguments, and the least that holds all of its values. */
Interval curve_arguments(Curve curve);
Interval curve_values(Curve curve);

#endif
