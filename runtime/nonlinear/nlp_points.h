/* Judging and tidying a point of a smooth model. */
#ifndef ECHELON_NONLINEAR_NLP_POINTS_H
#define ECHELON_NONLINEAR_NLP_POINTS_H

#include "runtime/backends/backend.h"

/* Ipopt's answer to a problem_of_whole, with its integers taken as continuous. `start` may be NULL. */
Evidence point_solve_locally(const Problem *problem, const double *start, size_t iterations, BackendOptions options);

/* Computes the functions' columns, and returns the minimised objective; or INFINITY if a row is broken. */
double point_objective(const Model *model, double *values);
/* Moves the values that an interior-point method left a hair from a bound onto it, unless that does harm. */
void point_snap(const Model *model, Evidence *evidence);
/* Whether a point where Ipopt stopped, with its duals, would be an optimum if the model were convex. */
bool point_is_stationary(const Model *model, const Numbers *limits, const Evidence *evidence);

#endif
