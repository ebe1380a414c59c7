/* For any y, c'x = y'(Ax) + (c - A'y)'x, and each of the two products has a least value within the bounds of the rows
 * and of the columns (Neumaier and Shcherbina, 2004). With c = 0, a positive least value means that there is no x
 * (Farkas). A reduced cost counts in full, however small it is and however far its column can go, unless it is what
 * rounding leaves when its own addends cancel. So each verdict is exact for data that differ only in their last digits.
 */
#include "runtime/backends/certificate.h"

#include <float.h>
#include <math.h>

/* A sum that is this small beside its addends is a 0: beside a point, whose nearness limits the harm, and in a ray. */
static const double CANCELLED_AT_A_POINT = 1e-11, CANCELLED_IN_A_RAY = 3e-14;
/* With no point to go by, a column is taken to move its rows by up to so many times their sides. */
static const double REACH_OF_A_COLUMN = 100;
/* A miss is measured against the row's largest term once that is beyond this. */
static const double LARGE_TERM = 100;
/* Beside the largest entry of a vector, those below these shares may be noise. They are dropped in turn, until the
 * vector proves something: any vector that passes the check is a proof. */
static const double NOISES[] = {0, 1e-14, 1e-11, 1e-8};

typedef struct {
    long double value;
    double magnitude;
    Index count;
} Total;

static void add(Total *total, long double addend) {
    total->value += addend;
    total->magnitude += fabs((double)addend);
    total->count += addend != 0;
}

/* How far the sum may be from that of the decimal numbers which were meant. */
static double rounding_of(Total total) {
    return 4 * DBL_EPSILON * total.magnitude * sqrt(total.count);
}

static bool has_cancelled(Total total, double share) {
    return fabsl(total.value) <= share * total.magnitude;
}

static double largest_of(const double *numbers, size_t count) {
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fabs(numbers[i]) > largest ? fabs(numbers[i]) : largest;
    return largest;
}

/* A fixed column is part of the row's side, and so adds nothing to *scale. */
static Total row_total(const Problem *problem, size_t row, const double *values, double *scale) {
    ProblemRow terms = problem_row(problem, row);
    Total total = {0};
    for (size_t i = 0; i < terms.count; i++) {
        Interval range = problem_interval(problem, terms.items[i].column);
        double term = terms.items[i].coefficient * values[terms.items[i].column];
        add(&total, term);
        *scale = range.lower < range.upper ? fmax(*scale, fabs(term)) : *scale;
    }
    return total;
}

static double row_miss(const Problem *problem, size_t row, const double *values) {
    Interval limits = problem_row_limits(problem, row);
    double scale = 0;
    Total total = row_total(problem, row, values, &scale);
    double miss = (double)fmaxl(limits.lower - total.value, total.value - limits.upper) - 2 * rounding_of(total);
    return isnan(miss) ? INFINITY : miss / fmax(1, scale / LARGE_TERM);
}

double worst_miss(const Problem *problem, const double *values) {
    double worst = 0;
    for (size_t row = 0; row < problem_rows(problem); row++) {
        Interval limits = problem_row_limits(problem, row);
        double activity = problem_activity(problem, row, values);
        if (!(activity >= limits.lower - worst && activity <= limits.upper + worst))
            worst = fmax(worst, row_miss(problem, row, values));
    }
    return worst;
}

double row_rounding(const Problem *problem, size_t row, const double *values) {
    double scale = 0;
    return rounding_of(row_total(problem, row, values, &scale));
}

static void combine_rows(const Problem *problem, const double *multipliers, double noise, Total *bound,
                         Total *reduced) {
    for (size_t row = 0, first = 0; row < problem_rows(problem); first = problem->row_ends.items[row++]) {
        long double multiplier = multipliers[row];
        double limit = problem->limits[multiplier > 0 ? BOUND_ROW_LOWER : BOUND_ROW_UPPER].items[row];
        if (fabsl(multiplier) <= noise || isinf(limit))
            continue;
        add(bound, multiplier * limit);
        for (size_t i = first; i < problem->row_ends.items[row]; i++)
            add(&reduced[problem->terms.items[i].column], -multiplier * problem->terms.items[i].coefficient);
    }
}

/* Huge multipliers that cancel each other must not swallow a cost. */
static bool is_negligible(Total reduced, double largest_cost) {
    double noise = fmin(2 * rounding_of(reduced), DEFAULT_GAP * largest_cost);
    return has_cancelled(reduced, CANCELLED_AT_A_POINT) &&
           fabsl(reduced.value) <= fmax(ZERO_TOLERANCE * largest_cost, noise);
}

/* Without `values`, the costs are taken as 0. *forgiven becomes the largest share of its addends that a reduced cost
 * had, of those that were taken for 0 and would have lowered the result. `reduced_costs`, unless NULL, gets the others.
 */
static Total least_value(const Problem *problem, const double *multipliers, double noise, const double *values,
                         double *forgiven, double *reduced_costs) {
    double largest_cost = values ? problem_cost_sizes(problem).upper : 0;
    *forgiven = 0;
    Total bound = {0}, *reduced = memory_zeroed(problem_columns(problem), sizeof *reduced);
    combine_rows(problem, multipliers, noise, &bound, reduced);
    for (Index column = 0; column < problem_columns(problem) && bound.value > -INFINITY; column++) {
        add(&reduced[column], values ? problem->costs.items[column] : 0);
        long double cost = reduced[column].value;
        Interval range = problem_interval(problem, column);
        double limit = cost > 0 ? range.lower : range.upper;
        if (values ? is_negligible(reduced[column], largest_cost)
                   : has_cancelled(reduced[column], CANCELLED_IN_A_RAY)) {
            double near = values ? values[column] : fmax(range.lower, fmin(0, range.upper));
            if (cost != 0 && limit != near)
                *forgiven = fmax(*forgiven, fabs((double)cost) / reduced[column].magnitude);
            limit = near;
        } else if (reduced_costs) {
            reduced_costs[column] = (double)cost;
        }
        add(&bound, cost * limit);
    }
    free(reduced);
    return bound;
}

double certified_bound(const Problem *problem, const double *multipliers, const double *values) {
    double largest = largest_of(multipliers, problem_rows(problem)), bound = -INFINITY, forgiven = 0;
    for (size_t i = 0; i < COUNT_OF(NOISES) && !(bound > -INFINITY); i++)
        bound = (double)(problem->constant +
                         least_value(problem, multipliers, NOISES[i] * largest, values, &forgiven, NULL).value);
    return bound > -INFINITY ? bound : -INFINITY;
}

double certified_reduced_costs(const Problem *problem, const double *multipliers, const double *values,
                               double *reduced_costs) {
    double forgiven = 0;
    memset(reduced_costs, 0, problem_columns(problem) * sizeof *reduced_costs);
    double bound =
        (double)(problem->constant + least_value(problem, multipliers, 0, values, &forgiven, reduced_costs).value);
    return bound > -INFINITY ? bound : -INFINITY;
}

static void drop_noise(double *numbers, size_t count, double noise) {
    for (size_t i = 0; i < count; i++)
        numbers[i] = fabs(numbers[i]) <= noise ? 0 : numbers[i];
}

bool certifies_infeasible(const Problem *problem, double *multipliers) {
    size_t rows = problem_rows(problem);
    double largest = largest_of(multipliers, rows);
    for (size_t i = 0; i < 2 * COUNT_OF(NOISES); i++) {
        drop_noise(multipliers, rows, NOISES[i / 2] * largest);
        for (size_t row = 0; row < rows; row++)
            multipliers[row] = -multipliers[row];
        double forgiven = 0;
        Total least = least_value(problem, multipliers, 0, NULL, &forgiven, NULL);
        if (least.value > rounding_of(least) + REACH_OF_A_COLUMN * forgiven * least.magnitude)
            return true;
    }
    return false;
}

static bool is_open(Interval limits, double step) {
    return step == 0 || isinf(step > 0 ? limits.upper : limits.lower);
}

static bool is_ray(const Problem *problem, const double *direction) {
    for (size_t row = 0; row < problem_rows(problem); row++) {
        ProblemRow terms = problem_row(problem, row);
        Total step = {0};
        for (size_t i = 0; i < terms.count; i++)
            add(&step, (long double)terms.items[i].coefficient * direction[terms.items[i].column]);
        if (!has_cancelled(step, CANCELLED_IN_A_RAY) && !is_open(problem_row_limits(problem, row), (double)step.value))
            return false;
    }
    Total slope = {0};
    for (size_t i = 0; i < problem_columns(problem); i++)
        add(&slope, (long double)problem->costs.items[i] * direction[i]);
    return slope.value < 0 && !has_cancelled(slope, CANCELLED_AT_A_POINT);
}

bool certifies_ray(const Problem *problem, double *direction) {
    size_t columns = problem_columns(problem);
    for (Index i = 0; i < columns; i++)
        direction[i] = is_open(problem_interval(problem, i), direction[i]) ? direction[i] : 0;
    double largest = largest_of(direction, columns);
    for (size_t i = 0; i < COUNT_OF(NOISES); i++) {
        drop_noise(direction, columns, NOISES[i] * largest);
        if (is_ray(problem, direction))
            return true;
    }
    return false;
}
