/* The size of a nonlinear objective, which its coefficients do not tell: p^24 (1 - p)^36 is never above 1e-17. */
#ifndef ECHELON_NONLINEAR_FLATNESS_H
#define ECHELON_NONLINEAR_FLATNESS_H

#include "runtime/backends/evidence.h"

/* The power of two that brings the objective to an ordinary size around the evidence's point. It is 0 if the gap means
 * something there as it is. */
int flatness_of(const Model *model, const Evidence *evidence, double gap);

#endif
