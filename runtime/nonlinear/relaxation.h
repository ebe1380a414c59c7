/* The linear relaxation of a nonlinear model. Its rows depend on the bounds, so they are written again at each node. */
#ifndef ECHELON_NONLINEAR_RELAXATION_H
#define ECHELON_NONLINEAR_RELAXATION_H

#include "runtime/backends/lp.h"
#include "runtime/nonlinear/envelopes.h"
#include "runtime/nonlinear/rlt.h"
#include "runtime/nonlinear/supports.h"

typedef struct {
    Lifting lifting;
    Rlt rlt;
    Envelopes envelopes;
    Supports *supports;
    Problem problem;       /* the lifted model's rows, the objective as a row, and then those that change */
    Index cutoff_row;      /* the objective's; free but while bounds are being tightened */
    Indices factors;       /* the columns that the links' rows depend on */
    bool is_fine;          /* the solves are to be as accurate as they can be */
    bool has_current_rows; /* the last solve got as far as writing them */
    Interval *box;         /* by column: what the last propagation found */
} Relaxation;

/* It has RLT rows if they are few, or raise the first bound. A careful one has none, and only mild numbers. */
Relaxation *relaxation_new(const Model *model, bool is_careful, const Watch *watch);
void relaxation_free(Relaxation *relaxation);

/* Propagates bounds, and solves with up to `rounds` rounds of new tangents, until the objective reaches the cutoff. */
LpVerdict relaxation_solve(Relaxation *relaxation, Lp *lp, double cutoff, int rounds);

/* Moves tangents to the point wherever that cuts it off. Returns whether any moved. */
bool relaxation_refine(Relaxation *relaxation, const double *values);
void relaxation_touch_incumbent(Relaxation *relaxation, const double *values);
/* The least that the objective can be within the box, which needs no program. */
double relaxation_range_bound(const Relaxation *relaxation);

#endif
