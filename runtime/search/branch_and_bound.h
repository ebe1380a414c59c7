/* Branch and bound over a linear model's pairs and integers. It needs no big M, and prunes only on certificates. */
#ifndef ECHELON_SEARCH_BRANCH_AND_BOUND_H
#define ECHELON_SEARCH_BRANCH_AND_BOUND_H

#include "runtime/backends/backend.h"

/* `problem` is problem_of(model), perhaps with other limits or costs and more rows. It is left as it was. */
Evidence branch_and_bound(const Model *model, Problem *problem, const BackendOptions *options);

#endif
