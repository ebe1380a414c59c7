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

static bool is_beaten(const HeldSolve *held, size_t goal, const Solution *solution, const Solution *known) {
    double cost = held_cost(held, goal, solution), known_cost = held_cost(held, goal, known);
    bool is_near = held_tie(held, cost, known_cost) || cost - known_cost <= DEFAULT_GAP * fmax(1, fabs(cost));
    return known_cost < cost && !(solution->status == STATUS_OPTIMAL && is_near);
}

static void name_unbounded(const HeldSolve *held, size_t goal) {
    Origin origin = held_objective(held, goal)->origin;
    Text name = {0};
    diagnostics_inform(held->diagnostics, model_place(held->written, origin), "%s can be improved without end",
                       name_of(held->written, origin, &name));
    text_free(&name);
}

static Solution optimise(const HeldSolve *held, const double *limits, size_t goal, const Solution *known) {
    Solution solution = held_solve(held, limits, (Aim){aim_at_objective, &held->objectives.items[goal]}, known);
    if (known && solution.values && is_beaten(held, goal, &solution, known))
        held_fall_back(held, &solution, known);
    if (solution.status == STATUS_UNBOUNDED)
        name_unbounded(held, goal);
    return solution;
}

/* A goal that is unbounded beside an unproven value of an earlier one need not be so beside its optimum. */
static void take_step(const HeldSolve *held, double *limits, size_t goal, Solution *solution) {
    Solution later = optimise(held, limits, goal, solution);
    if (later.values) {
        limits[goal] = held_cost(held, goal, &later);
        Status status = later.status;
        const char *reason = later.reason;
        held_advance(held, solution, &later);
        held_weaken(solution, status, reason);
    } else if (later.status == STATUS_ERROR || solution->status == STATUS_OPTIMAL) {
        solution_free(solution);
        *solution = later;
    } else {
        solution_free(&later);
    }
}

/* Leaves out the goals from `end` on, and narrows the limits to the costs that were reached. */
static Solution take_steps(const HeldSolve *held, double *limits, size_t first, size_t end, const Solution *known) {
    Solution solution = optimise(held, limits, first, known);
    if (solution.values)
        limits[first] = held_cost(held, first, &solution);
    for (size_t goal = 0; goal < end && solution.values; goal++)
        if (goal != first)
            take_step(held, limits, goal, &solution);
    if (solution.values) {
        solution.objective = held_value(held, first, &solution);
        if (objective_sign(held_objective(held, first)) * (solution.bound - solution.objective) > 0)
            solution.bound = solution.objective;
    }
    return solution;
}

Solution lexicographic_solve(const HeldSolve *held, const double *limits, size_t first, const Solution *known) {
    double *kept = memory_duplicate(limits, held->objectives.count, sizeof *kept);
    Solution solution = take_steps(held, kept, first, held->objectives.count, known);
    free(kept);
    return solution;
}

Model *lexicographic_last_model(const HeldSolve *held, Solution *outcome) {
    double *limits = held_no_limits(held);
    *outcome = take_steps(held, limits, 0, held->objectives.count - 1, NULL);
    Model *model = outcome->values ? held_model(held, limits, HOLD_TOLERANCE) : NULL;
    if (model)
        model->objective = VECTOR_LAST(held->objectives);
    free(limits);
    return model;
}

bool payoff_solve(const HeldSolve *held, Payoff *payoff) {
    double *limits = held_no_limits(held);
    bool has_point = true;
    for (size_t goal = 0; has_point && goal < held->objectives.count; goal++) {
        Solution row = lexicographic_solve(held, limits, goal, goal > 0 ? &VECTOR_LAST(*payoff) : NULL);
        has_point = row.values != NULL;
        VECTOR_PUSH(*payoff, row);
    }
    free(limits);
    return has_point;
}

Interval payoff_range(const HeldSolve *held, const Payoff *payoff, size_t goal) {
    Interval range = {INFINITY, -INFINITY};
    for (size_t row = 0; row < payoff->count; row++) {
        double cost = held_cost(held, goal, &payoff->items[row]);
        range = (Interval){fmin(range.lower, cost), fmax(range.upper, cost)};
    }
    return range;
}

void payoff_weaken(const Payoff *payoff, Solution *solution) {
    for (size_t row = 0; row < payoff->count; row++)
        held_weaken(solution, payoff->items[row].status, payoff->items[row].reason);
}

double *payoff_values(const HeldSolve *held, const Payoff *payoff) {
    size_t count = payoff->count;
    double *values = memory_allocate(count * count, sizeof *values);
    for (size_t i = 0; i < count * count; i++)
        values[i] = held_value(held, i % count, &payoff->items[i / count]);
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
