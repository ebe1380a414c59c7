/* Goals that move in whole steps, because they have only integer variables with whole coefficients. */
#ifndef ECHELON_OBJECTIVES_INTEGER_OBJECTIVES_H
#define ECHELON_OBJECTIVES_INTEGER_OBJECTIVES_H

#include "compiler/model/solution.h"

bool goals_are_whole(const Model *model);
/* A copy in which each goal counts its own steps: it has no constant, and its coefficients have no common divisor. The
 * solvers' tolerances are relative, and would otherwise hide a step of 1 beside a large fixed cost. */
Model *goals_in_steps(const Model *written);
/* Gives a solution of that copy the objective and the bound of the first goal as written. */
void goals_restore_units(const Model *written, Solution *solution);

#endif
