/* Checks a point on the model as written, trusting neither the passes nor the solvers. */
#ifndef ECHELON_SOLVE_VERIFY_H
#define ECHELON_SOLVE_VERIFY_H

#include "compiler/model/bounds.h"
#include "compiler/model/solution.h"

/* A violation is measured against max(1, the largest term of its row). */
#define VERIFY_TOLERANCE 1e-6

/* Fills in the solution's max_violation and followers. Returns whether its values satisfy every row, bound, integer,
 * pair and indicator, and leave no follower a better answer. Functions' columns are computed afresh. Unless `game` is
 * NULL, followers are solved again in that linear form of the model, whose columns the values must cover. */
bool verify(const Model *written, const Model *game, Solution *solution);

/* Of any row, bound, integer or pair, once the functions' columns have their values. */
double worst_violation(const Model *model, const double *values);
/* How far a point is inside an inequality, relative to its size, with fuzzy and robust parameters counted against it.
 */
double scaled_slack(const Model *model, Bound bound, const double *values);
/* By row: whether an indicator switches it off. The caller frees the array. */
bool *rows_excused(const Model *model, const double *values);

#endif
