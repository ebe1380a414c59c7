/* Whether a quadratic form is convex. */
#ifndef ECHELON_ANALYSIS_QUADRATIC_CONVEXITY_H
#define ECHELON_ANALYSIS_QUADRATIC_CONVEXITY_H

#include "compiler/model/model.h"

/* The most columns that products may link into one block, unless the squares outweigh the products. */
enum { CONVEXITY_BLOCK_LIMIT = 2000 };

typedef enum { CURVATURE_CONVEX, CURVATURE_NOT_CONVEX, CURVATURE_TOO_LARGE } Curvature;

/* Of a sum of monomials of degree 2. Unless it is convex, *culprit is the position of a monomial to blame. */
Curvature quadratic_curvature(const Monomial *monomials, size_t count, size_t *culprit);

#endif
