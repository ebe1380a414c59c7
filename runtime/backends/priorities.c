/* Left alone, CBC spends its time on details of plans whose outline is still fractional. So the integers of the first
 * stage come before those that answer an outcome.
 *
 * An integer is written in bits to multiply it, and the relaxation says little about the product until that integer is
 * nearly fixed. In such a problem these come first:
 *
 *     switches    the z of  sum_j a_j x_j <= sum_k c_k z_k,  where one binary opens a capacity for many columns
 *     bits        the z of  n = sum_k 2^k z_k,  the highest first, so that each branch halves the range of n
 *     totals      the n of  n = sum_j x_j,  where all are general integers
 *
 * Elsewhere such an order does harm about as often as good, and CBC keeps its own. */
#include "runtime/backends/priorities.h"

#include <math.h>

/* The columns that a switch must serve, over all its rows; the bits of a number; the parts of a total. */
enum { MANY_COLUMNS = 8, FEWEST_BITS = 4, MOST_BITS = 52, FEWEST_PARTS = 3 };

/* The number of columns that share the capacity, or 0 if the row is of another kind. */
static size_t count_sharers(const Problem *problem, const IntegerKind *kinds, size_t row) {
    double sign = problem_zero_side(problem, row);
    ProblemRow terms = problem_row(problem, row);
    size_t sharers = 0;
    for (size_t i = 0; i < terms.count && sign != 0; i++) {
        Term term = terms.items[i];
        bool shares = sign * term.coefficient > 0;
        if (shares ? problem_interval(problem, term.column).lower < 0 : kinds[term.column] != INTEGER_BINARY)
            return 0;
        sharers += shares;
    }
    return sharers > 1 ? sharers : 0;
}

static void mark_switches(const Problem *problem, const IntegerKind *kinds, int *priorities) {
    size_t *served = memory_zeroed(problem_columns(problem), sizeof *served);
    for (size_t row = 0; row < problem_rows(problem); row++) {
        size_t sharers = count_sharers(problem, kinds, row);
        ProblemRow terms = problem_row(problem, row);
        for (size_t i = 0; i < terms.count && sharers > 0; i++) {
            Term term = terms.items[i];
            if (problem_zero_side(problem, row) * term.coefficient < 0 &&
                (served[term.column] += sharers) >= MANY_COLUMNS)
                priorities[term.column] = PRIORITY_SWITCH;
        }
    }
    free(served);
}

static bool is_equation(const Problem *problem, size_t row) {
    return problem->limits[BOUND_ROW_LOWER].items[row] == problem->limits[BOUND_ROW_UPPER].items[row];
}

/* Finds the row's bits, the lowest first. Returns their number, or 0 if the row is of another kind. */
static int find_bits(const Problem *problem, const IntegerKind *kinds, size_t row, Index bits[MOST_BITS]) {
    ProblemRow terms = problem_row(problem, row);
    int count = 0;
    for (size_t i = 0; i < terms.count && is_equation(problem, row); i++) {
        Term term = terms.items[i];
        if (kinds[term.column] != INTEGER_BINARY)
            continue;
        if (count == MOST_BITS || fabs(term.coefficient) != ldexp(1, count))
            return 0;
        bits[count++] = term.column;
    }
    return count >= FEWEST_BITS ? count : 0;
}

bool problem_has_bits(const Problem *problem) {
    IntegerKind *kinds = problem_integer_kinds(problem);
    Index bits[MOST_BITS];
    bool found = false;
    for (size_t row = 0; row < problem_rows(problem) && !found; row++)
        found = find_bits(problem, kinds, row, bits) > 0;
    free(kinds);
    return found;
}

static void mark_total(ProblemRow terms, const IntegerKind *kinds, int *priorities) {
    size_t counts[2] = {0};
    Index last[2] = {0};
    for (size_t i = 0; i < terms.count; i++) {
        Term term = terms.items[i];
        if (kinds[term.column] != INTEGER_GENERAL || fabs(term.coefficient) != 1)
            return;
        counts[term.coefficient > 0]++;
        last[term.coefficient > 0] = term.column;
    }
    for (size_t side = 0; side < 2; side++)
        if (counts[side] == 1 && counts[1 - side] >= FEWEST_PARTS)
            priorities[last[side]] = PRIORITY_TOTAL;
}

static void mark_outline(const Problem *problem, int *priorities) {
    IntegerKind *kinds = problem_integer_kinds(problem);
    Index bits[MOST_BITS];
    for (size_t row = 0; row < problem_rows(problem); row++) {
        for (int place = find_bits(problem, kinds, row, bits); place > 0; place--)
            priorities[bits[place - 1]] = PRIORITY_TOTAL - place;
        if (is_equation(problem, row))
            mark_total(problem_row(problem, row), kinds, priorities);
    }
    mark_switches(problem, kinds, priorities);
    free(kinds);
}

int *priorities_of(const Problem *problem) {
    int *priorities = memory_allocate(problem_columns(problem), sizeof *priorities);
    for (size_t column = 0; column < problem_columns(problem); column++)
        priorities[column] = PRIORITY_USUAL;
    for (size_t i = 0; i < problem->recourse.count; i++)
        priorities[problem->recourse.items[i]] = PRIORITY_RECOURSE;
    if (problem_has_bits(problem))
        mark_outline(problem, priorities);
    return priorities;
}
