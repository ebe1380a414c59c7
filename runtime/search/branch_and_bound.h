/* Branch and bound over a linear model's pairs and integers. It needs no big M. */
#ifndef ECHELON_SEARCH_BRANCH_AND_BOUND_H
#define ECHELON_SEARCH_BRANCH_AND_BOUND_H

#include "runtime/backends/backend.h"

/* `problem` is problem_of(model), and is left as it was. The solution is a solver's: minimised, and not verified. */
Solution search_solve(const Model *model, Problem *problem, const BackendOptions *settings);
/* The same, but it gives up after `nodes` relaxations. */
Solution search_briefly(const Model *model, Problem *problem, const BackendOptions *settings, int nodes);

#endif
