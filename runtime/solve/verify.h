/* Checks a point on the model as written, trusting neither the passes nor the solvers. */
#ifndef ECHELON_SOLVE_VERIFY_H
#define ECHELON_SOLVE_VERIFY_H

#include "compiler/model/bounds.h"
#include "runtime/solve/game_route.h"

typedef struct {
    bool holds; /* every row, bound, integer, pair and indicator does, and no follower has a better answer */
    double max_violation;
    FollowerResults followers; /* for the caller to free */
} Verification;

/* Integers are rounded, values are put within their bounds, and functions' columns are computed afresh. Unless `game`
 * is NULL, followers are solved again in that form of the model, whose columns the values must cover. `beyond` is NULL
 * if they are all convex. */
Verification verify(const Model *written, const Model *game, const GameRoute *beyond, double *values);

/* How far a point is inside an inequality, relative to its size, with fuzzy and robust parameters counted against it.
 */
double scaled_slack(const Model *model, Bound bound, const double *values);
/* By row: whether an indicator switches it off. The caller frees the array. */
bool *rows_excused(const Model *model, const double *values);

#endif
