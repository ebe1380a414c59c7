/* Geometric programs, which are convex in the logarithms of their variables. */
#ifndef ECHELON_NONLINEAR_GEOMETRIC_H
#define ECHELON_NONLINEAR_GEOMETRIC_H

#include "runtime/nonlinear/factorable.h"

/* The model in logarithms, for the caller to free; or NULL if its objective is not of that kind. Rows that are not of
 * that kind are left out, and so are integers and pairs. */
Model *geometric_model(const Model *model);
/* Solves that. */
Evidence geometric_solve(const Factorable *factorable, const Model *logarithmic, const BackendOptions *options);

#endif
