/* Hands a reformulated model to the engine that suits it: Clp, CBC, Ipopt, or a search. */
#ifndef ECHELON_SOLVE_ROUTE_H
#define ECHELON_SOLVE_ROUTE_H

#include "runtime/backends/backend.h"

/* With `pairs_as_sets`, the pairs are left to CBC. The solution is a solver's: minimised, and not verified. A point
 * with integers or pairs comes with the duals of the linear program that is left when those are fixed. */
Solution engine_solve(const Model *model, bool pairs_as_sets, const BackendOptions *settings);

#endif
