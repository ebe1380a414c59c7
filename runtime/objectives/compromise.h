/* The compromise between several objectives of Torabi and Hassini (2008). */
#ifndef ECHELON_OBJECTIVES_COMPROMISE_H
#define ECHELON_OBJECTIVES_COMPROMISE_H

#include "runtime/objectives/held_solve.h"

/* The objective is the aggregate satisfaction. A solution with a point has its pay-off table and satisfactions. */
Solution compromise_solve(const HeldSolve *held);
/* Solves the pay-off table, and returns the model that is left; or NULL if `outcome` has no point. The caller frees
 * both. */
Model *compromise_last_model(const HeldSolve *held, Solution *outcome);

#endif
