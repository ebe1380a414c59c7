#include "runtime/nonlinear/nlp_branch_and_bound.h"

#include "runtime/nonlinear/lagrangian_bound.h"
#include "runtime/nonlinear/nlp_points.h"
#include "runtime/search/branching.h"

#include <math.h>

typedef struct {
    const Factorable *factorable;
    const BackendOptions *options;
    Problem problem; /* for its limits and its integers */
    Brancher brancher;
    Nodes open; /* as a stack */
    Evidence best;
    double bound; /* the least that is proven of the closed nodes */
} Descent;

static void enter(Descent *descent, const SavedLimits *root, const Node *node) {
    limits_restore(root, &descent->problem);
    for (size_t i = 0; i < node->path.count; i++)
        problem_tighten(&descent->problem, node->path.items[i].bound, node->path.items[i].value);
}

static bool may_improve(const Descent *descent, double objective) {
    return !descent->best.values || !within_gap(descent->best.objective, objective, descent->options->gap / 2);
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
static void settle(Descent *descent, const double *values) {
    Evidence fixed = point_solve(descent->factorable, values, NLP_EXACT, descent->options);
    if (fixed.values && may_improve(descent, fixed.objective))
        evidence_take_point(&descent->best, &fixed);
    evidence_free(&fixed);
}

/* Ipopt's word for it is no proof, but that of the linear rows is. */
static bool is_surely_infeasible(const Descent *descent) {
    Problem linear = problem_of(descent->factorable->model);
    for (size_t i = 0; i < 2 * problem_columns(&linear); i++) {
        Bound bound = {i % 2 ? BOUND_COLUMN_UPPER : BOUND_COLUMN_LOWER, (Index)(i / 2)};
        *problem_limit(&linear, bound) = descent->problem.limits[bound.kind].items[bound.index];
    }
    problem_clear_objective(&linear);
    Evidence evidence = backend_solve_lp(&linear, descent->options->watch);
    bool is_infeasible = proves_infeasible(&evidence);
    evidence_free(&evidence);
    problem_free(&linear);
    return is_infeasible;
}

static void expand(Descent *descent, const Node *node) {
    Evidence found = point_run_ipopt(&descent->problem, NULL, NLP_EXACT, *descent->options);
    double bound = found.is_local_optimum          ? lagrangian_bound(&descent->problem, found.values, found.duals)
                   : is_surely_infeasible(descent) ? INFINITY
                                                   : -INFINITY;
    bound = fmax(bound, node->bound);
    bool is_promising = found.is_local_optimum && may_improve(descent, found.objective);
    Branching branching = is_promising ? brancher_choose(&descent->brancher, found.values) : (Branching){.score = -1};
    if (branching.score >= 0)
        split(descent, node, &branching, bound);
    else
        descent->bound = fmin(descent->bound, bound);
    if (is_promising && branching.score < 0)
        settle(descent, found.values);
    if (!descent->best.values)
        descent->best = evidence_lacking(SHORTFALL_METHOD, found.reason);
    evidence_free(&found);
}

static void conclude(Descent *descent) {
    Evidence *best = &descent->best;
    if (watch_must_stop(descent->options->watch)) {
        best->is_local_optimum = false;
        best->shortfall = SHORTFALL_LIMIT;
    } else {
        best->bound = descent->bound;
        best->reason = best->values ? NULL : best->reason;
    }
}

Evidence nlp_branch_and_bound(const Factorable *factorable, const BackendOptions *options) {
    Descent descent = {factorable, options, problem_of_whole(factorable->model),
                       .best = evidence_lacking(SHORTFALL_METHOD, NULL), .bound = INFINITY};
    descent.brancher = brancher_new(factorable->model, &descent.problem);
    SavedLimits root = limits_save(&descent.problem);
    VECTOR_PUSH(descent.open, (Node){.bound = -INFINITY});
    while (descent.open.count > 0 && !watch_must_stop(options->watch)) {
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
    problem_free(&descent.problem);
    return descent.best;
}
