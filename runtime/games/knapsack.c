#include "runtime/games/knapsack.h"

#include "compiler/model/outward.h"

/* Of the table, which has a cell for each item and each capacity. */
enum { MOST_CELLS = 4000000 };

static bool allows(const Problem *problem, size_t row, double activity) {
    Interval limits = problem_row_limits(problem, row);
    return fabs(activity - interval_clamp(limits, activity)) <= SIMPLEX_TOLERANCE;
}

bool knapsack_of(const Problem *problem, Knapsack *knapsack) {
    bool fits = problem->integers.count == problem_columns(problem);
    for (Index i = 0; fits && i < problem_columns(problem); i++)
        fits = problem_interval(problem, i).lower == 0 && problem_interval(problem, i).upper == 1;
    *knapsack = (Knapsack){problem, NOT_FOUND, 0};
    for (size_t row = 0; fits && row < problem_rows(problem); row++) {
        ProblemRow terms = problem_row(problem, row);
        fits = allows(problem, row, 0) && (terms.count <= 1 || knapsack->row == NOT_FOUND);
        knapsack->row = terms.count > 1 ? row : knapsack->row;
        for (size_t i = 0; fits && terms.count > 1 && i < terms.count; i++)
            fits = terms.items[i].coefficient > 0 && terms.items[i].coefficient == round(terms.items[i].coefficient);
    }
    if (!fits || knapsack->row == NOT_FOUND)
        return false;
    double capacity = floor(problem_row_limits(problem, knapsack->row).upper + SIMPLEX_TOLERANCE);
    if (!((capacity + 1) * (double)problem_columns(problem) <= MOST_CELLS))
        return false;
    knapsack->capacity = (size_t)capacity;
    return true;
}

/* By column. An item that cannot be packed, or is of no use, is heavier than the capacity. */
static size_t *find_weights(const Knapsack *knapsack) {
    const Problem *problem = knapsack->problem;
    size_t *weights = memory_zeroed(problem_columns(problem), sizeof *weights), too_heavy = knapsack->capacity + 1;
    ProblemRow terms = problem_row(problem, knapsack->row);
    for (size_t i = 0; i < terms.count; i++)
        weights[terms.items[i].column] = (size_t)fmin(terms.items[i].coefficient, (double)too_heavy);
    for (size_t row = 0; row < problem_rows(problem); row++) {
        terms = problem_row(problem, row);
        if (terms.count == 1 && !allows(problem, row, terms.items->coefficient))
            weights[terms.items->column] = too_heavy;
    }
    for (size_t i = 0; i < problem_columns(problem); i++)
        weights[i] = problem->costs.items[i] < 0 ? weights[i] : too_heavy;
    return weights;
}

Evidence knapsack_solve(const Knapsack *knapsack, const Watch *watch) {
    const Problem *problem = knapsack->problem;
    size_t count = problem_columns(problem), width = knapsack->capacity + 1, *weights = find_weights(knapsack);
    double *least = memory_zeroed(width, sizeof *least), *values = memory_zeroed(count, sizeof *values);
    bool *is_packed = memory_zeroed(count * width, sizeof *is_packed);
    for (size_t item = 0; item < count; item++) {
        for (size_t room = width; room-- > weights[item];) {
            double with = least[room - weights[item]] + problem->costs.items[item];
            is_packed[item * width + room] = with < least[room];
            least[room] = with < least[room] ? with : least[room];
        }
    }
    for (size_t item = count, room = width - 1; item-- > 0;) {
        values[item] = is_packed[item * width + room];
        room -= is_packed[item * width + room] ? weights[item] : 0;
    }
    double cost = problem->constant + least[width - 1];
    watch_add_work(watch, (double)(count * width));
    free(is_packed);
    free(least);
    free(weights);
    return (Evidence){values, cost, .bound = cost};
}
