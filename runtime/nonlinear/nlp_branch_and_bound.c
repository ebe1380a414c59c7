#include "runtime/nonlinear/nlp_branch_and_bound.h"

#include "runtime/backends/ipopt.h"
#include "runtime/nonlinear/nlp_points.h"
#include "runtime/search/branching.h"

#include <math.h>

/* A convex model that takes long is most likely not smooth at its optimum, and another engine is waiting. */
enum { MOST_ITERATIONS = 3000, CONVEX_ITERATIONS = 200 };

typedef struct {
    const Model *model;
    const BackendOptions *settings;
    Problem problem; /* for its limits and its integers */
    Nlp *nlp;
    Brancher brancher;
    Nodes open; /* as a stack */
    Solution best;
    bool has_proof; /* the model is convex, and every node so far was solved beyond doubt */
    double bound;   /* the least of the closed nodes */
} Descent;

static void enter(Descent *descent, const SavedLimits *root, const Node *node) {
    limits_restore(root, &descent->problem);
    for (size_t i = 0; i < node->path.count; i++)
        problem_tighten(&descent->problem, node->path.items[i].bound, node->path.items[i].value);
}

static bool may_improve(const Descent *descent, double objective) {
    return !descent->best.values || !within_gap(descent->best.objective, objective, descent->settings->gap);
}

static void split(Descent *descent, const Node *node, const Branching *branching, double bound) {
    for (size_t side = 2; side-- > 0;) {
        Node child = {.bound = bound};
        VECTOR_COPY(child.path, node->path);
        VECTOR_PUSH(child.path, branching->branches[side].narrowing);
        VECTOR_PUSH(descent->open, child);
    }
}

/* Solving again with the choices fixed makes them exact. */
static void settle(Descent *descent, Solution *found) {
    if (descent->problem.integers.count > 0 || descent->model->pairs.count > 0) {
        problem_fix_choices(&descent->problem, descent->model, found->values);
        Solution fixed =
            nlp_solve(descent->nlp, descent->problem.limits, found->values, MOST_ITERATIONS, descent->settings);
        solution_free(found);
        *found = fixed;
    }
    if (found->status == STATUS_LOCAL && may_improve(descent, found->objective)) {
        Solution former = descent->best;
        descent->best = *found;
        *found = former;
    }
}

static const char *failure_of(const Solution *solution) {
    if (solution->status == STATUS_INFEASIBLE)
        return "Ipopt found no solution, which does not prove that there is none";
    return solution->status == STATUS_UNBOUNDED ? "Ipopt's steps grew without limit; the model may be unbounded"
                                                : solution->reason;
}

/* Ipopt's word for it is no proof, but that of the linear rows is. */
static bool is_surely_infeasible(const Descent *descent) {
    Problem linear = problem_of(descent->model);
    for (size_t i = 0; i < 2 * problem_columns(&linear); i++) {
        Bound bound = {i % 2 ? BOUND_COLUMN_UPPER : BOUND_COLUMN_LOWER, (Index)(i / 2)};
        *problem_limit(&linear, bound) = descent->problem.limits[bound.kind].items[bound.index];
    }
    problem_clear_objective(&linear);
    Solution solution = solve_linear(&linear, &(BackendOptions){.watch = descent->settings->watch, .sign = 1});
    bool is_infeasible = solution.status == STATUS_INFEASIBLE;
    solution_free(&solution);
    problem_free(&linear);
    return is_infeasible;
}

static bool is_beyond_doubt(const Descent *descent, const Solution *found) {
    return found->status == STATUS_LOCAL ? point_is_stationary(descent->model, descent->problem.limits, found)
                                         : is_surely_infeasible(descent);
}

static void expand(Descent *descent, const Node *node) {
    int iterations = descent->settings->ipopt_only ? MOST_ITERATIONS : CONVEX_ITERATIONS;
    Solution found = nlp_solve(descent->nlp, descent->problem.limits, NULL, iterations, descent->settings);
    descent->has_proof = descent->has_proof && is_beyond_doubt(descent, &found);
    if (found.status == STATUS_LOCAL) {
        Branching branching = brancher_choose(&descent->brancher, found.values);
        bool is_promising = may_improve(descent, found.objective);
        if (is_promising && branching.score >= 0)
            split(descent, node, &branching, found.objective);
        else
            descent->bound = fmin(descent->bound, found.objective);
        if (is_promising && branching.score < 0)
            settle(descent, &found);
    }
    if (!descent->best.values)
        descent->best.reason = failure_of(&found);
    solution_free(&found);
}

static void conclude(Descent *descent) {
    Solution *best = &descent->best;
    if (watch_must_stop(descent->settings->watch)) {
        best->status = best->values ? STATUS_FEASIBLE : STATUS_UNKNOWN;
    } else if (descent->has_proof && descent->bound == INFINITY) {
        *best = solution_without_point(STATUS_INFEASIBLE);
    } else if (descent->has_proof && best->values && !may_improve(descent, descent->bound)) {
        best->status = STATUS_OPTIMAL;
        best->bound = descent->bound;
    }
}

Solution nlp_branch_and_bound(const Model *model, bool is_convex, const BackendOptions *settings) {
    Descent descent = {model,
                       settings,
                       nlp_limits(model),
                       nlp_new(model),
                       .best = solution_without_point(STATUS_UNKNOWN),
                       .has_proof = is_convex,
                       .bound = INFINITY};
    descent.brancher = brancher_new(model, &descent.problem);
    SavedLimits root = limits_save(&descent.problem);
    VECTOR_PUSH(descent.open, (Node){.bound = -INFINITY});
    while (descent.open.count > 0 && !watch_must_stop(settings->watch) && (descent.has_proof || settings->ipopt_only)) {
        Node node = descent.open.items[--descent.open.count];
        enter(&descent, &root, &node);
        if (may_improve(&descent, node.bound))
            expand(&descent, &node);
        else
            descent.bound = fmin(descent.bound, node.bound);
        node_free(&node);
    }
    conclude(&descent);
    limits_free(&root);
    nodes_free(&descent.open);
    brancher_free(&descent.brancher);
    nlp_free(descent.nlp);
    problem_free(&descent.problem);
    return descent.best;
}
