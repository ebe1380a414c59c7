/* Takes out what an interior-point method cannot digest: fixed variables, rows that have become constant or that leave
 * their variables no room, and linear equalities that follow from others. */
#ifndef ECHELON_BACKENDS_NLP_PRESOLVE_H
#define ECHELON_BACKENDS_NLP_PRESOLVE_H

#include "runtime/backends/backend.h"

/* A bound that a row, which was then dropped, put on a variable. */
typedef struct {
    Index row;
    Bound bound;
    double limit, coefficient;
} Implied;

typedef struct {
    const Model *model;
    double *values; /* these two go by column */
    bool *is_fixed;
    Interval *columns, *rows;     /* the limits of all of them */
    Indices variables, open_rows; /* what is left */
    VECTOR(Implied) implied;
    bool is_infeasible;
} Presolved;

/* `limits` are those of the model's first rows and columns, by BoundKind. The fixed columns get their values. */
Presolved presolve(const Model *model, const Numbers *limits);
/* Given the duals of the open rows at the present point, finds those of the dropped rows and all the reduced costs. */
void presolve_complete_duals(const Presolved *presolved, double *duals, double *reduced_costs);
void presolved_free(Presolved *presolved);

#endif
