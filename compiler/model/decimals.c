#include "compiler/model/decimals.h"

#include <float.h>
#include <math.h>

/* A number that leaves the rest of its binary digits at 0 has hardly been rounded to them. Unlike being whole, that
 * outlasts the scaling of a row. */
enum { DIGITS_OF_AN_EXACT_NUMBER = 42 };
/* A decimal is short if its last digit is worth at least so many times the rounding. */
static const double LAST_DIGIT = 8;

double datum_rounding(double datum) {
    if (datum == trunc(datum))
        return 0;
    double digits = ldexp(datum, DIGITS_OF_AN_EXACT_NUMBER - 1 - ilogb(datum));
    return digits == trunc(digits) ? 0 : 2 * DBL_EPSILON * fabs(datum);
}

double decimal_meant(double value, double rounding, double allowance) {
    if (rounding == 0)
        return value;
    double scale = pow(10, floor(-log10(LAST_DIGIT * rounding))), decimal = round(value * scale) / scale;
    return fabs(decimal - value) <= rounding ? decimal + 0.0 : value + allowance;
}
