#include "runtime/backends/problem.h"

#include "compiler/analysis/ranks.h"
#include "compiler/model/players.h"
#include "compiler/model/uncertainty.h"

#include <assert.h>
#include <math.h>
#include <string.h>

Index problem_add_column(Problem *problem, Interval bounds, double cost) {
    VECTOR_PUSH(problem->limits[BOUND_COLUMN_LOWER], bounds.lower);
    VECTOR_PUSH(problem->limits[BOUND_COLUMN_UPPER], bounds.upper);
    VECTOR_PUSH(problem->costs, cost);
    return (Index)problem->costs.count - 1;
}

void problem_end_row(Problem *problem, Interval bounds) {
    VECTOR_PUSH(problem->limits[BOUND_ROW_LOWER], bounds.lower);
    VECTOR_PUSH(problem->limits[BOUND_ROW_UPPER], bounds.upper);
    VECTOR_PUSH(problem->row_ends, (Index)problem->terms.count);
}

ProblemRow problem_row(const Problem *problem, size_t row) {
    size_t start = row > 0 ? problem->row_ends.items[row - 1] : 0, count = problem->row_ends.items[row] - start;
    return (ProblemRow){count > 0 ? problem->terms.items + start : NULL, count};
}

double problem_activity(const Problem *problem, size_t row, const double *values) {
    ProblemRow terms = problem_row(problem, row);
    double activity = 0;
    for (size_t i = 0; i < terms.count; i++)
        activity += terms.items[i].coefficient * values[terms.items[i].column];
    return activity;
}

static void take_objective(Problem *problem, const Model *model) {
    Polynomial value = model->objectives.items[model->objective].value;
    const Term *terms = form_terms(model, value.form);
    double sign = leader_sign(model);
    for (Index i = 0; i < value.form.term_count; i++)
        problem->costs.items[terms[i].column] = sign * terms[i].coefficient;
    problem->constant = sign * value.constant;
}

Problem problem_of(const Model *model) {
    Problem problem = {0};
    for (Index i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        problem_add_column(&problem, (Interval){column->lower, column->upper}, 0);
        if (column->integer)
            VECTOR_PUSH(problem.integers, i);
        problem.has_switches |= column->kind == COLUMN_SWITCH;
    }
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        bool linear = row->form.monomial_count == 0;
        for (Index k = 0; linear && k < row->form.term_count; k++)
            VECTOR_PUSH(problem.terms, form_terms(model, row->form)[k]);
        problem_end_row(&problem, linear ? (Interval){row->lower, row->upper} : (Interval){-INFINITY, INFINITY});
    }
    if (model->objective != NO_INDEX)
        take_objective(&problem, model);
    problem.ranks = branching_ranks(model);
    problem.has_priorities = model_has_priorities(model);
    return problem;
}

static void free_row(Problem *problem, size_t row) {
    assert(problem->limits[BOUND_ROW_LOWER].items && row < problem_rows(problem));
    problem->limits[BOUND_ROW_LOWER].items[row] = -INFINITY;
    problem->limits[BOUND_ROW_UPPER].items[row] = INFINITY;
}

Problem problem_of_certain_rows(const Model *model) {
    Problem problem = problem_of(model);
    for (size_t i = 0; i < model->indicators.count; i++)
        free_row(&problem, model->indicators.items[i].row);
    for (size_t i = 0; i < model->rows.count; i++)
        if (form_is_uncertain(model, model->rows.items[i].form))
            free_row(&problem, i);
    return problem;
}

Problem problem_of_whole(const Model *model) {
    Problem problem = problem_of(model);
    for (size_t row = 0; row < model->rows.count; row++) {
        problem.limits[BOUND_ROW_LOWER].items[row] = model->rows.items[row].lower;
        problem.limits[BOUND_ROW_UPPER].items[row] = model->rows.items[row].upper;
    }
    problem.model = model;
    return problem;
}

/* Every vector of a problem, for the functions that treat them all alike. */
#define EACH_VECTOR(apply)                                                                                             \
    (apply(limits[BOUND_ROW_LOWER]), apply(limits[BOUND_ROW_UPPER]), apply(limits[BOUND_COLUMN_LOWER]),                \
     apply(limits[BOUND_COLUMN_UPPER]), apply(costs), apply(integers), apply(ranks), apply(units), apply(row_ends),    \
     apply(terms), apply(sets))

Problem problem_copy(const Problem *problem) {
    Problem copy = *problem;
#define COPY(vector) VECTOR_COPY(copy.vector, problem->vector)
    EACH_VECTOR(COPY);
    return copy;
}

void problem_free(Problem *problem) {
#define FREE(vector) VECTOR_FREE(problem->vector)
    EACH_VECTOR(FREE);
}

void problem_measure(Problem *problem, const Model *model) {
    if (problem->integers.count > 0)
        problem->ratios = model_ratios(model);
    VECTOR_FREE(problem->units);
    if (problem->ratios.largest > SAFE_RATIO)
        problem->units = column_units(model);
}

static void equilibrate_row(Problem *problem, size_t row, Term *first, const Term *end) {
    Interval sizes = {INFINITY, 0};
    for (Term *term = first; term < end; term++) {
        term->coefficient *= problem->units.items[term->column];
        sizes = (Interval){fmin(sizes.lower, fabs(term->coefficient)), fmax(sizes.upper, fabs(term->coefficient))};
    }
    int exponent = first < end ? ilogb(fmax(1, sqrt(sizes.lower * sizes.upper))) : 0;
    for (Term *term = first; term < end; term++)
        term->coefficient = ldexp(term->coefficient, -exponent);
    for (BoundKind kind = BOUND_ROW_LOWER; kind <= BOUND_ROW_UPPER; kind++)
        problem->limits[kind].items[row] = ldexp(problem->limits[kind].items[row], -exponent);
}

void problem_equilibrate(Problem *problem) {
    for (size_t i = 0; i < problem->units.count; i++) {
        problem->costs.items[i] *= problem->units.items[i];
        problem->limits[BOUND_COLUMN_LOWER].items[i] /= problem->units.items[i];
        problem->limits[BOUND_COLUMN_UPPER].items[i] /= problem->units.items[i];
    }
    for (size_t row = 0, first = 0; problem->units.count > 0 && row < problem_rows(problem);
         first = problem->row_ends.items[row++])
        equilibrate_row(problem, row, problem->terms.items + first,
                        problem->terms.items + problem->row_ends.items[row]);
}

Problem problem_relaxed(const Problem *problem) {
    Problem relaxed = *problem;
    relaxed.integers.count = relaxed.sets.count = 0;
    return relaxed;
}

static void add_stretch(Problem *elastic, double limit, double sign) {
    if (isinf(limit))
        return;
    Index column = problem_add_column(elastic, (Interval){0, INFINITY}, 1);
    VECTOR_PUSH(elastic->terms, (Term){column, sign});
}

Problem problem_elastic(const Problem *problem) {
    Problem elastic = {0};
    for (Index i = 0; i < problem_columns(problem); i++)
        problem_add_column(&elastic, problem_interval(problem, i), 0);
    for (size_t row = 0, i = 0; row < problem_rows(problem); row++) {
        Interval limits = problem_row_limits(problem, row);
        for (; i < problem->row_ends.items[row]; i++)
            VECTOR_PUSH(elastic.terms, problem->terms.items[i]);
        add_stretch(&elastic, limits.lower, 1);
        add_stretch(&elastic, limits.upper, -1);
        problem_end_row(&elastic, limits);
    }
    return elastic;
}

unsigned problem_features(const Problem *problem) {
    return FEATURE_LINEAR | (problem->integers.count > 0 ? FEATURE_INTEGERS : 0) |
           (problem->integers.count > 0 && problem->ratios.of_rows > SAFE_RATIO ? FEATURE_LARGE_M : 0) |
           (problem->sets.count > 0 ? FEATURE_SOS1 : 0) |
           (problem->model && !model_is_linear(problem->model) ? FEATURE_NONLINEAR : 0);
}

double problem_work(const Problem *problem, int iterations) {
    enum { WORK_OF_A_CALL = 20000 };
    double size = (double)(problem->terms.count + problem_rows(problem) + problem_columns(problem));
    return WORK_OF_A_CALL + size * iterations;
}

void problem_add_sets(Problem *problem, const Model *model) {
    for (size_t i = 0; i < 2 * model->pairs.count; i++)
        VECTOR_PUSH(problem->sets, model->pairs.items[i / 2].sides[i % 2].index);
}

void problem_clear_objective(Problem *problem) {
    for (size_t i = 0; i < problem_columns(problem); i++)
        problem->costs.items[i] = 0;
    problem->constant = 0;
}

void problem_tighten(Problem *problem, Bound bound, double value) {
    double *limit = problem_limit(problem, bound);
    *limit = bound_is_lower(bound) ? fmax(*limit, value) : fmin(*limit, value);
}

void problem_fix_column(Problem *problem, Index column, double value) {
    problem_tighten(problem, (Bound){BOUND_COLUMN_LOWER, column}, value);
    problem_tighten(problem, (Bound){BOUND_COLUMN_UPPER, column}, value);
}

void problem_make_tight(Problem *problem, const Model *model, Bound bound) {
    problem_tighten(problem, bound_opposite(bound), bound_limit(model, bound));
}

void problem_fix_choices(Problem *problem, const Model *model, double *values) {
    for (size_t i = 0; i < problem->integers.count; i++) {
        Index column = problem->integers.items[i];
        values[column] = round(values[column]) + 0.0;
        problem_fix_column(problem, column, values[column]);
    }
    for (size_t i = 0; i < model->pairs.count; i++) {
        const Bound *sides = model->pairs.items[i].sides;
        bool second = fabs(bound_slack(model, sides[1], values)) < fabs(bound_slack(model, sides[0], values));
        problem_make_tight(problem, model, sides[second]);
    }
}

bool problem_lift_far_bounds(Problem *problem) {
    bool lifted = false;
    for (size_t i = 0; i < 2 * problem->integers.count; i++) {
        Bound bound = {i % 2 ? BOUND_COLUMN_UPPER : BOUND_COLUMN_LOWER, problem->integers.items[i / 2]};
        double *limit = problem_limit(problem, bound);
        if (isfinite(*limit) && bound_sign(bound) * *limit < -LARGEST_WHOLE) {
            *limit *= INFINITY;
            lifted = true;
        }
    }
    return lifted;
}

bool problem_bounds_integers(const Problem *problem, const double *values) {
    for (size_t i = 0; i < problem->integers.count; i++) {
        Interval range = problem_interval(problem, problem->integers.items[i]);
        double value = round(values[problem->integers.items[i]]);
        if (value < range.lower || value > range.upper)
            return false;
    }
    return true;
}

static bool any_above(const Numbers *lower, const Numbers *upper) {
    for (size_t i = 0; i < lower->count; i++)
        if (lower->items[i] > upper->items[i] + ZERO_TOLERANCE)
            return true;
    return false;
}

bool problem_is_crossed(const Problem *problem) {
    return any_above(&problem->limits[BOUND_ROW_LOWER], &problem->limits[BOUND_ROW_UPPER]) ||
           any_above(&problem->limits[BOUND_COLUMN_LOWER], &problem->limits[BOUND_COLUMN_UPPER]);
}

SavedLimits limits_save(const Problem *problem) {
    SavedLimits saved;
    for (size_t kind = 0; kind < COUNT_OF(saved.limits); kind++)
        VECTOR_COPY(saved.limits[kind], problem->limits[kind]);
    return saved;
}

void problem_take_limits(Problem *problem, const Numbers *limits) {
    for (size_t kind = 0; kind < COUNT_OF(problem->limits); kind++)
        if (limits[kind].count > 0)
            memcpy(problem->limits[kind].items, limits[kind].items, limits[kind].count * sizeof(double));
}

void limits_restore(const SavedLimits *saved, Problem *problem) {
    problem_take_limits(problem, saved->limits);
}

void limits_free(SavedLimits *saved) {
    for (size_t kind = 0; kind < COUNT_OF(saved->limits); kind++)
        VECTOR_FREE(saved->limits[kind]);
}

DenseArrays problem_arrays(const Problem *problem) {
    const Numbers *limits = problem->limits;
    return (DenseArrays){
        (int)problem_rows(problem),    (int)problem_columns(problem),    limits[BOUND_ROW_LOWER].items,
        limits[BOUND_ROW_UPPER].items, limits[BOUND_COLUMN_LOWER].items, limits[BOUND_COLUMN_UPPER].items,
        problem->costs.items};
}

static SparseMatrix matrix_new(size_t lines, size_t count) {
    return (SparseMatrix){(int)lines, memory_zeroed(lines + 2, sizeof(int)), memory_allocate(count, sizeof(int)),
                          memory_allocate(count, sizeof(double))};
}

SparseMatrix matrix_by_row(const Problem *problem, size_t first_row) {
    size_t first = first_row > 0 ? problem->row_ends.items[first_row - 1] : 0;
    SparseMatrix matrix = matrix_new(problem_rows(problem) - first_row, problem->terms.count - first);
    for (size_t row = first_row; row < problem_rows(problem); row++)
        matrix.starts[row - first_row + 1] = (int)(problem->row_ends.items[row] - first);
    for (size_t i = first; i < problem->terms.count; i++) {
        matrix.indices[i - first] = (int)problem->terms.items[i].column;
        matrix.values[i - first] = problem->terms.items[i].coefficient;
    }
    return matrix;
}

SparseMatrix matrix_by_column(const Problem *problem) {
    size_t columns = problem_columns(problem), count = problem->terms.count;
    SparseMatrix matrix = matrix_new(columns, count);
    /* A counting sort. Each start is built one place too high, and filling the column before it moves it down. */
    for (size_t i = 0; i < count; i++)
        matrix.starts[problem->terms.items[i].column + 2]++;
    for (size_t column = 2; column < columns + 2; column++)
        matrix.starts[column] += matrix.starts[column - 1];
    for (size_t row = 0, i = 0; row < problem_rows(problem); row++) {
        for (; i < problem->row_ends.items[row]; i++) {
            int at = matrix.starts[problem->terms.items[i].column + 1]++;
            matrix.indices[at] = (int)row;
            matrix.values[at] = problem->terms.items[i].coefficient;
        }
    }
    return matrix;
}

void matrix_free(SparseMatrix *matrix) {
    free(matrix->starts);
    free(matrix->indices);
    free(matrix->values);
}

Interval problem_cost_sizes(const Problem *problem) {
    double smallest = INFINITY, largest = 0;
    for (size_t i = 0; i < problem_columns(problem); i++) {
        double cost = fabs(problem->costs.items[i]);
        smallest = cost > 0 ? fmin(smallest, cost) : smallest;
        largest = fmax(largest, cost);
    }
    return (Interval){smallest, largest};
}

double problem_dual_tolerance(const Problem *problem) {
    Interval sizes = problem_cost_sizes(problem);
    static const double SHARE_OF_SMALLEST = 1e-3, ROUNDING_OF_LARGEST = 1e-14, LEAST = 1e-18;
    return fmin(SIMPLEX_TOLERANCE,
                fmax(SHARE_OF_SMALLEST * sizes.lower, fmax(ROUNDING_OF_LARGEST * sizes.upper, LEAST)));
}
