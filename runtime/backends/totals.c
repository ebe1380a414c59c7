/* Where whole loads x_j travel in whole carriers n_j, and a row limits their sum,
 *
 *     x_j <= c_j n_j,        a sum_j x_j + ... <= b
 *
 * a branch on one x_j or n_j only hands its fraction to the next, and the bound stays where it was. A branch on
 * sum_j x_j or on sum_j n_j moves it, so each of the two gets an integer column. */
#include "runtime/backends/totals.h"

#include <math.h>

enum { FEWEST_LOADS = 3 };

/* By column: its carrier, or NO_INDEX. */
static Index *find_carriers(const Problem *problem, const IntegerKind *kinds) {
    Index *carriers = memory_allocate(problem_columns(problem), sizeof *carriers);
    for (size_t column = 0; column < problem_columns(problem); column++)
        carriers[column] = NO_INDEX;
    for (size_t row = 0; row < problem_rows(problem); row++) {
        ProblemRow terms = problem_row(problem, row);
        double sign = problem_zero_side(problem, row);
        for (size_t i = 0; i < 2 && terms.count == 2; i++) {
            Term load = terms.items[i], carrier = terms.items[1 - i];
            if (sign * load.coefficient > 0 && -carrier.coefficient / load.coefficient > 1 &&
                kinds[carrier.column] == INTEGER_GENERAL)
                carriers[load.column] = carrier.column;
        }
    }
    return carriers;
}

/* The row's general integers, if all have one coefficient, and carriers in ascending order, hence distinct. */
static Indices loads_in(ProblemRow terms, const IntegerKind *kinds, const Index *carriers) {
    Indices loads = {0};
    double coefficient = 0;
    for (size_t i = 0; i < terms.count; i++) {
        Term term = terms.items[i];
        if (kinds[term.column] != INTEGER_GENERAL)
            continue;
        if (carriers[term.column] == NO_INDEX ||
            (loads.count > 0 &&
             (term.coefficient != coefficient || carriers[term.column] <= carriers[VECTOR_LAST(loads)]))) {
            loads.count = 0;
            break;
        }
        coefficient = term.coefficient;
        VECTOR_PUSH(loads, term.column);
    }
    return loads;
}

static void add_total(Problem *problem, const Indices *parts) {
    Interval range = {0, 0};
    for (size_t i = 0; i < parts->count; i++) {
        Interval part = problem_interval(problem, parts->items[i]);
        range = (Interval){range.lower + part.lower, range.upper + part.upper};
        VECTOR_PUSH(problem->terms, (Term){parts->items[i], 1});
    }
    Index total = problem_add_column(problem, range, 0);
    VECTOR_PUSH(problem->integers, total);
    VECTOR_PUSH(problem->terms, (Term){total, -1});
    problem_end_row(problem, (Interval){0, 0});
}

bool totals_add(Problem *problem) {
    size_t rows = problem_rows(problem);
    IntegerKind *kinds = problem_integer_kinds(problem);
    Index *carriers = find_carriers(problem, kinds);
    for (size_t row = 0; row < rows; row++) {
        Indices parts = loads_in(problem_row(problem, row), kinds, carriers);
        if (parts.count >= FEWEST_LOADS) {
            add_total(problem, &parts);
            for (size_t i = 0; i < parts.count; i++)
                parts.items[i] = carriers[parts.items[i]];
            add_total(problem, &parts);
        }
        VECTOR_FREE(parts);
    }
    free(carriers);
    free(kinds);
    return problem_rows(problem) > rows;
}
