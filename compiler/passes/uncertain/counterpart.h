/* What the fuzzy and the robust pass share. Each puts its members at their central values, and then keeps a row's form
 * a margin away from the row's bounds. */
#ifndef ECHELON_UNCERTAIN_COUNTERPART_H
#define ECHELON_UNCERTAIN_COUNTERPART_H

#include "compiler/model/accumulator.h"
#include "compiler/model/uncertainty.h"
#include "compiler/passes/common/pass.h"

/* A member p of a form, and the y that multiplies it. */
typedef struct {
    const Uncertain *member;
    Polynomial factor;
} Coefficient;

typedef struct {
    Model *model;
    bool fuzzy;
    Interval *ranges;
    Accumulator sum;
    Set *sized;    /* the pairs of a column and an owner that have an absolute value already */
    Indices sizes; /* and those values' columns */
    Splits *splits;

    /* The row or objective in hand. */
    Origin origin;
    Index owner;
    VECTOR(Coefficient) coefficients; /* of members whose width is not 0, ordered by parameter */
} Counterpart;

bool has_uncertainty(const Model *model, bool fuzzy);
Counterpart counterpart_new(Reformulation *reformulation, bool fuzzy);
/* Gives the second half of each split row what the first has, and frees the counterpart. */
void counterpart_finish(Counterpart *counterpart);

/* The dual of a split row is the sum of its halves' duals. */
void counterpart_join_halves(const Splits *splits, Solution *solution);

/* Puts the members at their central values. */
Polynomial counterpart_centre(Counterpart *counterpart, Polynomial polynomial);
/* Collects the coefficients of a row's or an objective's form. Returns whether it has any member at all. */
bool counterpart_take_up(Counterpart *counterpart, Form form, Origin origin, Index owner);
/* Adds scale * width * |y| to the sum. That takes a function only where declared bounds do not give the sign of y. */
void counterpart_add_swing(Counterpart *counterpart, const Coefficient *coefficient, double scale);
/* Rewrites the row with the sum as its margin. If both its sides need a margin that varies, it is split in two. */
void counterpart_rewrite_row(Counterpart *counterpart, Index index);

#endif
