/* A model's matrix by columns, as MPS lists it. A share of it is transposed at a time, which saves a copy of the whole.
 */
#ifndef ECHELON_EXPORT_TRANSPOSE_H
#define ECHELON_EXPORT_TRANSPOSE_H

#include "compiler/model/model.h"

typedef struct __attribute__((packed, aligned(4))) {
    Index row; /* the objective's is one past the last */
    double coefficient;
} MatrixCell;

typedef struct {
    const Model *model;
    Form objective;
    Index *starts;     /* by column, and one more for the end; once a column is transposed, its end */
    uint64_t *reaches; /* by block of rows: a bit for each band of columns in which it has a term */
    unsigned band_bits;

    /* The share in hand. */
    Index first, end;
    Index base; /* how many cells come before it */
    VECTOR(MatrixCell) cells;
} Transposer;

Transposer transposer_new(const Model *model, Form objective);
/* Transposes the next share. Returns false if there is none. */
bool transposer_advance(Transposer *transposer);
void transposer_free(Transposer *transposer);

/* The cells of a column of the share in hand, in the order of their rows. */
static inline const MatrixCell *transposer_column(const Transposer *transposer, Index column, size_t *count) {
    Index start = column > 0 ? transposer->starts[column - 1] : 0;
    *count = transposer->starts[column] - start;
    return transposer->cells.items + (start - transposer->base);
}

#endif
