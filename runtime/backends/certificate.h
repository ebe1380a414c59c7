/* Checks a solver's claim from its row multipliers, which need not be accurate for the result to be true. */
#ifndef ECHELON_BACKENDS_CERTIFICATE_H
#define ECHELON_BACKENDS_CERTIFICATE_H

#include "runtime/backends/problem.h"

/* A lower bound on the objective. `values` is the point that the solver found. */
double certified_bound(const Problem *problem, const double *multipliers, const double *values);
/* Whether the multipliers, or their negatives, prove that no point satisfies the rows. */
bool certifies_infeasible(const Problem *problem, const double *multipliers);

#endif
