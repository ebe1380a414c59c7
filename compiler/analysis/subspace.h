/* Whether a quadratic form is convex along the directions that linear equalities leave open. */
#ifndef ECHELON_ANALYSIS_SUBSPACE_H
#define ECHELON_ANALYSIS_SUBSPACE_H

#include "compiler/analysis/elimination.h"
#include "compiler/analysis/quadratic_convexity.h"

typedef VECTOR(Monomial) Monomials;

/* Keeps the directions to those in which the sum of the terms does not change. */
void subspace_add(Elimination *equalities, const Term *terms, size_t count);

/* Of `sign` times a sum of monomials of degree 2, which may repeat. `equalities` may be NULL. */
Curvature subspace_curvature(Monomials quadratic, double sign, Elimination *equalities);

#endif
