/* A curve is cut into arcs at its turning points, its points of inflection and its poles. On an arc the ends decide the
 * range, and bisection finds where the curve has a given value or slope. */
#include "compiler/model/curve_ranges.h"

#include <float.h>

/* A stretch on which a curve is continuous, goes one way, and bends one way. An end at 0 has the stretch's sign. */
typedef struct {
    Interval x;
    int trend; /* 1 if it rises, and otherwise -1 */
    Bend bend;
} Arc;

enum { MOST_ARCS = 6 };

typedef struct {
    Arc items[MOST_ARCS];
    size_t count; /* 0 if there are too many, as on a long stretch of a wave */
} Arcs;

/* As shares: the error of the C library's functions, with room to spare; that of a bell's tail; and what an inverse is
 * moved out by. */
static const double LIBRARY_ERROR = 16 * DBL_EPSILON, BELL_ERROR = 1e-12, INVERSE_ERROR = 1e-12;
/* Beyond this, rounding hides where a wave turns. */
static const double FARTHEST_PHASE = 1e6;
enum { BISECTIONS = 50 };

static bool is_wave(Curve curve) {
    return curve.kind == FUNCTION_SIN || curve.kind == FUNCTION_COS;
}

static bool has_pole_at_zero(Curve curve) {
    return curve.kind == FUNCTION_LOG || (curve.kind == FUNCTION_POWER && curve.exponent < 0);
}

Interval curve_domain(Curve curve, Interval x) {
    x = interval_meet(x, curve_arguments(curve));
    bool is_pole = curve.kind == FUNCTION_ATANH ? fabs(x.lower) == 1 : has_pole_at_zero(curve) && x.lower == 0;
    return is_pole && x.lower == x.upper ? NO_INTERVAL : x;
}

/* Where the arc that begins at x ends, and in *inside a point well within it. */
static double arc_end(Curve curve, double x, double *inside) {
    if (is_wave(curve)) {
        double quarter = floor(x / M_PI_2);
        quarter += (quarter + 1) * M_PI_2 <= x;
        *inside = (quarter + 0.5) * M_PI_2;
        return (quarter + 1) * M_PI_2;
    }
    bool is_outer = curve.kind == FUNCTION_ACOSH || (curve.kind == FUNCTION_NORMAL_PDF && (x < -1 || x >= 1));
    *inside = (x < 0 ? -1 : 1) * (is_outer ? 2 : curve.kind == FUNCTION_POWER ? 1 : 0.5);
    if (curve.kind == FUNCTION_NORMAL_PDF && x < 1)
        return x < -1 ? -1 : x < 0 ? 0 : 1;
    return x < 0 ? -0.0 : INFINITY;
}

static Arcs curve_arcs(Curve curve, Interval x) {
    Arcs arcs = {.count = 0};
    if (is_wave(curve) && interval_size(x) > FARTHEST_PHASE)
        return arcs;
    for (double from = x.lower + 0.0; arcs.count < MOST_ARCS;) {
        double inside = 0, end = arc_end(curve, from, &inside);
        arcs.items[arcs.count++] = (Arc){{from, end <= x.upper ? end : x.upper + 0.0},
                                         curve_slope(curve, inside) > 0 ? 1 : -1,
                                         curve_second_derivative(curve, inside) < 0 ? BEND_CONCAVE : BEND_CONVEX};
        if (end >= x.upper)
            return arcs;
        from = end + 0.0;
    }
    return (Arcs){.count = 0};
}

static bool is_exact(Curve curve, double x, double value) {
    bool is_small_whole = fabs(value) < LARGEST_WHOLE && value == floor(value) && x == floor(x);
    if (curve.kind == FUNCTION_POWER)
        return x == 0 || isinf(x) || curve.exponent == 1 ||
               (is_small_whole && curve.exponent > 0 && value != 0 && (x == 1 || curve_is_whole_power(curve)));
    return (x == 0 || x == 1) && is_small_whole;
}

/* An interval that holds the true value. The bell's tails magnify the error of the square in them. */
static Interval value_at(Curve curve, double x) {
    double value = curve_value(curve, x), size = fmin(fabs(value), DBL_MAX);
    bool is_bell = curve.kind == FUNCTION_NORMAL_CDF || curve.kind == FUNCTION_NORMAL_PDF;
    double error = is_exact(curve, x, value) ? 0 : size * (is_bell ? BELL_ERROR : LIBRARY_ERROR) + DBL_MIN;
    Interval around = {fmin(value, DBL_MAX) - error, fmax(value, -DBL_MAX) + error};
    return interval_meet(around, signbit(value) ? (Interval){-INFINITY, 0} : (Interval){0, INFINITY});
}

static Interval arc_range(Curve curve, Interval x) {
    return interval_meet(interval_hull(value_at(curve, x.lower), value_at(curve, x.upper)), curve_values(curve));
}

Interval curve_range(Curve curve, Interval x) {
    if (curve.kind == FUNCTION_POWER && curve.exponent == 2)
        return outward_square(x);
    Arcs arcs = curve_arcs(curve, x);
    Interval range = arcs.count == 0 ? curve_values(curve) : NO_INTERVAL;
    for (size_t i = 0; i < arcs.count; i++)
        range = interval_hull(range, arc_range(curve, arcs.items[i].x));
    return range;
}

/* Of all the arcs as one: 0 and BEND_NEITHER for what they do not share. */
static Arc common_shape(Curve curve, Interval x) {
    Arcs arcs = curve_arcs(curve, x);
    if (arcs.count == 0 || (has_pole_at_zero(curve) && interval_straddles_zero(x)))
        return (Arc){x, 0, BEND_NEITHER};
    Arc common = arcs.items[0];
    for (size_t i = 1; i < arcs.count; i++) {
        common.trend = common.trend == arcs.items[i].trend ? common.trend : 0;
        common.bend = common.bend == arcs.items[i].bend ? common.bend : BEND_NEITHER;
    }
    return common;
}

Bend curve_bend(Curve curve, Interval x) {
    return curve.kind == FUNCTION_POWER && curve.exponent == 2 ? BEND_CONVEX : common_shape(curve, x).bend;
}

int curve_trend(Curve curve, Interval x) {
    return common_shape(curve, x).trend;
}

/* Near the middle; or, if an end is missing, ever further out. */
static double between(double first, double second) {
    if (isinf(first) || isinf(second))
        return isinf(first) ? second + copysign(1 + fabs(second), first) : between(second, first);
    return first / 2 + second / 2;
}

static bool misses(Curve curve, double x, Interval y) {
    return interval_is_empty(interval_meet(value_at(curve, x), y));
}

/* Moves an end of an arc towards the other, while all that it passes has values that miss the half line y. */
static double advance(Curve curve, double end, double other, Interval y) {
    if (!misses(curve, end, y))
        return end;
    double guess = curve_inverse(curve, isinf(y.lower) ? y.upper : y.lower);
    guess = curve.kind == FUNCTION_POWER || curve.kind == FUNCTION_COSH ? copysign(guess, end + other) : guess;
    guess += copysign(INVERSE_ERROR * (fabs(guess) + (curve.kind != FUNCTION_POWER)), end - other);
    if (guess >= fmin(end, other) && guess <= fmax(end, other) && misses(curve, guess, y))
        return guess;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = between(end, other);
        *(misses(curve, middle, y) ? &end : &other) = middle;
    }
    return end;
}

static Interval arc_preimage(Curve curve, Arc arc, Interval y) {
    if (interval_is_empty(interval_meet(arc_range(curve, arc.x), y)))
        return NO_INTERVAL;
    Interval above = {y.lower, INFINITY}, below = {-INFINITY, y.upper};
    return (Interval){advance(curve, arc.x.lower, arc.x.upper, arc.trend > 0 ? above : below),
                      advance(curve, arc.x.upper, arc.x.lower, arc.trend > 0 ? below : above)};
}

Interval curve_preimage(Curve curve, Interval x, Interval y) {
    Arcs arcs = curve_arcs(curve, x);
    Interval hull = arcs.count == 0 ? x : NO_INTERVAL;
    for (size_t i = 0; i < arcs.count; i++)
        hull = interval_hull(hull, arc_preimage(curve, arcs.items[i], y));
    return hull;
}

Interval curve_offset_at(Curve curve, double x, double slope) {
    return outward_sum(value_at(curve, x), outward_scaled(interval_at(x), -slope));
}

/* Each end of what is left of the arc has a tangent, and the curve lies on one side of both. */
static Interval arc_offsets(Curve curve, Arc arc, double slope) {
    Interval offsets =
        interval_hull(curve_offset_at(curve, arc.x.lower, slope), curve_offset_at(curve, arc.x.upper, slope));
    double sign = arc.bend == BEND_CONVEX ? 1 : -1;
    Interval x = arc.x;
    if (sign * (curve_slope(curve, x.lower) - slope) >= 0 || sign * (curve_slope(curve, x.upper) - slope) <= 0)
        return offsets;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = between(x.lower, x.upper);
        *(sign * (curve_slope(curve, middle) - slope) < 0 ? &x.lower : &x.upper) = middle;
    }
    double touching = isfinite(curve_slope(curve, x.lower)) ? x.lower : x.upper;
    double drift = fabs(curve_slope(curve, touching) - slope) * (x.upper - x.lower);
    return interval_hull(offsets, outward_sum(curve_offset_at(curve, touching, slope), (Interval){-drift, drift}));
}

Interval curve_offsets(Curve curve, Interval x, double slope) {
    Arcs arcs = curve_arcs(curve, x);
    if (arcs.count == 0 || !interval_is_finite(x))
        return outward_sum(curve_range(curve, x), outward_scaled(x, -slope));
    Interval offsets = NO_INTERVAL;
    for (size_t i = 0; i < arcs.count; i++)
        offsets = interval_hull(offsets, arc_offsets(curve, arcs.items[i], slope));
    return offsets;
}
