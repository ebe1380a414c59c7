/* What a linear solver takes: rows, bounds, and costs to minimise. Its bounds and costs may be changed between solves.
 */
#ifndef ECHELON_BACKENDS_PROBLEM_H
#define ECHELON_BACKENDS_PROBLEM_H

#include "compiler/model/bounds.h"

/* A zeroed one is empty. */
typedef struct {
    Numbers limits[4]; /* by BoundKind, and then by row or column */
    Numbers costs;
    double constant;
    Indices integers;
    Indices recourse; /* those of the modeller's integers that are chosen once an outcome is known */
    Indices row_ends; /* in `terms` */
    VECTOR(Term) terms;
    Indices sets; /* columns, two by two, of which at most one may differ from 0 */
} Problem;

static inline size_t problem_rows(const Problem *problem) {
    return problem->row_ends.count;
}

static inline size_t problem_columns(const Problem *problem) {
    return problem->costs.count;
}

static inline double *problem_limit(Problem *problem, Bound bound) {
    return &problem->limits[bound.kind].items[bound.index];
}

static inline Interval problem_interval(const Problem *problem, Index column) {
    return (Interval){problem->limits[BOUND_COLUMN_LOWER].items[column],
                      problem->limits[BOUND_COLUMN_UPPER].items[column]};
}

typedef struct {
    const Term *items;
    size_t count;
} ProblemRow;

typedef enum { INTEGER_NOT, INTEGER_BINARY, INTEGER_GENERAL } IntegerKind;

/* Valid until a term is added. */
ProblemRow problem_row(const Problem *problem, size_t row);
/* 1 for a row that says `<= 0` and no more, -1 for one that says `>= 0`, and 0 for any other. */
double problem_zero_side(const Problem *problem, size_t row);
/* By column, for the caller to free. */
IntegerKind *problem_integer_kinds(const Problem *problem);

/* The model with its objective turned to be minimised. Rows with products are left empty and free, and pairs out. */
Problem problem_of(const Model *model);
/* What the model's objective was multiplied by. */
double problem_sign(const Model *model);
Index problem_add_column(Problem *problem, Interval bounds, double cost);
/* Makes a row of the terms pushed since the last one. */
void problem_end_row(Problem *problem, Interval bounds);
void problem_clear_objective(Problem *problem);
/* Narrows a limit to `value`, unless it is narrower already. */
void problem_tighten(Problem *problem, Bound bound, double value);
/* Makes an inequality of the model hold with equality. */
void problem_make_tight(Problem *problem, const Model *model, Bound bound);
/* Rounds the point's integers and fixes them, and makes the nearer side of each pair tight. */
void problem_fix_choices(Problem *problem, const Model *model, double *values);
/* Whether some lower limit is above its upper one. */
bool problem_is_crossed(const Problem *problem);

/* The reduced cost that the simplex method may take for 0. The usual 1e-7 would pass over a tiny cost, which counts
 * when its column can go far. */
double problem_dual_tolerance(const Problem *problem);
void problem_free(Problem *problem);

/* A copy of a problem's limits, to go back to. */
typedef struct {
    Numbers limits[4];
} SavedLimits;

SavedLimits limits_save(const Problem *problem);
void limits_restore(const SavedLimits *saved, Problem *problem);
void limits_free(SavedLimits *saved);

/* The terms by column, as Clp and CBC load them. */
typedef struct {
    int *starts, *rows;
    double *values;
} Matrix;

Matrix matrix_of(const Problem *problem);
void matrix_free(Matrix *matrix);

#endif
