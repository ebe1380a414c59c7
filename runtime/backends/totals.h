/* Integer columns for sums of integers, for a search to branch on. */
#ifndef ECHELON_BACKENDS_TOTALS_H
#define ECHELON_BACKENDS_TOTALS_H

#include "runtime/backends/problem.h"

/* Appends the columns and the rows that define them, which cut off no solution. Returns whether it added any. */
bool totals_add(Problem *problem);

#endif
