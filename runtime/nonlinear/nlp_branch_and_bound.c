#include "runtime/nonlinear/nlp_branch_and_bound.h"

#include "runtime/nonlinear/nlp_points.h"
#include "runtime/search/branching.h"

#include <math.h>

/* A convex model that takes long is most likely not smooth at its optimum, and another method is waiting. */
enum { MOST_ITERATIONS = 3000, CONVEX_ITERATIONS = 200 };

typedef struct {
    const Model *model;
    const BackendOptions *options;
    Problem problem; /* for its limits and its integers */
    Brancher brancher;
    Nodes open; /* as a stack */
    Evidence best;
    bool needs_proof;
    bool has_proof; /* the model is convex, and every node so far was solved beyond doubt */
    double bound;   /* the least of the closed nodes */
} Descent;

static void enter(Descent *descent, const SavedLimits *root, const Node *node) {
    limits_restore(root, &descent->problem);
    for (size_t i = 0; i < node->path.count; i++)
        problem_tighten(&descent->problem, node->path.items[i].bound, node->path.items[i].value);
}

static bool may_improve(const Descent *descent, double objective) {
    return !descent->best.values || !within_gap(descent->best.objective, objective, descent->options->gap);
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
static void settle(Descent *descent, Evidence *found) {
    if (descent->problem.integers.count > 0 || descent->model->pairs.count > 0) {
        problem_fix_choices(&descent->problem, descent->model, found->values);
        Evidence fixed = point_solve_locally(&descent->problem, found->values, MOST_ITERATIONS, *descent->options);
        evidence_free(found);
        *found = fixed;
    }
    if (found->is_local_optimum && may_improve(descent, found->objective)) {
        Evidence former = descent->best;
        descent->best = *found;
        *found = former;
    }
}

/* Ipopt's word for it is no proof, but that of the linear rows is. */
static bool is_surely_infeasible(const Descent *descent) {
    Problem linear = problem_of(descent->model);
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

static bool is_beyond_doubt(const Descent *descent, const Evidence *found) {
    return found->is_local_optimum ? point_is_stationary(descent->model, descent->problem.limits, found)
                                   : is_surely_infeasible(descent);
}

static void expand(Descent *descent, const Node *node) {
    size_t iterations = descent->needs_proof ? CONVEX_ITERATIONS : MOST_ITERATIONS;
    Evidence found = point_solve_locally(&descent->problem, NULL, iterations, *descent->options);
    descent->has_proof = descent->has_proof && is_beyond_doubt(descent, &found);
    if (found.is_local_optimum) {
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
        descent->best = evidence_lacking(SHORTFALL_METHOD, found.reason);
    evidence_free(&found);
}

static void conclude(Descent *descent) {
    Evidence *best = &descent->best;
    if (watch_must_stop(descent->options->watch)) {
        best->is_local_optimum = false;
        best->shortfall = SHORTFALL_LIMIT;
    } else if (descent->has_proof) {
        best->bound = descent->bound;
    }
}

static Evidence descend(const Model *model, bool is_convex, bool needs_proof, const BackendOptions *options) {
    Descent descent = {model,
                       options,
                       problem_of_whole(model),
                       .best = evidence_lacking(SHORTFALL_METHOD, NULL),
                       .needs_proof = needs_proof,
                       .has_proof = is_convex,
                       .bound = INFINITY};
    descent.brancher = brancher_new(model, &descent.problem);
    SavedLimits root = limits_save(&descent.problem);
    VECTOR_PUSH(descent.open, (Node){.bound = -INFINITY});
    while (descent.open.count > 0 && !watch_must_stop(options->watch) && (descent.has_proof || !needs_proof)) {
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

Evidence nlp_branch_and_bound(const Model *model, bool is_convex, const BackendOptions *options) {
    return descend(model, is_convex, false, options);
}

Evidence nlp_prove_convex(const Model *model, const BackendOptions *options) {
    return descend(model, true, true, options);
}
