/* A semidefinite quadratic form as a sum of squares, each of which has a far tighter relaxation than its products. */
#ifndef ECHELON_NONLINEAR_SQUARES_H
#define ECHELON_NONLINEAR_SQUARES_H

#include "compiler/model/model.h"

typedef struct {
    double weight;
    Form base; /* linear */
} Square;

typedef VECTOR(Square) Squares;

/* Writes the form's monomials of degree 2 as the sum of weight * base^2, with the bases stored in the model. Returns
 * none if the form has only squares already, is indefinite, or is too large. */
Squares squares_of(Model *model, Form form);

#endif
