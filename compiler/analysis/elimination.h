/* Sparse Gaussian elimination of linear equations, one at a time. */
#ifndef ECHELON_ANALYSIS_ELIMINATION_H
#define ECHELON_ANALYSIS_ELIMINATION_H

#include "compiler/model/model.h"

/* sum terms + constant, in which a column may repeat. A zeroed one is 0. */
typedef struct {
    VECTOR(Term) terms;
    double constant;
} Affine;

typedef struct Elimination Elimination;

/* A column that is `kept` is solved for only in an equation that has no other kind. `kept` may be NULL, and must
 * otherwise outlive the elimination. */
Elimination *elimination_new(size_t columns, const bool *kept);
/* Accepts NULL. */
void elimination_free(Elimination *elimination);

/* Takes in `equation = 0`, and leaves it reduced. Returns false if the earlier equations imply it or contradict it:
 * then only its constant is left. Once fill-in has grown past a limit, an equation is passed over as if it were new. */
bool elimination_add(Elimination *elimination, Affine *equation);
/* Rewrites the sum without the columns that were solved for, and without repeats. */
void elimination_reduce(Elimination *elimination, Affine *sum);

#endif
