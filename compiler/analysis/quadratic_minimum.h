/* The least value of a quadratic where linear equations hold, or a direction in which it has none. */
#ifndef ECHELON_ANALYSIS_QUADRATIC_MINIMUM_H
#define ECHELON_ANALYSIS_QUADRATIC_MINIMUM_H

#include "compiler/analysis/elimination.h"

typedef enum {
    QUADRATIC_HAS_MINIMUM,
    QUADRATIC_SLOPES_DOWN, /* along a line on which it does not bend */
    QUADRATIC_BENDS_DOWN,
    QUADRATIC_TOO_LARGE,
} QuadraticKind;

typedef struct {
    QuadraticKind kind;
    double least; /* rounded down; -INFINITY without a minimum */
} QuadraticMinimum;

/* Of `sign` times a polynomial of degree 2. `vector` gets, by column, the point of the minimum or else the direction.
 */
QuadraticMinimum quadratic_minimum(const Model *model, Polynomial polynomial, double sign, Elimination *equations,
                                   double *vector);

#endif
