/* Whether a follower's objective is convex in its own decisions, whatever the other players choose. */
#ifndef ECHELON_BILEVEL_FOLLOWER_CURVATURE_H
#define ECHELON_BILEVEL_FOLLOWER_CURVATURE_H

#include "compiler/analysis/quadratic_convexity.h"
#include "compiler/model/bounds.h"
#include "compiler/model/players.h"

/* For an objective of degree at most 2 in those decisions. `declared` holds the columns' bounds. Unless it is convex,
 * *culprit is one of its monomials to blame. */
Curvature follower_curvature(const Model *model, const FollowerProblem *problem, const Interval *declared,
                             Monomial *culprit);

#endif
