/* Outer approximation, for convex models with cones. */
#ifndef ECHELON_NONLINEAR_OUTER_APPROXIMATION_H
#define ECHELON_NONLINEAR_OUTER_APPROXIMATION_H

#include "runtime/nonlinear/conic.h"
#include "runtime/nonlinear/factorable.h"

/* `conic` is that of the model, and gains tangents. */
Evidence outer_approximation(const Factorable *factorable, Conic *conic, const BackendOptions *options);

#endif
