/* The rounding error of a sum or a product can itself be computed exactly, and its sign says whether to step down. */
#include "compiler/model/outward.h"

#include "compiler/model/accumulator.h"

#include <float.h>

/* Below this, the error of a product may underflow. */
static const double LEAST_EXACT = 1e-290;

static double step_down(double value) {
    return value == INFINITY ? DBL_MAX : value - (fabs(value) * DBL_EPSILON + DBL_TRUE_MIN);
}

Interval interval_hull(Interval first, Interval second) {
    if (interval_is_empty(first) || interval_is_empty(second))
        return interval_is_empty(first) ? second : first;
    return (Interval){fmin(first.lower, second.lower), fmax(first.upper, second.upper)};
}

double sum_down(double first, double second) {
    double sum = first + second;
    if (!isfinite(sum))
        return sum > 0 ? DBL_MAX : -INFINITY;
    return lost_in_sum(first, second) < 0 ? step_down(sum) : sum;
}

double product_down(double first, double second) {
    if (first == 0 || second == 0)
        return 0;
    double product = first * second;
    if (!isfinite(product))
        return product > 0 ? DBL_MAX : -INFINITY;
    if (fabs(product) < LEAST_EXACT)
        return signbit(product) ? -LEAST_EXACT : 0;
    return fma(first, second, -product) < 0 ? step_down(product) : product;
}

Interval outward_sum(Interval first, Interval second) {
    return (Interval){sum_down(first.lower, second.lower), -sum_down(-first.upper, -second.upper)};
}

Interval outward_scaled(Interval x, double scale) {
    x = scale < 0 ? interval_negated(x) : x;
    scale = fabs(scale);
    return scale == 1 ? x : (Interval){product_down(x.lower, scale), -product_down(-x.upper, scale)};
}

Interval outward_product(Interval first, Interval second) {
    return interval_hull(outward_scaled(first, second.lower), outward_scaled(first, second.upper));
}

Interval outward_square(Interval x) {
    double least = interval_clamp(x, 0), most = interval_size(x);
    return (Interval){product_down(least, least), -product_down(-most, most)};
}

/* For a divisor that is not negative, and may be 0 or infinite as a limit. */
static double quotient_down(double dividend, double divisor) {
    if (dividend == 0 || (isinf(divisor) && dividend > 0))
        return 0;
    double quotient = dividend / fabs(divisor);
    if (!isfinite(quotient))
        return quotient > 0 ? DBL_MAX : -INFINITY;
    return isinf(divisor) || fma(quotient, divisor, -dividend) > 0 ? step_down(quotient) : quotient;
}

/* The part of the factor that is positive. */
static Interval over_positive(Interval product, Interval factor) {
    if (factor.upper <= 0)
        return NO_INTERVAL;
    double least = fmax(0, factor.lower);
    return (Interval){quotient_down(product.lower, product.lower < 0 ? least : factor.upper),
                      -quotient_down(-product.upper, product.upper > 0 ? least : factor.upper)};
}

Interval outward_quotient(Interval product, Interval factor, Interval own) {
    if (interval_clamp(product, 0) == 0 && interval_clamp(factor, 0) == 0)
        return own;
    return interval_hull(interval_meet(own, over_positive(product, factor)),
                         interval_meet(own, over_positive(interval_negated(product), interval_negated(factor))));
}

static Interval outward_monomial(const Monomial *monomial, const Interval *columns) {
    Interval range = interval_at(monomial->coefficient);
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++) {
        Interval factor = columns[monomial->factors[i]];
        bool is_square = i + 1 < degree && monomial->factors[i + 1] == monomial->factors[i];
        range = outward_product(range, is_square ? outward_square(factor) : factor);
        i += is_square;
    }
    return range;
}

Interval outward_polynomial(const Model *model, Polynomial polynomial, const Interval *columns) {
    Interval range = interval_at(polynomial.constant);
    const Term *terms = form_terms(model, polynomial.form);
    for (Index i = 0; i < polynomial.form.term_count; i++)
        range = outward_sum(range, outward_scaled(columns[terms[i].column], terms[i].coefficient));
    for (Index i = 0; i < polynomial.form.monomial_count; i++)
        range = outward_sum(range, outward_monomial(&form_monomials(model, polynomial.form)[i], columns));
    return range;
}
