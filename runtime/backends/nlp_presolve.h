/* Takes out what an interior-point method cannot digest: fixed variables, rows that have become constant or that leave
 * their variables no room, and linear equalities that follow from others. */
#ifndef ECHELON_BACKENDS_NLP_PRESOLVE_H
#define ECHELON_BACKENDS_NLP_PRESOLVE_H

#include "runtime/backends/backend.h"
#include "runtime/backends/nlp_derivatives.h"

/* A bound that a row, which was then dropped, put on a variable. */
typedef struct {
    Index row;
    Bound bound;
    double limit, coefficient;
} Implied;

typedef struct {
    Smooth *smooth;
    Interval *columns, *rows;     /* the limits of all of them */
    Indices variables, open_rows; /* what is left */
    VECTOR(Implied) implied;
    bool is_infeasible;
} Presolved;

/* `limits` are those of the original's rows and columns, by BoundKind. The fixed variables get their values. */
Presolved presolve(Smooth *smooth, const Model *original, const Numbers *limits);
/* Given the duals of the open rows at the present point, finds those of the dropped rows and all the reduced costs. */
void presolve_complete_duals(const Presolved *presolved, double *duals, double *reduced_costs);
void presolved_free(Presolved *presolved);

#endif
