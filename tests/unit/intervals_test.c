#include "compiler/model/curve_ranges.h"
#include "tests/unit/unit.h"

#include <float.h>

static const double ENDS[] = {-800, -7, -1.5, -1, -0.3, 0, 1e-9, 0.5, 1, 2, 40, 800};
static const double EXPONENTS[] = {-2, -1, -0.5, 0.5, 1.5, 2, 3, 6};

static bool holds(Interval range, double value) {
    return range.lower <= value && value <= range.upper;
}

static void check_point(Curve curve, Interval domain, double x) {
    double value = curve_value(curve, x), bend = curve_second_derivative(curve, x);
    if (!isfinite(value))
        return;
    Bend claimed = curve_bend(curve, domain);
    bool is_sound =
        holds(curve_range(curve, domain), value) && holds(curve_offsets(curve, domain, 0.75), value - 0.75 * x) &&
        holds(curve_preimage(curve, domain, curve_range(curve, interval_at(x))), x) &&
        !(curve_trend(curve, domain) * curve_slope(curve, x) < -DBL_EPSILON) &&
        !(claimed == BEND_CONVEX && bend < -DBL_EPSILON) && !(claimed == BEND_CONCAVE && bend > DBL_EPSILON);
    if (!is_sound)
        fail_msg("curve %d, exponent %g, loses %g in [%g, %g]", curve.kind, curve.exponent, x, domain.lower,
                 domain.upper);
}

static void check_curve(Curve curve) {
    enum { SAMPLES = 37 };
    for (size_t low = 0; low < COUNT_OF(ENDS); low++) {
        for (size_t high = low; high < COUNT_OF(ENDS); high++) {
            Interval domain = curve_domain(curve, (Interval){ENDS[low], ENDS[high]});
            for (int i = 0; !interval_is_empty(domain) && i <= SAMPLES; i++)
                check_point(curve, domain,
                            interval_clamp(domain, domain.lower + (domain.upper - domain.lower) * i / SAMPLES));
        }
    }
}

TEST(what_is_said_of_a_curve_on_an_interval_holds_at_its_points) {
    for (size_t i = 0; i < COUNT_OF(EXPONENTS); i++)
        check_curve((Curve){FUNCTION_POWER, EXPONENTS[i]});
    for (FunctionKind kind = FUNCTION_EXP; function_is_curve(kind); kind++)
        check_curve((Curve){kind, 0});
}

TEST(inexact_results_are_rounded_outwards_and_exact_ones_are_not) {
    Interval sum = outward_sum(interval_at(1), interval_at(1e-30));
    assert_true(sum.lower == 1 && sum.upper > 1);
    Interval square = outward_square(interval_at(1 + DBL_EPSILON));
    assert_true(square.lower <= 1 + 2 * DBL_EPSILON && square.upper > 1 + 2 * DBL_EPSILON);
    Interval product = outward_product((Interval){-2, 3}, (Interval){0.5, 4});
    assert_true(product.lower == -8 && product.upper == 12);
}

TEST(an_overflow_widens_an_interval) {
    Interval huge = curve_range((Curve){FUNCTION_EXP, 0}, (Interval){800, 1000});
    assert_true(isfinite(huge.lower) && huge.lower > 1e300 && huge.upper == INFINITY);
    assert_true(holds(outward_sum(huge, interval_negated(huge)), 0));
}
