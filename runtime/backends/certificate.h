/* Checks what a solver says of a linear program, from vectors that need not be accurate for the result to be true. */
#ifndef ECHELON_BACKENDS_CERTIFICATE_H
#define ECHELON_BACKENDS_CERTIFICATE_H

#include "runtime/backends/problem.h"

/* By how much a point misses the rows, beyond rounding: absolutely, and in a row of large terms relative to them. */
double worst_miss(const Problem *problem, const double *values);
/* How far the row's sum at a point may be from that of the decimal numbers which were meant. */
double row_rounding(const Problem *problem, size_t row, const double *values);
/* A lower bound on the objective, from row multipliers, or -INFINITY. `values` is the point that came with them. */
double certified_bound(const Problem *problem, const double *multipliers, const double *values);
/* The same, and by column what each step from the cheaper bound adds to it. */
double certified_reduced_costs(const Problem *problem, const double *multipliers, const double *values,
                               double *reduced_costs);
/* Whether the multipliers prove that no point satisfies the rows. They may be negated and cleaned to do so. */
bool certifies_infeasible(const Problem *problem, double *multipliers);
/* Whether the objective falls without end along a direction that no row or bound limits. It may be cleaned to do so. */
bool certifies_ray(const Problem *problem, double *direction);

#endif
