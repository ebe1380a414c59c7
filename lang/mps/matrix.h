/* A linear program as an MPS file gives it, with the follower that an AUX file marks in it. */
#ifndef ECHELON_MPS_MATRIX_H
#define ECHELON_MPS_MATRIX_H

#include "lang/syntax/tree.h"

typedef struct {
    Index column;
    double coefficient;
} MatrixEntry;

typedef struct {
    Name name;
    double lower, upper;
    bool is_integer, is_bounded, has_lower; /* the last two: by a line of BOUNDS */
    bool is_followers;
} MatrixColumn;

typedef struct {
    Name name;
    double lower, upper;
    VECTOR(MatrixEntry) entries;
    bool is_followers;
} MatrixRow;

typedef struct {
    MatrixRow row; /* without limits */
    double constant;
    bool maximise;
} MatrixObjective;

/* A zeroed one is empty. */
typedef struct {
    VECTOR(MatrixColumn) columns;
    VECTOR(MatrixRow) rows; /* without those of the type N */
    MatrixObjective leader, follower;
    bool has_follower;
    Indices column_of_atom, row_of_atom; /* the position plus 1, or 0 */
} Matrix;

/* Both return NO_INDEX if there is none of that name. */
Index matrix_find_column(const Matrix *matrix, Atom name);
Index matrix_find_row(const Matrix *matrix, Atom name);
void matrix_clear(Matrix *matrix);

/* The declarations that a model would have for it. */
Statements matrix_statements(const Matrix *matrix, Program *program, Symbols *symbols);

#endif
