/* An expression as a sum of products of powers, multiplied out as far as that goes. */
#ifndef ECHELON_ANALYSIS_SIGNOMIALS_H
#define ECHELON_ANALYSIS_SIGNOMIALS_H

#include "compiler/model/bounds.h"

enum { MOST_POWERS = 12 };

typedef struct {
    double coefficient;
    Index count;
    Term powers[MOST_POWERS]; /* ascending by base, which is a variable or a function of another kind */
} PowerProduct;

typedef VECTOR(PowerProduct) Signomial;

/* A root of a product is a product of roots only if the box, by column, keeps its factors from being negative.
 * Returns false if the result is too long. The caller frees it either way. */
bool signomial_of(const Model *model, Polynomial polynomial, const Interval *box, Signomial *result);

#endif
