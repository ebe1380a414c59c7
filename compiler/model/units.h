/* The size of a row's numbers, against which its tolerance is measured and by which it is scaled. */
#ifndef ECHELON_MODEL_UNITS_H
#define ECHELON_MODEL_UNITS_H

#include "compiler/model/bounds.h"

typedef struct {
    Interval coefficients, sides; /* the least and the greatest size of those that are neither 0 nor infinite */
} RowSizes;

/* A fuzzy or robust parameter counts as part of it. */
double nominal_coefficient(const Model *model, Monomial part);
RowSizes row_sizes(const Model *model, const Row *row);
/* The power of two that brings a row of only small coefficients to an ordinary size; 0 for any other row. */
int row_growth(RowSizes sizes);
/* What a tolerance is measured against at a point: the row's largest term, and at least its own unit, which is 1 unless
 * all its coefficients are small. */
double row_scale(const Model *model, const Row *row, const double *values);

#endif
