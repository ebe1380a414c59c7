/* A model solved, or made ready for a file, in the way that its `objective` statement asks for. */
#ifndef ECHELON_OBJECTIVES_OBJECTIVES_H
#define ECHELON_OBJECTIVES_OBJECTIVES_H

#include "runtime/solve/solve.h"

/* As solve_model, which takes only one objective. */
Solution goals_solve(const Model *written, const SolveOptions *options, Diagnostics *diagnostics);

/* Solves the earlier steps, if there are any, and turns the model into that of the last. Returns false after reporting
 * why it could not. */
bool goals_leave_last_step(Model *model, const SolveOptions *options, Diagnostics *diagnostics);

#endif
