/* The pay-off table gives each cost f_k a best and a worst value. The compromise is then
 *
 *     max  gamma * least + (1 - gamma) * sum_k weight_k * mu_k
 *     subject to the model,  f_k(x) + (worst_k - best_k) * mu_k <= worst_k,  least <= mu_k,  0 <= mu_k <= 1.
 *
 * Where best and worst are equal within the gap, f_k is held at the worst and mu_k is 1. */
#include "runtime/objectives/compromise.h"

#include "runtime/objectives/lexicographic.h"

#include <math.h>

static const double LARGEST_SCALE = 1e9;

typedef struct {
    const HeldSolve *held;
    Payoff payoff;
    VECTOR(Interval) ranges; /* by goal: from the best cost to the worst */
    double *limits;          /* by goal: for those that are held */
    double scale;            /* of the objective */
} Compromise;

static bool is_held(const Compromise *compromise, size_t goal) {
    return isfinite(compromise->limits[goal]);
}

static double width_of(const Compromise *compromise, size_t goal) {
    return compromise->ranges.items[goal].upper - compromise->ranges.items[goal].lower;
}

/* Returns false if the pay-off table cannot be finished. */
static bool prepare(Compromise *compromise, const HeldSolve *held) {
    *compromise = (Compromise){.held = held, .limits = held_no_limits(held), .scale = 1};
    if (!payoff_solve(held, &compromise->payoff))
        return false;
    for (size_t goal = 0; goal < held->objectives.count; goal++) {
        Interval range = payoff_range(held, &compromise->payoff, goal);
        VECTOR_PUSH(compromise->ranges, range);
        if (held_tie(held, range.lower, range.upper))
            compromise->limits[goal] = range.upper;
    }
    return true;
}

static void compromise_free(Compromise *compromise) {
    payoff_free(&compromise->payoff);
    VECTOR_FREE(compromise->ranges);
    free(compromise->limits);
}

static Index add_satisfaction(Model *model, const Compromise *compromise, size_t goal, Index least) {
    Origin origin = held_objective(compromise->held, goal)->origin;
    Index mu = add_auxiliary(model, derive_from(model, "satisfaction", origin), is_held(compromise, goal), 1);
    if (!is_held(compromise, goal))
        held_add_limit(model, "satisfy", compromise->held->objectives.items[goal],
                       (Term){mu, width_of(compromise, goal)}, compromise->ranges.items[goal].upper);
    Form excess = model_add_terms(model, (Term[]){{least, 1}, {mu, -1}}, 2);
    model_add_row(model, (Row){excess, -INFINITY, 0, derive_from(model, "at_least", origin), LEADER});
    return mu;
}

static void aim_at_aggregate(Model *model, const void *context) {
    const Compromise *compromise = context;
    const Model *written = compromise->held->written;
    Index least = add_auxiliary(model, derive_from(model, "least_satisfaction", NO_ORIGIN), 0, 1);
    VECTOR(Term) terms = {0};
    VECTOR_PUSH(terms, (Term){least, compromise->scale * written->gamma});
    for (size_t goal = 0; goal < written->goals.count; goal++) {
        double weight = (1 - written->gamma) * written->goals.items[goal].weight;
        VECTOR_PUSH(terms, (Term){add_satisfaction(model, compromise, goal, least), compromise->scale * weight});
    }
    Polynomial aggregate = {model_add_terms(model, terms.items, terms.count), 0};
    model->objective = (Index)model->objectives.count;
    VECTOR_PUSH(model->objectives, (Objective){aggregate, derive_from(model, "compromise", NO_ORIGIN), LEADER, true});
    VECTOR_FREE(terms);
}

static double satisfaction_of(const Compromise *compromise, size_t goal, const Solution *solution) {
    double gain = compromise->ranges.items[goal].upper - held_cost(compromise->held, goal, solution);
    return is_held(compromise, goal) ? 1 : fmin(1, fmax(0, gain / width_of(compromise, goal)));
}

static double aggregate_of(const Compromise *compromise, const Solution *solution) {
    const Model *written = compromise->held->written;
    double least = 1, mean = 0;
    for (size_t goal = 0; goal < written->goals.count; goal++) {
        double satisfaction = satisfaction_of(compromise, goal, solution);
        least = fmin(least, satisfaction);
        mean += written->goals.items[goal].weight * satisfaction;
    }
    return written->gamma * least + (1 - written->gamma) * mean;
}

static const Solution *best_row(const Compromise *compromise) {
    const Solution *best = compromise->payoff.items;
    for (size_t row = 1; row < compromise->payoff.count; row++)
        if (aggregate_of(compromise, &compromise->payoff.items[row]) > aggregate_of(compromise, best))
            best = &compromise->payoff.items[row];
    return best;
}

static void divide_all(double *numbers, size_t count, double divisor) {
    for (size_t i = 0; numbers && i < count; i++)
        numbers[i] /= divisor;
}

/* Over a range of millions, a unit of a variable moves the aggregate by less than a solver's tolerance for reduced
 * costs. So the solver is given the aggregate in the units of the widest range. */
static Solution solve_scaled(Compromise *compromise, const Solution *known) {
    HeldSolve held = *compromise->held;
    for (size_t goal = 0; goal < held.objectives.count; goal++)
        compromise->scale = fmin(LARGEST_SCALE, fmax(compromise->scale, width_of(compromise, goal)));
    UnitChange unscaled = {held.options.watch, 1 / compromise->scale};
    Watch watch = watch_converting(&unscaled);
    held.options.watch = &watch;
    Solution solution = held_solve(&held, compromise->limits, (Aim){aim_at_aggregate, compromise}, known);
    solution.bound /= compromise->scale;
    divide_all(solution.duals, held.written->followers.count > 0 ? 0 : held.written->rows.count, compromise->scale);
    divide_all(solution.reduced_costs, held.written->columns.count, compromise->scale);
    return solution;
}

static void record(const Compromise *compromise, Solution *solution) {
    const HeldSolve *held = compromise->held;
    solution->objective = aggregate_of(compromise, solution);
    if (solution->bound < solution->objective)
        solution->bound = solution->objective;
    solution->satisfactions = memory_allocate(held->written->objectives.count, sizeof(double));
    for (size_t i = 0; i < held->written->objectives.count; i++)
        solution->satisfactions[i] = NAN;
    for (size_t goal = 0; goal < held->objectives.count; goal++)
        solution->satisfactions[held->objectives.items[goal]] = satisfaction_of(compromise, goal, solution);
    solution->payoff = payoff_values(held, &compromise->payoff);
}

static bool is_proven(const Payoff *payoff) {
    Solution claim = {.status = STATUS_OPTIMAL};
    payoff_weaken(payoff, &claim);
    return claim.status == STATUS_OPTIMAL;
}

static Solution solve_prepared(Compromise *compromise) {
    const Solution *known = best_row(compromise);
    Solution solution = solve_scaled(compromise, known);
    if (!solution.values)
        return solution;
    double slack = solution.status == STATUS_OPTIMAL ? fmax(DEFAULT_GAP, compromise->held->options.gap) : 0;
    if (aggregate_of(compromise, known) > aggregate_of(compromise, &solution) + slack)
        held_fall_back(compromise->held, &solution, known);
    record(compromise, &solution);
    payoff_weaken(&compromise->payoff, &solution);
    /* With another table the aggregate would be another function, so a bound on this one says nothing. */
    solution.payoff_is_proven = is_proven(&compromise->payoff);
    if (!solution.payoff_is_proven)
        solution.bound = NAN;
    return solution;
}

Solution compromise_solve(const HeldSolve *held) {
    Compromise compromise;
    Solution solution =
        prepare(&compromise, held) ? solve_prepared(&compromise) : payoff_take_failure(&compromise.payoff);
    compromise_free(&compromise);
    return solution;
}

Model *compromise_last_model(const HeldSolve *held, Solution *outcome) {
    Compromise compromise;
    Model *model = NULL;
    if (prepare(&compromise, held)) {
        model = held_model(held, compromise.limits, HOLD_TOLERANCE);
        aim_at_aggregate(model, &compromise);
        *outcome = held_copy_point(held, best_row(&compromise));
        outcome->status = STATUS_OPTIMAL;
        payoff_weaken(&compromise.payoff, outcome);
    } else {
        *outcome = payoff_take_failure(&compromise.payoff);
    }
    compromise_free(&compromise);
    return model;
}
