/* Explains an infeasible model by a set of rows and bounds that cannot all hold, though they can without any one. */
#ifndef ECHELON_SOLVE_CONFLICT_H
#define ECHELON_SOLVE_CONFLICT_H

#include "compiler/model/solution.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

/* Decides whether a model without an objective has a solution: STATUS_INFEASIBLE and STATUS_UNKNOWN say what they
 * say, and any other status that it has. */
typedef Status FeasibilityTest(const Model *model, const Watch *watch);

/* Fills in the solution's conflict. A row stands in it once, for both its sides. If only the followers' optimality
 * makes the model infeasible, the conflict holds what is the leader's, and the followers that have a part. The watch
 * shows the work of the solve. */
void conflict_find(const Model *written, FeasibilityTest *test, const Watch *watch, Solution *solution,
                   Diagnostics *diagnostics);

#endif
