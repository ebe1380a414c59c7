/* Outer approximation, for convex models with cones. */
#ifndef ECHELON_NONLINEAR_OUTER_APPROXIMATION_H
#define ECHELON_NONLINEAR_OUTER_APPROXIMATION_H

#include "runtime/backends/backend.h"
#include "runtime/nonlinear/conic.h"

/* `conic` is that of the model, and gains tangents. */
Evidence outer_approximation(const Model *model, Conic *conic, const BackendOptions *options);

#endif
