#include "runtime/backends/problem.h"

#include "compiler/model/players.h"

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

double problem_zero_side(const Problem *problem, size_t row) {
    double lower = problem->limits[BOUND_ROW_LOWER].items[row], upper = problem->limits[BOUND_ROW_UPPER].items[row];
    return (upper == 0 && isinf(lower)) - (lower == 0 && isinf(upper));
}

IntegerKind *problem_integer_kinds(const Problem *problem) {
    IntegerKind *kinds = memory_zeroed(problem_columns(problem), sizeof *kinds);
    for (size_t i = 0; i < problem->integers.count; i++) {
        Interval range = problem_interval(problem, problem->integers.items[i]);
        kinds[problem->integers.items[i]] = range.lower >= 0 && range.upper <= 1 ? INTEGER_BINARY : INTEGER_GENERAL;
    }
    return kinds;
}

double problem_sign(const Model *model) {
    return model->objective == NO_INDEX ? 1 : objective_sign(&model->objectives.items[model->objective]);
}

static void take_objective(Problem *problem, const Model *model) {
    Polynomial value = model->objectives.items[model->objective].value;
    const Term *terms = form_terms(model, value.form);
    double sign = problem_sign(model);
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
        if (column->integer && column->kind == COLUMN_VARIABLE && column->origin.event != CERTAIN)
            VECTOR_PUSH(problem.recourse, i);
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
    return problem;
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

void problem_make_tight(Problem *problem, const Model *model, Bound bound) {
    problem_tighten(problem, bound_opposite(bound), bound_limit(model, bound));
}

void problem_fix_choices(Problem *problem, const Model *model, double *values) {
    for (size_t i = 0; i < problem->integers.count; i++) {
        Index column = problem->integers.items[i];
        values[column] = round(values[column]) + 0.0;
        problem_tighten(problem, (Bound){BOUND_COLUMN_LOWER, column}, values[column]);
        problem_tighten(problem, (Bound){BOUND_COLUMN_UPPER, column}, values[column]);
    }
    for (size_t i = 0; i < model->pairs.count; i++) {
        const Bound *sides = model->pairs.items[i].sides;
        bool second = fabs(bound_slack(model, sides[1], values)) < fabs(bound_slack(model, sides[0], values));
        problem_make_tight(problem, model, sides[second]);
    }
}

static bool any_above(const Numbers *lower, const Numbers *upper) {
    for (size_t i = 0; i < lower->count; i++)
        if (lower->items[i] > upper->items[i] + 1e-9)
            return true;
    return false;
}

bool problem_is_crossed(const Problem *problem) {
    return any_above(&problem->limits[BOUND_ROW_LOWER], &problem->limits[BOUND_ROW_UPPER]) ||
           any_above(&problem->limits[BOUND_COLUMN_LOWER], &problem->limits[BOUND_COLUMN_UPPER]);
}

void problem_free(Problem *problem) {
    for (size_t kind = 0; kind < COUNT_OF(problem->limits); kind++)
        VECTOR_FREE(problem->limits[kind]);
    VECTOR_FREE(problem->costs);
    VECTOR_FREE(problem->integers);
    VECTOR_FREE(problem->recourse);
    VECTOR_FREE(problem->row_ends);
    VECTOR_FREE(problem->terms);
    VECTOR_FREE(problem->sets);
}

SavedLimits limits_save(const Problem *problem) {
    SavedLimits saved;
    for (size_t kind = 0; kind < COUNT_OF(saved.limits); kind++)
        VECTOR_COPY(saved.limits[kind], problem->limits[kind]);
    return saved;
}

void limits_restore(const SavedLimits *saved, Problem *problem) {
    for (size_t kind = 0; kind < COUNT_OF(saved->limits); kind++)
        if (saved->limits[kind].count > 0)
            memcpy(problem->limits[kind].items, saved->limits[kind].items, saved->limits[kind].count * sizeof(double));
}

void limits_free(SavedLimits *saved) {
    for (size_t kind = 0; kind < COUNT_OF(saved->limits); kind++)
        VECTOR_FREE(saved->limits[kind]);
}

Matrix matrix_of(const Problem *problem) {
    size_t columns = problem_columns(problem), count = problem->terms.count;
    Matrix matrix = {memory_zeroed(columns + 2, sizeof(int)), memory_allocate(count, sizeof(int)),
                     memory_allocate(count, sizeof(double))};
    /* A counting sort. Each start is built one place too high, and filling the column before it moves it down. */
    for (size_t i = 0; i < count; i++)
        matrix.starts[problem->terms.items[i].column + 2]++;
    for (size_t column = 2; column < columns + 2; column++)
        matrix.starts[column] += matrix.starts[column - 1];
    for (size_t row = 0, i = 0; row < problem_rows(problem); row++) {
        for (; i < problem->row_ends.items[row]; i++) {
            int at = matrix.starts[problem->terms.items[i].column + 1]++;
            matrix.rows[at] = (int)row;
            matrix.values[at] = problem->terms.items[i].coefficient;
        }
    }
    return matrix;
}

void matrix_free(Matrix *matrix) {
    free(matrix->starts);
    free(matrix->rows);
    free(matrix->values);
}

double problem_dual_tolerance(const Problem *problem) {
    const double usual = 1e-7;
    double smallest = INFINITY, largest = 0;
    for (size_t i = 0; i < problem_columns(problem); i++) {
        double cost = fabs(problem->costs.items[i]);
        smallest = cost > 0 ? fmin(smallest, cost) : smallest;
        largest = fmax(largest, cost);
    }
    double above_rounding = fmax(1e-14 * largest, 1e-18);
    return fmin(usual, fmax(1e-3 * smallest, above_rounding));
}
