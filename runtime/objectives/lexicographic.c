/* With costs f_1, ..., f_p, step k finds
 *
 *     v_k = min f_k(x)  subject to the model, and f_j(x) <= v_j for each j < k.
 *
 * The answer is proven only if every step is. */
#include "runtime/objectives/lexicographic.h"

#include "compiler/model/names.h"
#include "compiler/model/players.h"

#include <math.h>

static void aim_at_objective(Model *model, const void *objective) {
    model->objective = *(const Index *)objective;
}

static bool is_beaten(const Steps *steps, size_t goal, const Solution *solution, const Solution *known) {
    double cost = steps_cost(steps, goal, solution), known_cost = steps_cost(steps, goal, known);
    bool is_near = steps_tie(steps, cost, known_cost) || cost - known_cost <= 1e-6 * fmax(1, fabs(cost));
    return known_cost < cost && !(solution->status == STATUS_OPTIMAL && is_near);
}

static void name_unbounded(const Steps *steps, size_t goal) {
    Origin origin = steps_objective(steps, goal)->origin;
    Text name = {0};
    diagnostics_inform(steps->diagnostics, model_place(steps->written, origin), "%s can be improved without end",
                       name_of(steps->written, origin, &name));
    text_free(&name);
}

static Solution optimise(const Steps *steps, const double *limits, size_t goal, const Solution *known) {
    Solution solution = steps_solve(steps, limits, (Aim){aim_at_objective, &steps->objectives.items[goal]}, known);
    if (known && solution.values && is_beaten(steps, goal, &solution, known))
        steps_fall_back(steps, &solution, known);
    if (solution.status == STATUS_UNBOUNDED)
        name_unbounded(steps, goal);
    return solution;
}

/* A goal that is unbounded beside an unproven value of an earlier one need not be so beside its optimum. */
static void take_step(const Steps *steps, double *limits, size_t goal, Solution *solution) {
    Solution later = optimise(steps, limits, goal, solution);
    if (later.values) {
        limits[goal] = steps_cost(steps, goal, &later);
        Status status = later.status;
        const char *reason = later.reason;
        steps_advance(steps, solution, &later);
        steps_weaken(solution, status, reason);
    } else if (later.status == STATUS_ERROR || solution->status == STATUS_OPTIMAL) {
        solution_free(solution);
        *solution = later;
    } else {
        solution_free(&later);
    }
}

/* Leaves out the goals from `end` on, and narrows the limits to the costs that were reached. */
static Solution take_steps(const Steps *steps, double *limits, size_t first, size_t end, const Solution *known) {
    Solution solution = optimise(steps, limits, first, known);
    if (solution.values)
        limits[first] = steps_cost(steps, first, &solution);
    for (size_t goal = 0; goal < end && solution.values; goal++)
        if (goal != first)
            take_step(steps, limits, goal, &solution);
    if (solution.values) {
        solution.objective = steps_value(steps, first, &solution);
        if (objective_sign(steps_objective(steps, first)) * (solution.bound - solution.objective) > 0)
            solution.bound = solution.objective;
    }
    return solution;
}

Solution lexicographic_solve(const Steps *steps, const double *limits, size_t first, const Solution *known) {
    double *held = memory_duplicate(limits, steps->objectives.count, sizeof *held);
    Solution solution = take_steps(steps, held, first, steps->objectives.count, known);
    free(held);
    return solution;
}

Model *lexicographic_last_model(const Steps *steps, Solution *outcome) {
    double *limits = steps_no_limits(steps);
    *outcome = take_steps(steps, limits, 0, steps->objectives.count - 1, NULL);
    Model *model = outcome->values ? steps_model(steps, limits, HOLD_TOLERANCE) : NULL;
    if (model)
        model->objective = VECTOR_LAST(steps->objectives);
    free(limits);
    return model;
}

bool payoff_solve(const Steps *steps, Payoff *payoff) {
    double *limits = steps_no_limits(steps);
    bool has_point = true;
    for (size_t goal = 0; has_point && goal < steps->objectives.count; goal++) {
        Solution row = lexicographic_solve(steps, limits, goal, goal > 0 ? &VECTOR_LAST(*payoff) : NULL);
        has_point = row.values != NULL;
        VECTOR_PUSH(*payoff, row);
    }
    free(limits);
    return has_point;
}

Interval payoff_range(const Steps *steps, const Payoff *payoff, size_t goal) {
    Interval range = {INFINITY, -INFINITY};
    for (size_t row = 0; row < payoff->count; row++) {
        double cost = steps_cost(steps, goal, &payoff->items[row]);
        range = (Interval){fmin(range.lower, cost), fmax(range.upper, cost)};
    }
    return range;
}

void payoff_weaken(const Payoff *payoff, Solution *solution) {
    for (size_t row = 0; row < payoff->count; row++)
        steps_weaken(solution, payoff->items[row].status, payoff->items[row].reason);
}

double *payoff_values(const Steps *steps, const Payoff *payoff) {
    size_t count = payoff->count;
    double *values = memory_allocate(count * count, sizeof *values);
    for (size_t i = 0; i < count * count; i++)
        values[i] = steps_value(steps, i % count, &payoff->items[i / count]);
    return values;
}

Solution payoff_take_failure(Payoff *payoff) {
    Solution failure = payoff->items[--payoff->count];
    failure.bound = NAN;
    return failure;
}

void payoff_free(Payoff *payoff) {
    for (size_t row = 0; row < payoff->count; row++)
        solution_free(&payoff->items[row]);
    VECTOR_FREE(*payoff);
}
