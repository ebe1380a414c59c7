/* Judging and tidying a point of a smooth model. */
#ifndef ECHELON_NONLINEAR_NLP_POINTS_H
#define ECHELON_NONLINEAR_NLP_POINTS_H

#include "runtime/backends/backend.h"

/* Computes the functions' columns, and returns the minimised objective; or INFINITY if a row is broken. */
double point_objective(const Model *model, double *values);
/* Moves the values that an interior-point method left a hair from a bound onto it, unless that does harm. */
void point_snap(const Model *model, Solution *solution);
/* Whether a point where Ipopt stopped, with its duals, would be an optimum if the model were convex. */
bool point_is_stationary(const Model *model, const Numbers *limits, const Solution *solution);

#endif
