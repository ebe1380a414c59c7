/* Once secants hold the followers to their optima, the switches of their pairs add little but branches. So the problem
 * is first solved with only the modeller's integers, which gives a bound, and then with those fixed, which gives a
 * point. */
#ifndef ECHELON_SEARCH_REHEARSAL_H
#define ECHELON_SEARCH_REHEARSAL_H

#include "runtime/solvers/solver.h"

/* Optimal if the point meets the bound. Otherwise it has whichever of the two was found. */
Solution rehearse(const Model *model, Problem *problem, const Settings *settings);

#endif
