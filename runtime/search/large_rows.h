/* Rows that are outside the safe range, as the indicators that they really are. Their large terms of integers are taken
 * out of the linear program, and move the row's sides by the least that they can be within the integers' present
 * bounds:
 *
 *     a'x + M y <= b        becomes        a'x <= b - M (the lower bound of y)
 *
 * That relaxes the row while y is open, and is exact once it is fixed. No M is left to magnify a tolerance. */
#ifndef ECHELON_SEARCH_LARGE_ROWS_H
#define ECHELON_SEARCH_LARGE_ROWS_H

#include "runtime/backends/evidence.h"
#include "runtime/backends/problem.h"

typedef struct LargeRows LargeRows;

/* `whole` is problem_of(model), or has more rows, and must outlive the result. NULL if there is no such row. */
LargeRows *large_rows_new(const Model *model, const Problem *whole);
/* Accepts NULL. */
void large_rows_free(LargeRows *large);

/* The problem without those terms, for the limits that the whole has now. It is always at the same address. */
const Problem *large_rows_update(LargeRows *large);

/* A row that a point breaks, by the integer whose change would mend it most. */
typedef struct {
    Index column;
    bool must_rise;
    double miss;
} Breach;

typedef VECTOR(Breach) Breaches;

/* The caller frees the list. */
Breaches large_rows_breaches(const LargeRows *large, const double *values);
/* Counts the missing terms into the reduced costs of an optimum. */
void large_rows_complete_duals(const LargeRows *large, Evidence *evidence);

#endif
