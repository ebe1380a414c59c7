/* The last step of a search: a linear program with the integers and the pairs fixed, so that no tolerance leaks through
 * a large coefficient. It also gives the duals. */
#ifndef ECHELON_SOLVE_POLISH_H
#define ECHELON_SOLVE_POLISH_H

#include "runtime/backends/backend.h"

/* The evidence has a point of the linear model. It is thrown out if the program is infeasible and there is time to find
 * another. If the program fails, the rounded point stands, for verification to judge. */
void polish(const Model *model, BackendOptions options, Evidence *evidence);

#endif
