/* Integer columns for sums of integers, for a search to branch on. */
#ifndef ECHELON_SOLVERS_TOTALS_H
#define ECHELON_SOLVERS_TOTALS_H

#include "runtime/solvers/problem.h"

/* Appends the columns and the rows that define them, which cut off no solution. Returns whether it added any. */
bool totals_add(Problem *problem);

#endif
