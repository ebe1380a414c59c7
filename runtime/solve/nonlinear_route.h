/* The route of a smooth model, and of any for which Ipopt is named. */
#ifndef ECHELON_SOLVE_NONLINEAR_ROUTE_H
#define ECHELON_SOLVE_NONLINEAR_ROUTE_H

#include "runtime/backends/backend.h"

Evidence nonlinear_route_follow(const Model *model, const BackendOptions *options);

#endif
