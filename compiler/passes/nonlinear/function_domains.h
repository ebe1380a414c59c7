/* Names the expression that has no value at a point. */
#ifndef ECHELON_NONLINEAR_FUNCTION_DOMAINS_H
#define ECHELON_NONLINEAR_FUNCTION_DOMAINS_H

#include "compiler/model/model.h"
#include "lang/base/diagnostics.h"

/* Warns of the first function whose column is not finite, as "not defined `where`". Returns whether there is one. */
bool domains_warn_at(const Model *model, const double *values, const char *where, Diagnostics *diagnostics);

#endif
