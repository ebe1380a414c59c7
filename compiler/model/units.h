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
/* The power of two that brings an objective of only small coefficients to an ordinary size; 0 for any other. */
int objective_growth(const Model *model, const Objective *objective);
/* What the gap of the objective to optimise is measured against, at the least: 1, unless that objective grows. */
double objective_unit(const Model *model);

/* A row at a point, and what a miss is measured against there. */
typedef struct {
    long double value;
    /* Its largest term whose value is in doubt, as that of an integer or of a column at its bound is not; and at least
     * its unit, which is 1 unless all its coefficients are small. */
    double scale;
    double rounding; /* a few units in the last place of its terms */
} RowValue;

RowValue row_evaluate(const Model *model, const Row *row, const double *values);
/* A miss as a share of the scale, once rounding is forgiven. */
double row_miss(RowValue row, long double miss);

#endif
