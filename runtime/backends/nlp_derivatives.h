/* A model's values, and its exact sparse derivatives by the variables, which are the columns that are no function's. */
#ifndef ECHELON_BACKENDS_NLP_DERIVATIVES_H
#define ECHELON_BACKENDS_NLP_DERIVATIVES_H

#include "compiler/model/model.h"

/* A run of a Smooth's `entries`: the variables that a form depends on, with its slope in each. */
typedef struct {
    size_t first, count;
} Gradient;

typedef struct {
    double slope, bend; /* the curve's two derivatives */
    Gradient argument;
} ChainLink;

typedef struct {
    const Model *model;
    double *values;       /* by column; the caller's */
    const bool *is_fixed; /* likewise; nothing is differentiated by such a column */
    ChainLink *chain;     /* by column, for those of functions */
    VECTOR(Term) entries;
    double *scratch, *adjoints; /* by column; zero between uses */

    Set *places;   /* of the Hessian's lower triangle: pairs of variables */
    Indices slots; /* the place of each addend, in the order in which they come */
    size_t next_slot;
    double *hessian; /* by place, while it is being summed */
} Smooth;

/* For a model whose functions are all curves. */
Smooth smooth_new(const Model *model, double *values, const bool *is_fixed);
void smooth_free(Smooth *smooth);

/* Gives the functions their values and derivatives, at the variables' values. */
void smooth_update(Smooth *smooth);

/* Finds the variables of a form's gradient, which are the same at every point. */
Gradient smooth_add_gradient(Smooth *smooth, Form form);
/* Returns its entries at the present point. */
const Term *smooth_gradient(Smooth *smooth, Form form, Gradient gradient);

/* Of the weighted sum of the forms, which must be the same each time. The first call has no room for values, and finds
 * the places. */
void smooth_hessian(Smooth *smooth, const Form *forms, const double *weights, size_t count, double *values);

#endif
