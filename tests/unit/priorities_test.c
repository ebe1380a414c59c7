#include "runtime/backends/priorities.h"
#include "runtime/backends/totals.h"
#include "tests/unit/unit.h"

#include <math.h>

static Index add_integers(Problem *problem, Index count, double upper) {
    Index first = (Index)problem_columns(problem);
    for (Index i = 0; i < count; i++) {
        Index column = problem_add_column(problem, (Interval){0, upper}, 0);
        VECTOR_PUSH(problem->integers, column);
    }
    return first;
}

/* The sum of `count` columns, and one more term. */
static void add_sum(Problem *problem, Index first, Index count, Term last, Interval limits) {
    for (Index i = 0; i < count; i++)
        VECTOR_PUSH(problem->terms, (Term){first + i, 1});
    VECTOR_PUSH(problem->terms, last);
    problem_end_row(problem, limits);
}

/* Returns the first of four bits, which make up a new integer. */
static Index add_bits(Problem *problem) {
    Index number = add_integers(problem, 1, 15), bits = add_integers(problem, 4, 1);
    for (Index place = 0; place < 4; place++)
        VECTOR_PUSH(problem->terms, (Term){bits + place, -(1 << place)});
    add_sum(problem, 0, 0, (Term){number, 1}, (Interval){0, 0});
    return bits;
}

static int priority_of(const Problem *problem, Index column) {
    int *priorities = priorities_of(problem), priority = priorities[column];
    free(priorities);
    return priority;
}

TEST(a_binary_that_opens_a_capacity_for_many_comes_first_beside_bits) {
    Problem problem = {0};
    Index flows = add_integers(&problem, 8, 50), sites = add_integers(&problem, 3, 1);
    add_sum(&problem, flows, 8, (Term){sites, -100}, (Interval){-INFINITY, 0});
    add_sum(&problem, flows, 2, (Term){sites + 1, -100}, (Interval){-INFINITY, 0});
    add_sum(&problem, flows, 8, (Term){sites + 2, -10}, (Interval){0, INFINITY});
    assert_int_equal(priority_of(&problem, sites), PRIORITY_USUAL);
    add_bits(&problem);
    assert_int_equal(priority_of(&problem, sites), PRIORITY_SWITCH);
    assert_int_equal(priority_of(&problem, sites + 1), PRIORITY_USUAL);
    assert_int_equal(priority_of(&problem, sites + 2), PRIORITY_USUAL);
    assert_int_equal(priority_of(&problem, flows), PRIORITY_USUAL);
    problem_free(&problem);
}

TEST(the_first_stage_comes_before_recourse) {
    Problem problem = {0};
    Index first = add_integers(&problem, 2, 1);
    VECTOR_PUSH(problem.recourse, first + 1);
    assert_true(priority_of(&problem, first) < priority_of(&problem, first + 1));
    problem_free(&problem);
}

TEST(higher_bits_come_sooner) {
    Problem problem = {0};
    Index bits = add_bits(&problem);
    assert_true(priority_of(&problem, bits + 3) < priority_of(&problem, bits));
    assert_true(priority_of(&problem, bits) < PRIORITY_USUAL);
    problem_free(&problem);
}

TEST(loads_get_totals_only_if_they_have_carriers) {
    Problem problem = {0};
    Index loads = add_integers(&problem, 3, 50), trips = add_integers(&problem, 3, 5);
    add_sum(&problem, loads, 2, (Term){loads + 2, 1}, (Interval){-INFINITY, 70.5});
    assert_false(totals_add(&problem));
    for (Index i = 0; i < 3; i++)
        add_sum(&problem, loads + i, 1, (Term){trips + i, -10}, (Interval){-INFINITY, 0});
    assert_true(totals_add(&problem));
    assert_int_equal(problem_columns(&problem), 8);
    assert_true(problem_interval(&problem, 6).upper == 150 && problem_interval(&problem, 7).upper == 15);
    add_bits(&problem);
    assert_int_equal(priority_of(&problem, 6), PRIORITY_TOTAL);
    assert_int_equal(priority_of(&problem, 7), PRIORITY_TOTAL);
    problem_free(&problem);
}
