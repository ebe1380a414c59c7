#include "runtime/solve/route.h"

#include "compiler/analysis/model_convexity.h"
#include "runtime/nonlinear/nlp_branch_and_bound.h"
#include "runtime/nonlinear/nlp_points.h"
#include "runtime/nonlinear/outer_approximation.h"
#include "runtime/nonlinear/spatial_search.h"
#include "runtime/search/branch_and_bound.h"
#include "runtime/search/gcd_test.h"
#include "runtime/solve/relax_and_fix.h"

#include <math.h>

/* Solves again with the integers and the pairs fixed, so that no tolerance leaks through a large coefficient. If that
 * fails, the rounded point stands, for verification to judge. */
static void polish(const Model *model, Problem *problem, BackendOptions settings, Solution *solution) {
    Watch grace;
    settings.watch = watch_with_grace(settings.watch, &grace);
    problem_fix_choices(problem, model, solution->values);
    Solution fixed = solve_linear(problem, &settings);
    if (fixed.status == STATUS_OPTIMAL) {
        fixed.status = solution->status;
        fixed.reason = solution->reason;
        fixed.bound = solution->bound;
        free(fixed.row_basis);
        free(fixed.column_basis);
        fixed.row_basis = fixed.column_basis = NULL;
    } else if (fixed.status != STATUS_UNBOUNDED) {
        return;
    }
    solution_free(solution);
    *solution = fixed;
}

static bool is_final(const Solution *solution, const BackendOptions *settings) {
    return solution->status == STATUS_OPTIMAL || solution->status == STATUS_INFEASIBLE ||
           watch_must_stop(settings->watch);
}

/* Leaves the better of two answers in *best. */
static void keep_better(Solution *best, Solution next, const BackendOptions *settings) {
    bool is_proof = next.status == STATUS_OPTIMAL || next.status == STATUS_UNBOUNDED;
    if (is_proof || !best->values || (next.values && within_gap(next.objective, best->objective, settings->gap))) {
        next.bound = is_proof ? next.bound : fmax(next.bound, best->bound);
        solution_free(best);
        *best = next;
    } else {
        solution_free(&next);
    }
}

/* Starting CBC in a process of its own takes longer than a few dozen small relaxations, which a script feels. */
static Solution solve_integers(const Model *model, Problem *problem, const BackendOptions *settings) {
    enum { FEW_TERMS = 500, FEW_NODES = 50 };
    if (problem->terms.count <= FEW_TERMS && settings->option_count == 0 && !settings->verbose && !settings->cautious) {
        Solution solution = search_briefly(model, problem, settings, FEW_NODES);
        if (solution.status == STATUS_OPTIMAL || solution.status == STATUS_INFEASIBLE)
            return solution;
        solution_free(&solution);
    }
    Solution best = settings->has_secants ? rehearse(model, problem, settings) : solution_without_point(STATUS_UNKNOWN);
    if (is_final(&best, settings))
        return best;
    BackendOptions resumed = *settings;
    if (best.values)
        resumed.start = (Incumbent){.values = best.values, .count = problem_columns(problem)};
    keep_better(&best, solve_mixed(problem, &resumed), settings);
    return best;
}

static Solution solve_with_choices(const Model *model, Problem *problem, bool pairs_as_sets,
                                   const BackendOptions *settings) {
    if (has_indivisible_row(problem))
        return solution_without_point(STATUS_INFEASIBLE);
    if (model->pairs.count == 0)
        return solve_integers(model, problem, settings);
    if (!pairs_as_sets)
        return search_solve(model, problem, settings);
    for (size_t i = 0; i < 2 * model->pairs.count; i++)
        VECTOR_PUSH(problem->sets, model->pairs.items[i / 2].sides[i % 2].index);
    return solve_mixed(problem, settings);
}

/* With integers or pairs, a model that has no cone and needs only tangents is left to the global search, whose one tree
 * is faster than a master for each round. */
static Solution solve_convex(const Model *model, const BackendOptions *settings) {
    bool has_choices = model->pairs.count > 0 || model_size(model).integers > 0;
    Solution best = has_choices ? solution_without_point(STATUS_UNKNOWN) : nlp_branch_and_bound(model, true, settings);
    if (is_final(&best, settings))
        return best;
    Conic conic;
    bool is_conic = conic_of(model, &conic);
    if (is_conic && conic.facets.count > 0)
        keep_better(&best, outer_solve(model, &conic, settings), settings);
    else if (!is_conic && has_choices && model->pairs.count == 0)
        best = nlp_branch_and_bound(model, true, settings);
    conic_free(&conic);
    return best;
}

static Solution solve_nonlinear(const Model *model, const BackendOptions *settings) {
    bool is_convex = model_is_convex(model);
    if (settings->ipopt_only)
        return nlp_branch_and_bound(model, is_convex && model->pairs.count == 0, settings);
    Solution best = is_convex ? solve_convex(model, settings) : solution_without_point(STATUS_UNKNOWN);
    if (!is_final(&best, settings))
        keep_better(&best, spatial_search_solve(model, settings), settings);
    return best;
}

Solution engine_solve(const Model *model, bool pairs_as_sets, const BackendOptions *settings) {
    if (watch_must_stop(settings->watch))
        return solution_without_point(STATUS_UNKNOWN);
    if (settings->ipopt_only || !model_is_linear(model)) {
        Solution solution = solve_nonlinear(model, settings);
        if (solution.values)
            point_snap(model, &solution);
        return solution;
    }
    Problem problem = problem_of(model);
    bool has_choices = model->pairs.count > 0 || problem.integers.count > 0;
    Solution solution =
        has_choices ? solve_with_choices(model, &problem, pairs_as_sets, settings) : solve_linear(&problem, settings);
    if (has_choices && solution.values)
        polish(model, &problem, *settings, &solution);
    problem_free(&problem);
    return solution;
}
