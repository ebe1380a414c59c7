/* Sums of squares, and the second-order cones that they make. */
#ifndef ECHELON_ANALYSIS_CONES_H
#define ECHELON_ANALYSIS_CONES_H

#include "compiler/analysis/subspace.h"
#include "compiler/model/bounds.h"

/* squares <= factors[0] * factors[1], where neither factor is negative. The squares are a semidefinite quadratic form,
 * in which the column after the model's last stands for the number 1. */
typedef struct {
    Monomials squares;
    Term factors[2];
} Cone;

typedef VECTOR(Cone) Cones;

/* Whether `sign` times a sum of monomials of any degree is a sum of squares of linear expressions in variables. */
bool is_sum_of_squares(const Model *model, Monomials parts, double sign);

/* The cone of t = sqrt(a sum of squares), or of a row such as x^2 + y^2 <= z^2 or x^2 + 1 <= y z. If there is one, the
 * caller frees its squares. */
bool cone_of_function(const Model *model, const Function *function, Cone *cone);
bool cone_of_row(const Model *model, const Row *row, const Interval *ranges, Cone *cone);

/* The terms, the monomials and the constant, all as monomials. The caller frees them. */
Monomials polynomial_parts(const Model *model, Polynomial polynomial);

#endif
