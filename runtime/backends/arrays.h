/* A linear problem as plain arrays, which C and C++ both read. A missing limit is infinite. */
#ifndef ECHELON_BACKENDS_ARRAYS_H
#define ECHELON_BACKENDS_ARRAYS_H

/* By column, or by row: the entries of line k lie from starts[k] to before starts[k + 1]. */
typedef struct {
    int lines;
    int *starts, *indices;
    double *values;
} SparseMatrix;

typedef struct {
    int rows, columns;
    const double *row_lower, *row_upper, *column_lower, *column_upper, *costs;
} DenseArrays;

#endif
