/* Rows of the reformulation-linearisation technique of Sherali and Adams. */
#ifndef ECHELON_NONLINEAR_RLT_H
#define ECHELON_NONLINEAR_RLT_H

#include "compiler/model/accumulator.h"
#include "runtime/backends/problem.h"
#include "runtime/nonlinear/lifting.h"

/* A linear row that is multiplied by a column. */
typedef struct {
    Index row, column;
    Form products; /* the row's form times the column, in lifted columns */
} RowProduct;

typedef struct {
    const Model *model;
    VECTOR(RowProduct) list;
    Accumulator sum;
} Rlt;

/* Chooses among the original's linear rows, and adds the links that they need. */
Rlt rlt_new(Lifting *lifting, const Model *original);
void rlt_free(Rlt *rlt);

/* Appends the rows, for the problem's present bounds; always the same number. */
void rlt_write(Rlt *rlt, Problem *problem);

#endif
