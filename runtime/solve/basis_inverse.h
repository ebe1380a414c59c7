/* The inverse of a simplex basis in product form (Dantzig and Orchard-Hays): one elimination step for each column. */
#ifndef ECHELON_SOLVE_BASIS_INVERSE_H
#define ECHELON_SOLVE_BASIS_INVERSE_H

#include "compiler/model/model.h"
#include "lang/base/watch.h"

typedef struct {
    Index row;
    double pivot;
    size_t end; /* of its other entries */
} EtaStep;

/* A sparse column: each term's `column` is a row of the basis. */
typedef struct {
    const Term *terms;
    size_t count;
} SparseColumn;

/* A zeroed one is empty. */
typedef struct {
    size_t size;
    VECTOR(EtaStep) steps;
    VECTOR(Term) entries;
    Indices column_of_row; /* the column whose pivot is in that row */
} Inverse;

/* Takes a square matrix. Returns false if it is singular, or the watch says stop. */
bool inverse_build(Inverse *inverse, const SparseColumn *columns, size_t size, const Watch *watch);
/* Finds the weights that combine the columns into `wanted`. That of column_of_row[i] goes into weights[i]. */
void inverse_solve(const Inverse *inverse, SparseColumn wanted, double *weights);
void inverse_free(Inverse *inverse);

#endif
