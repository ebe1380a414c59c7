/* Finds out whether a heavy weight on `mad` has made a solution waste money. */
#ifndef ECHELON_OBJECTIVES_MAD_DOMINANCE_H
#define ECHELON_OBJECTIVES_MAD_DOMINANCE_H

#include "runtime/solve/solve.h"

/* Warns if it has. That takes one more solve, but only where a weight is above 0.5. */
void mad_check_dominance(const Model *written, const Solution *solution, const SolveOptions *options,
                         Diagnostics *diagnostics);

#endif
