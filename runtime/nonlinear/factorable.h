/* A smooth model in the form on which proofs are easiest, beside the model as it was given. */
#ifndef ECHELON_NONLINEAR_FACTORABLE_H
#define ECHELON_NONLINEAR_FACTORABLE_H

#include "runtime/backends/backend.h"

typedef struct {
    const Model *given;
    Model *model; /* has the same columns and the same optimum, and more rows */
    VECTOR(Equation)
    definitions; /* the equalities of which it keeps one side, each with the variable that it defines */
} Factorable;

Factorable factorable_of(const Model *given);
void factorable_free(Factorable *factorable);

/* Makes a point whole, within its bounds, and true to the functions and the definitions. Returns the minimised
 * objective there; or INFINITY if a row or a pair of the given model is broken by more than the tolerance. */
double factorable_judge(const Factorable *factorable, double tolerance, double *values);

#endif
