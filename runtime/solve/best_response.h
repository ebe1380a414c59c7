/* Solves a follower again, with the others' decisions fixed. */
#ifndef ECHELON_SOLVE_BEST_RESPONSE_H
#define ECHELON_SOLVE_BEST_RESPONSE_H

#include "compiler/model/players.h"

/* The most that the follower can improve its objective from a feasible point: exact if the objective is linear in its
 * decisions, and otherwise an upper bound that is 0 at an optimum. INFINITY if there is no bound. */
double response_gain(const Model *model, const FollowerProblem *problem, const double *values);

#endif
