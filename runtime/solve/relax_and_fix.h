/* Once secants hold the followers to their optima, the switches of their pairs add little but branches. So the problem
 * is first solved with only the modeller's integers, which gives a bound, and then with those fixed, which gives a
 * point. */
#ifndef ECHELON_SOLVE_RELAX_AND_FIX_H
#define ECHELON_SOLVE_RELAX_AND_FIX_H

#include "runtime/backends/backend.h"

/* Optimal if the point meets the bound. Otherwise it has whichever of the two was found. */
Solution rehearse(const Model *model, Problem *problem, const BackendOptions *settings);

#endif
