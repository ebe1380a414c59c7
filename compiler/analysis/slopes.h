/* The gradient of a weighted sum of forms at a point, by one backward sweep through the model's curves. */
#ifndef ECHELON_ANALYSIS_SLOPES_H
#define ECHELON_ANALYSIS_SLOPES_H

#include "compiler/model/model.h"

typedef struct {
    double value;
    double magnitude; /* the sum of its addends' sizes, which says how much of it may be rounding error */
    bool is_reached;  /* by the sweep. A 0 that is, times an infinite slope, is not a number */
} ColumnSlope;

/* Adds the weighted form's slope in each column, with the functions' columns taken as independent. */
void slopes_add(const Model *model, Form form, double weight, const double *values, ColumnSlope *slopes);
/* The chain rule: moves the slope in a function's column on to those in its argument. */
void slopes_pass_on(const Model *model, const Function *function, const double *values, ColumnSlope *slopes);
/* By column, for the caller to free: those of the minimised objective less each row times its dual. */
ColumnSlope *slopes_of_lagrangian(const Model *model, const double *duals, const double *values);

#endif
