/* Duran and Grossmann (1986). Tangents turn the model into a linear "master", whose optimum is a bound. With the
 * master's integers and pairs fixed, Ipopt finds a solution, and the tangents there keep the master from making the
 * same choice again unless it is the best. Where Ipopt fails, as at the apex of a cone, linear programs do its work. */
#include "runtime/nonlinear/outer_approximation.h"

#include "runtime/backends/lp.h"
#include "runtime/nonlinear/lagrangian_bound.h"
#include "runtime/nonlinear/nlp_points.h"

#include <math.h>

enum { LINEAR_ROUNDS = 30, MOST_IDLE_ROUNDS = 5 };

/* Objectives this close, relative to their size, differ only by a tolerance. */
static const double TIE = 1e-8;

typedef struct {
    const Factorable *factorable;
    const Model *model;
    BackendOptions options;
    Conic *conic;
    Evidence best;
    double bound;
    Numbers choices; /* the integers of the last master's point */
    bool is_repeat;  /* of the one before */
} Outer;

static bool is_closed(const Outer *outer, double bound) {
    return outer->best.values && within_gap(outer->best.objective, bound, outer->options.gap);
}

/* Takes the solution over. One with duals is preferred to one that is better only by a tolerance. */
static void offer(Outer *outer, Evidence found) {
    found.objective = factorable_judge(outer->factorable, TOLERANCE_OF_IPOPT, found.values);
    double margin = TIE * fmax(1, fabs(found.objective)) * (found.duals ? -1 : 1);
    if (isfinite(found.objective) && (!outer->best.values || found.objective + margin < outer->best.objective)) {
        evidence_free(&outer->best);
        outer->best = found;
        keeper_show(outer->options.keeper, found.values, found.objective);
    } else {
        evidence_free(&found);
    }
}

/* From the master's point, whose choices it keeps; or without one, with all choices relaxed. */
static bool solve_smooth(Outer *outer, double *choices) {
    Problem limits = problem_of_whole(outer->model);
    if (choices)
        problem_fix_choices(&limits, outer->model, choices);
    Evidence found = point_run_ipopt(&limits, choices, NLP_QUICK, outer->options);
    bool is_solved = found.is_local_optimum &&
                     within_gap(found.objective, lagrangian_bound(&limits, found.values, found.duals), REFUTING_GAP);
    if (found.values || !choices) {
        double *origin = memory_zeroed(outer->model->columns.count, sizeof *origin);
        conic_touch(outer->conic, found.values ? found.values : origin, !choices);
        free(origin);
    }
    if (found.is_local_optimum && choices)
        offer(outer, found);
    else
        evidence_free(&found);
    problem_free(&limits);
    return is_solved;
}

/* Cuts off the optima of linear programs, with the choices fixed, until one is a solution or cannot beat the best. */
static void solve_by_tangents(Outer *outer, double *choices) {
    Problem *problem = &outer->conic->problem;
    SavedLimits saved = limits_save(problem);
    problem_fix_choices(problem, outer->model, choices);
    Lp *lp = lp_new(problem, outer->options.watch);
    bool goes_on = true;
    for (int round = 0; goes_on && round < LINEAR_ROUNDS && lp_solve(lp) == LP_OPTIMAL; round++) {
        offer(outer, evidence_of_point(lp_values(lp), outer->conic->one, INFINITY));
        goes_on = conic_separate(outer->conic, lp_values(lp)) && !is_closed(outer, lp_objective(lp));
    }
    lp_free(lp);
    limits_restore(&saved, problem);
    limits_free(&saved);
}

static Evidence bound_by_master(Outer *outer) {
    Problem *problem = &outer->conic->problem;
    BackendOptions options = outer->options;
    options.gap /= 2;
    options.is_careful = true;
    options.planted = (Planted){0};
    problem_measure(problem, outer->conic->lifting.model);
    if (outer->best.values)
        options.start = (Incumbent){outer->best.values, outer->conic->one};
    return options.subsolver(outer->conic->lifting.model, problem, &options);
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

/* Returns whether the master was solved. */
static bool take_round(Outer *outer) {
    Evidence master = bound_by_master(outer);
    bool is_solved = proves_optimum(&master, outer->options.gap);
    if (!outer->best.values || isfinite(master.bound))
        outer->bound = fmax(outer->bound, master.bound);
    if (master.values && !is_closed(outer, outer->bound)) {
        note_choices(outer, master.values);
        conic_separate(outer->conic, master.values);
        bool may_be_new = !outer->is_repeat || outer->model->pairs.count > 0;
        if (!may_be_new || !solve_smooth(outer, master.values) || outer->is_repeat)
            solve_by_tangents(outer, master.values);
    }
    evidence_free(&master);
    return is_solved;
}

static void approximate(Outer *outer) {
    solve_smooth(outer, NULL);
    bool is_solved = true;
    for (int idle = 0; is_solved && idle < MOST_IDLE_ROUNDS && !is_closed(outer, outer->bound) &&
                       !watch_must_stop(outer->options.watch);) {
        double before = outer->bound;
        is_solved = take_round(outer);
        idle = within_gap(outer->bound, before, 0) && outer->is_repeat ? idle + 1 : 0;
    }
}

Evidence outer_approximation(const Factorable *factorable, Conic *conic, const BackendOptions *options) {
    Outer outer = {factorable,        factorable->model, *options, conic, evidence_lacking(SHORTFALL_METHOD, NULL),
                   .bound = -INFINITY};
    approximate(&outer);
    VECTOR_FREE(outer.choices);
    outer.best.bound = outer.bound;
    outer.best.is_local_optimum = false;
    return outer.best;
}
