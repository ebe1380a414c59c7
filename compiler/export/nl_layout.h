/* The order that an NL file demands of a model's parts (Gay, "Hooking Your Solver to AMPL", tables 3 to 5).
 *
 * The header only counts what is nonlinear and what is integer, so a reader knows both from positions alone. */
#ifndef ECHELON_EXPORT_NL_LAYOUT_H
#define ECHELON_EXPORT_NL_LAYOUT_H

#include "compiler/model/model.h"

/* Variables lie in this order. The first three kinds are nonlinear, and each is followed by its integers. */
typedef enum {
    NL_IN_BOTH,
    NL_IN_BOTH_INTEGER,
    NL_IN_ROWS,
    NL_IN_ROWS_INTEGER,
    NL_IN_OBJECTIVE,
    NL_IN_OBJECTIVE_INTEGER,
    NL_LINEAR,
    NL_BINARY,
    NL_INTEGER,
    /* A function is a "defined variable", and is numbered after the true ones. */
    NL_FUNCTION_IN_BOTH,
    NL_FUNCTION_IN_ROWS,
    NL_FUNCTION_IN_OBJECTIVE,
    NL_ABSENT,
} NlKind;

typedef struct {
    const Model *model;
    Objective objective; /* zero if the model has none */
    Index *function_of;  /* by column: its function plus 1, or 0 */
    Index *position_of;  /* by column, unless it is absent */
    Indices columns;     /* by position; a function comes after those in its argument */
    Indices rows;        /* by position, with the nonlinear ones first */
    size_t counts[NL_ABSENT];
    size_t variables, nonlinear_rows;
} NlLayout;

/* Takes a model of one level, whose functions are all smooth. */
NlLayout nl_layout(const Model *model);
void nl_layout_free(NlLayout *layout);

/* How many of the form's monomials and terms are not linear in the variables. */
size_t nl_nonlinear_parts(const NlLayout *layout, Form form);
/* A file must have a variable, so that of a model without any has one fixed at 0. */
size_t nl_variables_in_file(const NlLayout *layout);

static inline const Function *nl_function(const NlLayout *layout, Index column) {
    return layout->function_of[column] ? &layout->model->functions.items[layout->function_of[column] - 1] : NULL;
}

#endif
