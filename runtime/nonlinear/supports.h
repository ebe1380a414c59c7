/* Tangent planes of the convex pieces. Like an envelope, each piece always has the same number of rows. */
#ifndef ECHELON_NONLINEAR_SUPPORTS_H
#define ECHELON_NONLINEAR_SUPPORTS_H

#include "runtime/backends/problem.h"
#include "runtime/nonlinear/lifting.h"

typedef struct Supports Supports;

/* `model` is the one that was lifted. */
Supports *supports_new(const Lifting *lifting, const Model *model);
void supports_free(Supports *supports);

void supports_write(const Supports *supports, Problem *problem);
/* Moves a plane to the point wherever that cuts it off. Returns whether any moved. */
bool supports_refine(Supports *supports, const double *values);
void supports_touch_incumbent(Supports *supports, const double *values);

#endif
