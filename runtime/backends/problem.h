/* What a linear solver takes: rows, bounds, and costs to minimise. Its bounds and costs may be changed between solves.
 */
#ifndef ECHELON_BACKENDS_PROBLEM_H
#define ECHELON_BACKENDS_PROBLEM_H

#include "compiler/analysis/safe_range.h"
#include "compiler/model/bounds.h"
#include "runtime/backends/arrays.h"

/* A zeroed one is empty. */
typedef struct {
    Numbers limits[4]; /* by BoundKind, and then by row or column */
    Numbers costs;
    double constant;
    Indices integers;
    Indices ranks;       /* by column, or empty: a search branches on the integers of the highest rank first */
    Ratios ratios;       /* all 0 until problem_measure */
    Numbers units;       /* by column, if it has measured a large coefficient of an integer; otherwise empty */
    bool has_switches;   /* binaries that decide pairs */
    bool has_priorities; /* of the modeller's */
    Indices row_ends;    /* in `terms` */
    VECTOR(Term) terms;
    Indices sets;       /* columns, two by two, of which at most one may differ from 0 */
    const Model *model; /* if the problem stands for all of it, with its products and functions; otherwise NULL */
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

static inline Interval problem_row_limits(const Problem *problem, size_t row) {
    return (Interval){problem->limits[BOUND_ROW_LOWER].items[row], problem->limits[BOUND_ROW_UPPER].items[row]};
}

typedef struct {
    const Term *items;
    size_t count;
} ProblemRow;

/* Valid until a term is added. */
ProblemRow problem_row(const Problem *problem, size_t row);
double problem_activity(const Problem *problem, size_t row, const double *values);

/* The model with its objective turned to be minimised. Rows with products are left empty and free, and pairs out. */
Problem problem_of(const Model *model);
/* The same, with only the rows that must always hold just as they stand: none of an indicator's, or with uncertain
 * data. */
Problem problem_of_certain_rows(const Model *model);
/* All of the model, for a back end that reads its products and functions. Its pairs are left out all the same. */
Problem problem_of_whole(const Model *model);
/* Finds how near the problem of this model is to the end of the safe range. */
void problem_measure(Problem *problem, const Model *model);
Problem problem_copy(const Problem *problem);
/* Divides each column by its unit, if they have any, and brings the rows to an ordinary size. */
void problem_equilibrate(Problem *problem);
/* The same without its integers and sets. It shares the arrays, and so is not to be freed. */
Problem problem_relaxed(const Problem *problem);
/* A copy in which each side of a row may give way, at a cost of 1 for each unit, and nothing else has a cost. */
Problem problem_elastic(const Problem *problem);
/* Of Feature. */
unsigned problem_features(const Problem *problem);
/* Of so many iterations of the simplex method in one call, on a Watch's clock. */
double problem_work(const Problem *problem, int iterations);
Index problem_add_column(Problem *problem, Interval bounds, double cost);
/* Makes a row of the terms pushed since the last one. */
void problem_end_row(Problem *problem, Interval bounds);
/* Takes the model's pairs, whose sides must be columns at 0, as sets. */
void problem_add_sets(Problem *problem, const Model *model);
void problem_clear_objective(Problem *problem);
/* The least and the greatest size of the costs that are not 0; INFINITY and 0 if there are none. */
Interval problem_cost_sizes(const Problem *problem);
void problem_fix_column(Problem *problem, Index column, double value);
/* By BoundKind, for its first rows and columns or all of them. */
void problem_take_limits(Problem *problem, const Numbers *limits);
/* Narrows a limit to `value`, unless it is narrower already. */
void problem_tighten(Problem *problem, Bound bound, double value);
/* Makes an inequality of the model hold with equality. */
void problem_make_tight(Problem *problem, const Model *model, Bound bound);
/* Rounds the point's integers and fixes them, and makes the nearer side of each pair tight. */
void problem_fix_choices(Problem *problem, const Model *model, double *values);
/* Drops the integers' bounds that lie beyond LARGEST_WHOLE, and returns whether there were any. */
bool problem_lift_far_bounds(Problem *problem);
/* Whether the point's integers are within their bounds. */
bool problem_bounds_integers(const Problem *problem, const double *values);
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

/* As solvers load them. The arrays are the problem's own, and a matrix is the caller's. */
DenseArrays problem_arrays(const Problem *problem);
SparseMatrix matrix_by_column(const Problem *problem);
SparseMatrix matrix_by_row(const Problem *problem, size_t first_row);
void matrix_free(SparseMatrix *matrix);

#endif
