/* Duran and Grossmann (1986). Tangents turn the model into a linear "master", whose optimum is a bound. With the
 * master's integers and pairs fixed, Ipopt finds a solution, and the tangents there keep the master from making the
 * same choice again unless it is the best. Where Ipopt fails, as at the apex of a cone, linear programs do its work. */
#include "runtime/nonlinear/outer_approximation.h"

#include "runtime/backends/ipopt.h"
#include "runtime/nonlinear/nlp_points.h"
#include "runtime/search/branch_and_bound.h"

#include <math.h>

enum { MOST_ITERATIONS = 100, LINEAR_ROUNDS = 30, MOST_IDLE_ROUNDS = 5 };

typedef struct {
    const Model *model;
    BackendOptions settings;
    Conic *conic;
    Nlp *nlp;
    Solution best;
    double bound;
    Numbers choices; /* the integers of the last master's point */
    bool is_repeat;  /* of the one before */
} Outer;

static bool is_closed(const Outer *outer, double bound) {
    return outer->best.values && within_gap(outer->best.objective, bound, outer->settings.gap);
}

/* Takes the solution over. One with duals is preferred to one that is better only by a tolerance. */
static void offer(Outer *outer, Solution found) {
    found.objective = point_objective(outer->model, found.values);
    double margin = 1e-8 * fmax(1, fabs(found.objective)) * (found.duals ? -1 : 1);
    if (isfinite(found.objective) && (!outer->best.values || found.objective + margin < outer->best.objective)) {
        solution_free(&outer->best);
        outer->best = found;
    } else {
        solution_free(&found);
    }
}

/* From the master's point, whose choices it keeps; or without one, with all choices relaxed. */
static bool solve_smooth(Outer *outer, double *choices) {
    Problem limits = nlp_limits(outer->model);
    if (choices)
        problem_fix_choices(&limits, outer->model, choices);
    Solution found = nlp_solve(outer->nlp, limits.limits, choices, MOST_ITERATIONS, &outer->settings);
    bool is_solved = found.status == STATUS_LOCAL && point_is_stationary(outer->model, limits.limits, &found);
    if (found.values || !choices) {
        double *origin = memory_zeroed(outer->model->columns.count, sizeof *origin);
        conic_touch(outer->conic, found.values ? found.values : origin, !choices);
        free(origin);
    }
    if (found.status == STATUS_LOCAL && choices)
        offer(outer, found);
    else
        solution_free(&found);
    problem_free(&limits);
    return is_solved;
}

/* Cuts off the optima of linear programs, with the choices fixed, until one is a solution or cannot beat the best. */
static void solve_by_tangents(Outer *outer, double *choices) {
    Problem *problem = &outer->conic->problem;
    SavedLimits saved = limits_save(problem);
    problem_fix_choices(problem, outer->model, choices);
    bool goes_on = true;
    for (int round = 0; goes_on && round < LINEAR_ROUNDS; round++) {
        Solution found = solve_linear(problem, &outer->settings);
        goes_on = found.status == STATUS_OPTIMAL && conic_separate(outer->conic, found.values);
        if (found.status == STATUS_OPTIMAL)
            offer(outer, (Solution){.values = memory_duplicate(found.values, outer->conic->one, sizeof(double))});
        goes_on = goes_on && !is_closed(outer, found.objective);
        solution_free(&found);
    }
    limits_restore(&saved, problem);
    limits_free(&saved);
}

static Solution solve_master(Outer *outer) {
    Problem *problem = &outer->conic->problem;
    BackendOptions settings = outer->settings;
    settings.gap /= 2;
    settings.cautious = true;
    if (outer->best.values)
        settings.start = (Incumbent){outer->best.values, outer->conic->one};
    if (outer->model->pairs.count > 0)
        return search_solve(outer->conic->lifting.model, problem, &settings);
    return problem->integers.count > 0 ? solve_mixed(problem, &settings) : solve_linear(problem, &settings);
}

static void note_choices(Outer *outer, const double *values) {
    const Indices *integers = &outer->conic->problem.integers;
    outer->is_repeat = outer->choices.count == integers->count;
    VECTOR_EXTEND(outer->choices, integers->count);
    for (size_t i = 0; i < integers->count; i++) {
        outer->is_repeat &= outer->choices.items[i] == round(values[integers->items[i]]);
        outer->choices.items[i] = round(values[integers->items[i]]);
    }
}

/* Returns the master's status. */
static Status take_round(Outer *outer) {
    Solution master = solve_master(outer);
    Status status = master.status;
    outer->bound = fmax(outer->bound, master.bound);
    if (master.values && !is_closed(outer, outer->bound)) {
        note_choices(outer, master.values);
        conic_separate(outer->conic, master.values);
        bool may_be_new = !outer->is_repeat || outer->model->pairs.count > 0;
        if (!may_be_new || !solve_smooth(outer, master.values) || outer->is_repeat)
            solve_by_tangents(outer, master.values);
    }
    solution_free(&master);
    return status;
}

static Solution approximate(Outer *outer) {
    solve_smooth(outer, NULL);
    Status status = STATUS_OPTIMAL;
    for (int idle = 0; status == STATUS_OPTIMAL && idle < MOST_IDLE_ROUNDS && !is_closed(outer, outer->bound) &&
                       !watch_must_stop(outer->settings.watch);) {
        double before = outer->bound;
        status = take_round(outer);
        idle = within_gap(outer->bound, before, 0) && outer->is_repeat ? idle + 1 : 0;
    }
    if (!outer->best.values)
        return solution_without_point(status == STATUS_INFEASIBLE ? STATUS_INFEASIBLE : STATUS_UNKNOWN);
    outer->best.status = is_closed(outer, outer->bound) ? STATUS_OPTIMAL : STATUS_FEASIBLE;
    outer->best.bound = isfinite(outer->bound) ? outer->bound : NAN;
    outer->best.reason = NULL;
    return outer->best;
}

Solution outer_solve(const Model *model, Conic *conic, const BackendOptions *settings) {
    Outer outer = {model, *settings, conic, nlp_new(model), .bound = -INFINITY};
    Solution solution = approximate(&outer);
    VECTOR_FREE(outer.choices);
    nlp_free(outer.nlp);
    return solution;
}
