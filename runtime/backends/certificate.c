/* For any y, c'x = y'(Ax) + (c - A'y)'x, and each of the two products has a least value within the bounds of the rows
 * and of the columns (Neumaier and Shcherbina, 2004). With c = 0, a positive least value means that there is no x. */
#include "runtime/backends/certificate.h"

#include <math.h>

/* A reduced cost this small beside its addends counts as 0 where the column has no bound to multiply it by. */
static const double NOISE = 1e-7;

typedef struct {
    double value, magnitude;
} Total;

static void add(Total *total, double addend) {
    total->value += addend;
    total->magnitude += fabs(addend);
}

static void combine_rows(const Problem *problem, const double *multipliers, double sign, Total *bound, Total *reduced) {
    for (size_t row = 0, first = 0; row < problem_rows(problem); first = problem->row_ends.items[row++]) {
        double multiplier = sign * multipliers[row],
               limit = problem->limits[multiplier > 0 ? BOUND_ROW_LOWER : BOUND_ROW_UPPER].items[row];
        if (multiplier == 0 || isinf(limit))
            continue;
        add(bound, multiplier * limit);
        for (size_t i = first; i < problem->row_ends.items[row]; i++)
            add(&reduced[problem->terms.items[i].column], -multiplier * problem->terms.items[i].coefficient);
    }
}

/* Without `values`, the costs are taken as 0. */
static Total least_value(const Problem *problem, const double *multipliers, double sign, const double *values) {
    Total bound = {0}, *reduced = memory_zeroed(problem_columns(problem), sizeof *reduced);
    double largest = 0;
    combine_rows(problem, multipliers, sign, &bound, reduced);
    for (size_t row = 0; row < problem_rows(problem); row++)
        largest = fmax(largest, fabs(multipliers[row]));
    for (Index column = 0; column < problem_columns(problem); column++) {
        add(&reduced[column], values ? problem->costs.items[column] : 0);
        double cost = reduced[column].value,
               limit = problem->limits[cost > 0 ? BOUND_COLUMN_LOWER : BOUND_COLUMN_UPPER].items[column];
        if (isinf(limit) && fabs(cost) <= NOISE * fmax(reduced[column].magnitude, values ? 1 : 1e-4 * largest))
            limit = values ? values[column] : 0;
        add(&bound, cost == 0 ? 0 : cost * limit);
    }
    free(reduced);
    return bound;
}

double certified_bound(const Problem *problem, const double *multipliers, const double *values) {
    return problem->constant + least_value(problem, multipliers, 1, values).value;
}

bool certifies_infeasible(const Problem *problem, const double *multipliers) {
    for (int sign = -1; sign <= 1; sign += 2) {
        Total least = least_value(problem, multipliers, sign, NULL);
        if (least.value > 1e-11 * least.magnitude)
            return true;
    }
    return false;
}
