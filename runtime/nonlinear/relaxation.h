/* The linear relaxation of a nonlinear model. Its rows depend on the bounds, so they are written again at each node. */
#ifndef ECHELON_NONLINEAR_RELAXATION_H
#define ECHELON_NONLINEAR_RELAXATION_H

#include "runtime/backends/lp.h"
#include "runtime/nonlinear/envelopes.h"
#include "runtime/nonlinear/rlt.h"

typedef struct {
    Lifting lifting;
    Rlt rlt;
    Envelopes envelopes;
    Problem problem;  /* the lifted model's rows, the objective as a row, and then those that change */
    Index cutoff_row; /* the objective's; free but while bounds are being tightened */
    Indices factors;  /* the columns that the links' rows depend on */
    bool is_fine;     /* the solves are to be as accurate as they can be */
    Interval *box;    /* room for a bound on each column */
} Relaxation;

/* It has RLT rows if they are few, or raise the first bound. */
Relaxation *relaxation_new(const Model *model, const Watch *watch);
void relaxation_free(Relaxation *relaxation);

/* Propagates bounds, and solves with up to `rounds` rounds of new tangents, until the objective reaches the cutoff. */
LpVerdict relaxation_solve(Relaxation *relaxation, Lp *lp, double cutoff, int rounds);

/* The objective at a point of the original model, or INFINITY if it breaks a row. Fills in the lifted columns. */
double relaxation_judge(const Relaxation *relaxation, double *values);

#endif
