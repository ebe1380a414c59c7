/* If every x_j is an integer and every a_j a multiple of g, then so is the sum of a_j x_j. A row of that kind has no
 * solution unless a multiple of g lies between its sides. */
#include "runtime/search/gcd_test.h"

#include <math.h>

static const double LAST_DIGITS = 1e-15;

/* Euclid's algorithm, which takes a tiny remainder for 0 so that it finds 0.1 in 0.3 and 0.7. */
static double common_measure(double first, double second) {
    double largest = fmax(first, second);
    while (second > ZERO_TOLERANCE * largest) {
        double rest = fabs(remainder(first, second));
        first = second;
        second = rest;
    }
    return largest / round(largest / first);
}

/* A g of which each coefficient is a multiple to its last digits, or 0. */
static double step_of(ProblemRow row, const IntegerKind *kinds) {
    double step = 0;
    for (size_t i = 0; i < row.count; i++) {
        if (kinds[row.items[i].column] == INTEGER_NOT)
            return 0;
        step = common_measure(fabs(row.items[i].coefficient), step);
    }
    for (size_t i = 0; i < row.count; i++)
        if (!(fabs(remainder(row.items[i].coefficient, step)) <= LAST_DIGITS * fabs(row.items[i].coefficient)))
            return 0;
    return step;
}

/* Each side gives way by as much as verification would let it. */
static bool misses_multiples(double lower, double upper, double step) {
    double margin = FEASIBILITY_TOLERANCE * fmax(fmax(1, step), fmax(fabs(lower), fabs(upper)));
    return step > 0 && ceil((lower - margin) / step) > floor((upper + margin) / step);
}

bool has_indivisible_row(const Problem *problem) {
    IntegerKind *kinds = problem_integer_kinds(problem);
    bool found = false;
    for (size_t i = 0; i < problem_rows(problem) && !found; i++) {
        double lower = problem->limits[BOUND_ROW_LOWER].items[i], upper = problem->limits[BOUND_ROW_UPPER].items[i];
        found = isfinite(upper - lower) && misses_multiples(lower, upper, step_of(problem_row(problem, i), kinds));
    }
    free(kinds);
    return found;
}
