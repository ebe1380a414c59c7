#include "compiler/model/curves.h"

#include <math.h>

double curve_value(Curve curve, double x) {
    switch (curve.kind) {
    case FUNCTION_POWER: return curve.exponent == 2 ? x * x : pow(x, curve.exponent);
    case FUNCTION_EXP: return exp(x);
    case FUNCTION_LOG: return log(x);
    case FUNCTION_SIN: return sin(x);
    case FUNCTION_COS: return cos(x);
    default: return atan(x);
    }
}

double curve_slope(Curve curve, double x) {
    switch (curve.kind) {
    case FUNCTION_POWER: return curve.exponent * pow(x, curve.exponent - 1);
    case FUNCTION_EXP: return exp(x);
    case FUNCTION_LOG: return x > 0 ? 1 / x : NAN;
    case FUNCTION_SIN: return cos(x);
    case FUNCTION_COS: return -sin(x);
    default: return 1 / (1 + x * x);
    }
}

double curve_second_derivative(Curve curve, double x) {
    switch (curve.kind) {
    case FUNCTION_POWER: return curve.exponent * (curve.exponent - 1) * pow(x, curve.exponent - 2);
    case FUNCTION_EXP: return exp(x);
    case FUNCTION_LOG: return x > 0 ? -1 / (x * x) : NAN;
    case FUNCTION_SIN: return -sin(x);
    case FUNCTION_COS: return -cos(x);
    default: return -2 * x / ((1 + x * x) * (1 + x * x));
    }
}

static bool is_whole_power(Curve curve) {
    return curve.kind == FUNCTION_POWER && curve.exponent == floor(curve.exponent);
}

static bool is_even_power(Curve curve) {
    return is_whole_power(curve) && fmod(curve.exponent, 2) == 0;
}

static bool is_wave(Curve curve) {
    return curve.kind == FUNCTION_SIN || curve.kind == FUNCTION_COS;
}

static bool straddles_zero(Interval x) {
    return x.lower < 0 && x.upper > 0;
}

Interval curve_domain(Curve curve, Interval x) {
    if (curve.kind == FUNCTION_LOG || (curve.kind == FUNCTION_POWER && !is_whole_power(curve)))
        x.lower = fmax(x.lower, 0);
    return x;
}

/* Whether some phase + 2 k pi lies in the interval. */
static bool meets_phase(Interval x, double phase) {
    return isinf(x.lower) || isinf(x.upper) ||
           floor((x.upper - phase) / (2 * M_PI)) >= ceil((x.lower - phase) / (2 * M_PI));
}

/* The range of sin(x + shift). */
static Interval wave_range(Interval x, double shift) {
    double first = sin(x.lower + shift), last = sin(x.upper + shift);
    return (Interval){meets_phase(x, -M_PI_2 - shift) ? -1 : fmin(first, last),
                      meets_phase(x, M_PI_2 - shift) ? 1 : fmax(first, last)};
}

static double wave_shift(Curve curve) {
    return curve.kind == FUNCTION_COS ? M_PI_2 : 0;
}

Interval curve_range(Curve curve, Interval x) {
    if (is_wave(curve))
        return wave_range(x, wave_shift(curve));
    /* The signs of the zeros say from which side a pole is approached. */
    double first = curve_value(curve, x.lower == 0 ? 0.0 : x.lower),
           last = curve_value(curve, x.upper == 0 && x.lower < 0 ? -0.0 : x.upper);
    Interval range = {fmin(first, last), fmax(first, last)};
    if (curve.kind != FUNCTION_POWER || !straddles_zero(x))
        return range;
    if (curve.exponent < 0)
        return (Interval){is_even_power(curve) ? range.lower : -INFINITY, INFINITY};
    return (Interval){is_even_power(curve) ? 0 : range.lower, range.upper};
}

/* The sign that all of an interval has, but for rounding error; or 0. */
static int sign_of(Interval interval) {
    return interval.lower >= -CANCELLATION ? 1 : interval.upper <= CANCELLATION ? -1 : 0;
}

static Bend bend_of_sign(int sign) {
    return sign > 0 ? BEND_CONVEX : sign < 0 ? BEND_CONCAVE : BEND_NEITHER;
}

Bend curve_bend(Curve curve, Interval x) {
    if (is_wave(curve))
        return bend_of_sign(-sign_of(wave_range(x, wave_shift(curve))));
    if (curve.kind == FUNCTION_ATAN)
        return bend_of_sign(-sign_of(x));
    if (curve.kind != FUNCTION_POWER)
        return curve.kind == FUNCTION_EXP ? BEND_CONVEX : BEND_CONCAVE;
    if (x.lower >= 0)
        return curve.exponent > 0 && curve.exponent < 1 ? BEND_CONCAVE : BEND_CONVEX;
    if (straddles_zero(x))
        return is_even_power(curve) && curve.exponent > 0 ? BEND_CONVEX : BEND_NEITHER;
    return is_even_power(curve) ? BEND_CONVEX : BEND_CONCAVE;
}

int curve_trend(Curve curve, Interval x) {
    if (is_wave(curve))
        return sign_of(wave_range(x, wave_shift(curve) + M_PI_2));
    if (curve.kind != FUNCTION_POWER)
        return 1;
    int on_the_right = curve.exponent > 0 ? 1 : -1;
    if (straddles_zero(x))
        return !is_even_power(curve) && curve.exponent > 0;
    return x.lower < 0 && is_even_power(curve) ? -on_the_right : on_the_right;
}

static Interval intersection(Interval first, Interval second) {
    return (Interval){fmax(first.lower, second.lower), fmin(first.upper, second.upper)};
}

/* The x >= 0 whose power lies in y. */
static Interval roots(double exponent, Interval y) {
    if (y.upper < 0)
        return (Interval){INFINITY, -INFINITY};
    double first = pow(y.lower > 0 ? y.lower : 0, 1 / exponent), last = pow(y.upper + 0.0, 1 / exponent);
    return (Interval){fmin(first, last), fmax(first, last)};
}

static Interval power_preimage(Curve curve, Interval x, Interval y) {
    Interval right = intersection(x, roots(curve.exponent, y)),
             mirrored = roots(curve.exponent, is_even_power(curve) ? y : interval_scaled(y, -1));
    Interval left = intersection(x, (Interval){-mirrored.upper, -mirrored.lower});
    if (!is_whole_power(curve) || left.lower > left.upper)
        return right;
    return right.lower > right.upper ? left : (Interval){left.lower, right.upper};
}

/* The value's interval is widened a little, so that rounding error never cuts off a point. */
Interval curve_preimage(Curve curve, Interval x, Interval y) {
    y = (Interval){y.lower - ZERO_TOLERANCE * fmax(1, fabs(y.lower)),
                   y.upper + ZERO_TOLERANCE * fmax(1, fabs(y.upper))};
    switch (curve.kind) {
    case FUNCTION_POWER: return power_preimage(curve, x, y);
    case FUNCTION_EXP: return intersection(x, (Interval){log(fmax(y.lower, 0)), log(fmax(y.upper, 0))});
    case FUNCTION_LOG: return intersection(x, (Interval){exp(y.lower), exp(y.upper)});
    default: return x;
    }
}
