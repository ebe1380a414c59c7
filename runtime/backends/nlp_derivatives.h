/* A model's values and exact derivatives. Each function's column is read as curve(scale * variable + offset), and an
 * argument that is longer than that gets a variable and a row of its own. So every monomial depends on at most four
 * variables, and the derivatives take time and room in proportion to the model. */
#ifndef ECHELON_BACKENDS_NLP_DERIVATIVES_H
#define ECHELON_BACKENDS_NLP_DERIVATIVES_H

#include "compiler/model/curves.h"

/* How a column depends on a variable, which is any column that is not a function's. */
typedef struct {
    Index variable; /* the column itself, unless it is a function's */
    Curve curve;
    double scale, offset;
    double slope, bend; /* its first two derivatives at the point */
    Index definition;   /* the row `argument - variable = 0`, or NO_INDEX */
} Dependence;

/* One addend of a derivative. A gradient's has no `second`, and a Hessian's lies in the lower triangle. */
typedef struct {
    Index first, second;
    double value;
} Derivative;

typedef VECTOR(Derivative) Derivatives;

typedef struct {
    Model *model; /* the original; a row for each function's column, in their order; and the arguments' rows */
    Dependence *dependences; /* these go by column */
    double *values;
    bool *is_fixed; /* for variables, by which nothing is then differentiated */
} Smooth;

Smooth smooth_of(const Model *original);
void smooth_free(Smooth *smooth);

static inline bool smooth_is_variable(const Smooth *smooth, Index column) {
    return smooth->dependences[column].variable == column;
}

/* Gives a function's column its value and derivatives at the variables' values; and the same for all of them. */
void smooth_update_column(Smooth *smooth, Index column);
void smooth_update(Smooth *smooth);

/* Both append addends, whose places are the same at every point and may repeat. */
void smooth_gradient(const Smooth *smooth, Form form, double weight, Derivatives *out);
void smooth_hessian(const Smooth *smooth, Form form, double weight, Derivatives *out);

#endif
