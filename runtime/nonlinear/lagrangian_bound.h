/* The certificate of a convex optimum. */
#ifndef ECHELON_NONLINEAR_LAGRANGIAN_BOUND_H
#define ECHELON_NONLINEAR_LAGRANGIAN_BOUND_H

#include "runtime/backends/backend.h"

/* A lower bound on the minimised objective of a problem_of_whole, without its integers and pairs; or -INFINITY. It is
 * true for any point and any duals, and is tight at an optimum if the Lagrangian there is convex. */
double lagrangian_bound(const Problem *problem, const double *values, const double *duals);

#endif
