#include "compiler/model/curves.h"

#include "compiler/model/outward.h"

#include <float.h>

#define ROOT_OF_TWO_PI 2.506628274631000502
/* Just above pi, which M_PI is below. */
#define PI_ABOVE (M_PI * (1 + DBL_EPSILON))

typedef struct {
    double (*value)(double), (*inverse)(double);
    Interval arguments, values;
} Elementary;

static double normal_cdf(double x) {
    return erfc(-x * M_SQRT1_2) / 2;
}

static double normal_pdf(double x) {
    return exp(-x * x / 2) / ROOT_OF_TWO_PI;
}

static const Elementary ELEMENTARY[] = {
    [FUNCTION_EXP] = {exp, log, {-INFINITY, INFINITY}, {0, INFINITY}},
    [FUNCTION_LOG] = {log, exp, {0, INFINITY}, {-INFINITY, INFINITY}},
    [FUNCTION_SIN] = {sin, NULL, {-INFINITY, INFINITY}, {-1, 1}},
    [FUNCTION_COS] = {cos, NULL, {-INFINITY, INFINITY}, {-1, 1}},
    [FUNCTION_ASIN] = {asin, NULL, {-1, 1}, {-PI_ABOVE / 2, PI_ABOVE / 2}},
    [FUNCTION_ACOS] = {acos, NULL, {-1, 1}, {0, PI_ABOVE}},
    [FUNCTION_ATAN] = {atan, NULL, {-INFINITY, INFINITY}, {-PI_ABOVE / 2, PI_ABOVE / 2}},
    [FUNCTION_SINH] = {sinh, asinh, {-INFINITY, INFINITY}, {-INFINITY, INFINITY}},
    [FUNCTION_COSH] = {cosh, acosh, {-INFINITY, INFINITY}, {1, INFINITY}},
    [FUNCTION_TANH] = {tanh, atanh, {-INFINITY, INFINITY}, {-1, 1}},
    [FUNCTION_ASINH] = {asinh, sinh, {-INFINITY, INFINITY}, {-INFINITY, INFINITY}},
    [FUNCTION_ACOSH] = {acosh, cosh, {1, INFINITY}, {0, INFINITY}},
    [FUNCTION_ATANH] = {atanh, tanh, {-1, 1}, {-INFINITY, INFINITY}},
    [FUNCTION_ERF] = {erf, NULL, {-INFINITY, INFINITY}, {-1, 1}},
    [FUNCTION_NORMAL_CDF] = {normal_cdf, NULL, {-INFINITY, INFINITY}, {0, 1}},
    [FUNCTION_NORMAL_PDF] = {normal_pdf, NULL, {-INFINITY, INFINITY}, {0, (1 + DBL_EPSILON) / ROOT_OF_TWO_PI}},
};

bool curve_is_whole_power(Curve curve) {
    return curve.kind == FUNCTION_POWER && curve.exponent == floor(curve.exponent);
}

/* The commonest powers are far quicker by themselves. */
static double raised(double x, double exponent) {
    return exponent == 1 ? x : exponent == 2 ? x * x : exponent == -1 ? 1 / x : pow(x, exponent);
}

double curve_value(Curve curve, double x) {
    return curve.kind == FUNCTION_POWER ? raised(x, curve.exponent) : ELEMENTARY[curve.kind].value(x);
}

double curve_slope(Curve curve, double x) {
    switch (curve.kind) {
    case FUNCTION_POWER: return curve.exponent * raised(x, curve.exponent - 1);
    case FUNCTION_EXP: return exp(x);
    case FUNCTION_LOG: return x >= 0 ? 1 / fabs(x) : NAN;
    case FUNCTION_SIN: return cos(x);
    case FUNCTION_COS: return -sin(x);
    case FUNCTION_ASIN: return 1 / sqrt((1 - x) * (1 + x));
    case FUNCTION_ACOS: return -1 / sqrt((1 - x) * (1 + x));
    case FUNCTION_ATAN: return 1 / (1 + x * x);
    case FUNCTION_SINH: return cosh(x);
    case FUNCTION_COSH: return sinh(x);
    case FUNCTION_TANH: return pow(cosh(x), -2);
    case FUNCTION_ASINH: return 1 / hypot(1, x);
    case FUNCTION_ACOSH: return 1 / (sqrt(x - 1) * sqrt(x + 1));
    case FUNCTION_ATANH: return fabs(x) <= 1 ? 1 / ((1 - x) * (1 + x)) : NAN;
    case FUNCTION_ERF: return M_2_SQRTPI * exp(-x * x);
    case FUNCTION_NORMAL_CDF: return normal_pdf(x);
    default: return -x * normal_pdf(x);
    }
}

double curve_second_derivative(Curve curve, double x) {
    if (curve.kind == FUNCTION_POWER)
        return curve.exponent == 1 ? 0 : curve.exponent * (curve.exponent - 1) * raised(x, curve.exponent - 2);
    double slope = curve_slope(curve, x);
    switch (curve.kind) {
    case FUNCTION_LOG: return -slope * slope;
    case FUNCTION_SIN:
    case FUNCTION_COS: return -curve_value(curve, x);
    case FUNCTION_ASIN:
    case FUNCTION_ACOS: return x * slope * slope * slope;
    case FUNCTION_ATAN: return -2 * x * slope * slope;
    case FUNCTION_TANH: return -2 * tanh(x) * slope;
    case FUNCTION_ASINH:
    case FUNCTION_ACOSH: return -x * slope * slope * slope;
    case FUNCTION_ATANH: return 2 * x * slope * slope;
    case FUNCTION_ERF: return -2 * x * slope;
    case FUNCTION_NORMAL_CDF: return -x * slope;
    case FUNCTION_NORMAL_PDF: return (x * x - 1) * normal_pdf(x);
    default: return curve_value(curve, x);
    }
}

double curve_inverse(Curve curve, double y) {
    if (curve.kind == FUNCTION_POWER)
        return raised(fabs(y), 1 / curve.exponent);
    return ELEMENTARY[curve.kind].inverse ? ELEMENTARY[curve.kind].inverse(y) : NAN;
}

Interval curve_arguments(Curve curve) {
    if (curve.kind != FUNCTION_POWER)
        return ELEMENTARY[curve.kind].arguments;
    return (Interval){curve_is_whole_power(curve) ? -INFINITY : 0, INFINITY};
}

Interval curve_values(Curve curve) {
    if (curve.kind != FUNCTION_POWER)
        return ELEMENTARY[curve.kind].values;
    return (Interval){fabs(fmod(curve.exponent, 2)) == 1 ? -INFINITY : 0, INFINITY};
}
