/* A convex model as a linear one, with beside it small convex pieces that tangents can enforce one by one. */
#ifndef ECHELON_NONLINEAR_CONIC_H
#define ECHELON_NONLINEAR_CONIC_H

#include "runtime/backends/problem.h"
#include "runtime/nonlinear/lifting.h"

/* base^2 <= share * scale, where the last two are not negative. */
typedef struct {
    Form written; /* the base in the original's columns */
    Form base;
    Index share;
    Term scale;
} Facet;

typedef struct {
    Lifting lifting;
    Problem problem; /* of the lifted model, and then the tangents */
    VECTOR(Facet) facets;
    Index one; /* a column fixed at 1, which is the first after the original's */
} Conic;

/* Returns false if the model has a piece of any other kind. The caller frees the result either way. */
bool conic_of(const Model *model, Conic *conic);
void conic_free(Conic *conic);

/* Adds the tangents at a point of the original model. With `and_around` there are more, to bound the problem. */
void conic_touch(Conic *conic, const double *values, bool and_around);
/* Adds the tangents that cut off a point of the problem. Returns whether there was any. */
bool conic_separate(Conic *conic, const double *values);

#endif
