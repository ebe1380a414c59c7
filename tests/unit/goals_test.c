/* Several objectives, against the enumeration of small random knapsacks. */
#include "runtime/objectives/objectives.h"
#include "runtime/studies/pareto.h"
#include "tests/unit/compiled.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

enum { ITEMS = 6, CHOICES = 1 << ITEMS, MOST_GOALS = 4, CAPACITY = 14 };

/* Goals in odd places are written negated and minimised. A gain is to be maximised whatever the place. */
typedef struct {
    size_t goals, count;
    double gains[CHOICES][MOST_GOALS]; /* of each choice that fits */
    Compiled *compiled;
    SolveOptions options;
} Knapsack;

static void append_sum(Text *source, const int *coefficients, int sign) {
    for (int item = 0; item < ITEMS; item++)
        text_printf(source, " + (%d) * x[%d]", sign * coefficients[item], item);
}

static int sum_of(const int *coefficients, unsigned choice) {
    int sum = 0;
    for (unsigned item = 0; item < ITEMS; item++)
        sum += (choice >> item) & 1 ? coefficients[item] : 0;
    return sum;
}

static void enumerate(Knapsack *knapsack, const int *weights, int worths[][ITEMS]) {
    for (unsigned choice = 0; choice < CHOICES; choice++) {
        for (size_t goal = 0; goal < knapsack->goals; goal++)
            knapsack->gains[knapsack->count][goal] = sum_of(worths[goal], choice);
        knapsack->count += sum_of(weights, choice) <= CAPACITY;
    }
}

static Knapsack knapsack_new(uint64_t seed, size_t goals, Strategy strategy) {
    int weights[ITEMS], worths[MOST_GOALS][ITEMS];
    Text source = {0};
    text_printf(&source, "var x{0..%d} binary;", ITEMS - 1);
    for (size_t goal = 0; goal < goals; goal++) {
        for (int item = 0; item < ITEMS; item++)
            worths[goal][item] = draw_between(&seed, -3, 4);
        text_printf(&source, "%s f%zu: 0", goal % 2 ? "minimize" : "maximize", goal);
        append_sum(&source, worths[goal], goal % 2 ? -1 : 1);
        text_append(&source, ";");
    }
    for (int item = 0; item < ITEMS; item++)
        weights[item] = draw_between(&seed, 1, 8);
    text_append(&source, "s.t. fits: 0");
    append_sum(&source, weights, 1);
    text_printf(&source, " <= %d;", CAPACITY);
    Knapsack knapsack = {.goals = goals, .compiled = compiled_new(text_string(&source))};
    knapsack.options = (SolveOptions){.gap = 1e-6, .watch = &knapsack.compiled->watch};
    knapsack.compiled->model->strategy = strategy;
    for (Index goal = 0; goal < goals; goal++)
        VECTOR_PUSH(knapsack.compiled->model->goals, (Goal){goal, 2.0 * (goal + 1) / (double)(goals * (goals + 1))});
    enumerate(&knapsack, weights, worths);
    text_free(&source);
    return knapsack;
}

static double gain_at(const Knapsack *knapsack, size_t goal, const Solution *solution) {
    const Model *model = knapsack->compiled->model;
    return (goal % 2 ? -1 : 1) * polynomial_value(model, model->objectives.items[goal].value, solution->values);
}

static bool comes_before(const Knapsack *knapsack, const double *left, const double *right, size_t first) {
    size_t goal = first;
    for (size_t next = 0; next < knapsack->goals && left[goal] == right[goal]; next++)
        goal = next;
    return left[goal] > right[goal];
}

static const double *lexicographic_best(const Knapsack *knapsack, size_t first) {
    const double *best = knapsack->gains[0];
    for (size_t i = 1; i < knapsack->count; i++)
        if (comes_before(knapsack, knapsack->gains[i], best, first))
            best = knapsack->gains[i];
    return best;
}

TEST(a_lexicographic_optimum_is_the_first_of_all_choices) {
    for (uint64_t seed = 1; seed <= 6; seed++) {
        Knapsack knapsack = knapsack_new(seed, 3, STRATEGY_LEXICOGRAPHIC);
        Solution solution = goals_solve(knapsack.compiled->model, &knapsack.options, &knapsack.compiled->diagnostics);
        assert_int_equal(solution.status, STATUS_OPTIMAL);
        assert_near(solution.objective, lexicographic_best(&knapsack, 0)[0]);
        for (size_t goal = 0; goal < knapsack.goals; goal++)
            assert_near(gain_at(&knapsack, goal, &solution), lexicographic_best(&knapsack, 0)[goal]);
        solution_free(&solution);
        compiled_free(knapsack.compiled);
    }
}

static double aggregate_of(const Knapsack *knapsack, const double *gains) {
    const Model *model = knapsack->compiled->model;
    double least = 1, mean = 0;
    for (size_t goal = 0; goal < knapsack->goals; goal++) {
        double best = lexicographic_best(knapsack, goal)[goal], worst = best;
        for (size_t first = 0; first < knapsack->goals; first++)
            worst = fmin(worst, lexicographic_best(knapsack, first)[goal]);
        if (gains[goal] < worst)
            return -INFINITY;
        double satisfaction = best == worst ? 1 : (gains[goal] - worst) / (best - worst);
        least = fmin(least, satisfaction);
        mean += model->goals.items[goal].weight * satisfaction;
    }
    return model->gamma * least + (1 - model->gamma) * mean;
}

TEST(a_compromise_has_the_greatest_aggregate_of_all_choices) {
    for (uint64_t seed = 1; seed <= 6; seed++) {
        Knapsack knapsack = knapsack_new(seed, 2 + seed % 2, STRATEGY_COMPROMISE);
        knapsack.compiled->model->gamma = (double)(seed - 1) / 5;
        double best = -INFINITY;
        for (size_t i = 0; i < knapsack.count; i++)
            best = fmax(best, aggregate_of(&knapsack, knapsack.gains[i]));
        Solution solution = goals_solve(knapsack.compiled->model, &knapsack.options, &knapsack.compiled->diagnostics);
        assert_int_equal(solution.status, STATUS_OPTIMAL);
        assert_near(solution.objective, best);
        assert_near(solution.payoff[knapsack.goals], lexicographic_best(&knapsack, 1)[0]);
        solution_free(&solution);
        compiled_free(knapsack.compiled);
    }
}

/* An earlier choice with the same gains counts as better, so that each point of the frontier has one choice. */
static bool is_efficient(const Knapsack *knapsack, size_t choice) {
    for (size_t other = 0; other < knapsack->count; other++) {
        bool as_good = true, better = other < choice;
        for (size_t goal = 0; goal < knapsack->goals; goal++) {
            as_good &= knapsack->gains[other][goal] >= knapsack->gains[choice][goal];
            better |= knapsack->gains[other][goal] > knapsack->gains[choice][goal];
        }
        if (as_good && better)
            return false;
    }
    return true;
}

static bool is_on_frontier(const Knapsack *knapsack, size_t choice, const Frontier *frontier) {
    for (size_t i = 0; i < frontier->points.count; i++) {
        bool same = true;
        for (size_t goal = 0; goal < knapsack->goals; goal++)
            same &= gain_at(knapsack, goal, &frontier->points.items[i]) == knapsack->gains[choice][goal];
        if (same)
            return true;
    }
    return false;
}

static void assert_frontier(uint64_t seed, size_t goals, size_t levels) {
    Knapsack knapsack = knapsack_new(seed, goals, STRATEGY_LEXICOGRAPHIC);
    Frontier frontier = frontier_solve(knapsack.compiled->model, levels, &knapsack.options, &(PoolOptions){0},
                                       &knapsack.compiled->diagnostics);
    size_t efficient = 0, found = 0;
    for (size_t choice = 0; choice < knapsack.count; choice++) {
        efficient += is_efficient(&knapsack, choice);
        found += is_efficient(&knapsack, choice) && is_on_frontier(&knapsack, choice, &frontier);
    }
    assert_int_equal(frontier.outcome.status, STATUS_OPTIMAL);
    assert_int_equal(frontier_is_complete(&frontier), levels == 0);
    assert_int_equal(frontier.points.count, found);
    assert_true(levels == 0 ? found == efficient : found > 0);
    frontier_free(&frontier);
    compiled_free(knapsack.compiled);
}

TEST(an_integer_frontier_has_each_efficient_point_once) {
    for (uint64_t seed = 1; seed <= (uint64_t)unit_thinned(6); seed++)
        assert_frontier(seed, 2 + seed % 3, 0);
}

TEST(a_grid_has_only_efficient_points) {
    for (uint64_t seed = 1; seed <= 4; seed++)
        assert_frontier(seed, 2 + seed % 2, 4);
}

/* Interrupts the run in the search of its second step, by watching for the bound to change its sign. */
static void interrupt_when_negative(void *context, const Progress *progress) {
    if (progress->bound < 0)
        *(sig_atomic_t *)context = 1;
}

TEST(an_interrupted_step_leaves_a_feasible_solution_and_the_first_bound) {
    Compiled *compiled = compiled_new("var x >= 0, <= 3; var y >= 0, <= 3; var z >= 0, <= 3; var w >= 0, <= 1;"
                                      "s.t. c: x >= 0 complements y >= 0;"
                                      "maximize first: z; minimize second: -x - y; maximize third: w;");
    compiled->model->strategy = STRATEGY_LEXICOGRAPHIC;
    for (Index goal = 0; goal < 3; goal++)
        VECTOR_PUSH(compiled->model->goals, (Goal){.objective = goal});
    sig_atomic_t interrupted = 0;
    Watch watch = {.interrupted = &interrupted, .show = interrupt_when_negative, .context = &interrupted};
    SolveOptions options = {.gap = 1e-6, .watch = &watch, .complementarity = COMPLEMENTARITY_BRANCH};
    Solution solution = goals_solve(compiled->model, &options, &compiled->diagnostics);
    assert_int_equal(solution.status, STATUS_FEASIBLE);
    assert_string_equal(solution.reason, "the run was interrupted");
    assert_near(solution.objective, 3);
    assert_near(solution.bound, 3);
    solution_free(&solution);
    compiled_free(compiled);
}
