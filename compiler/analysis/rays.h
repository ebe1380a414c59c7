/* The certificate of an unbounded nonlinear model. */
#ifndef ECHELON_ANALYSIS_RAYS_H
#define ECHELON_ANALYSIS_RAYS_H

#include "compiler/model/model.h"

/* Whether, far enough along the ray from a solution, every point is a solution and the objective improves without end.
 * Both go by column. The direction may be rough: what a bound stops, or is tiny, is left out of it. */
bool ray_is_endless(const Model *model, const double *solution, const double *direction);

#endif
