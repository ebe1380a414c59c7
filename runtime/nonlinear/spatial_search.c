/* Integers and pairs are decided first. Then a factor's interval is split wherever the relaxation's optimum breaks a
 * link. An envelope's error shrinks with the square of the width, so the bounds close in on the optimum, while Ipopt,
 * started from the relaxation's points, finds the solutions. */
#include "runtime/nonlinear/spatial_search.h"

#include "runtime/nonlinear/nlp_points.h"
#include "runtime/nonlinear/obbt.h"
#include "runtime/nonlinear/spatial_branching.h"
#include "runtime/search/search_state.h"

#include <math.h>

enum {
    MANY_INTEGERS = 30,
    HEURISTIC_NODES = 1000,

    ROOT_ROUNDS = 20,
    NODE_ROUNDS = 2,
    MOST_REVISITS = 100,
    TIGHTENING_PASSES = 10,
    LOCAL_ITERATIONS = 150,
    FINAL_ITERATIONS = 1000
};

/* In the units of lp_work: how long to look for a proof that is not promised, or can no longer be had; and what bound
 * tightening may take before the search has done anything. */
static const double PATIENCE = 3e8, FREE_TIGHTENING = 3e8;
/* An absolute gap at which the usual tolerance of the simplex method begins to matter; and how much of the objective,
 * as a share, a point may lose by being polished. */
static const double NEAR_THE_END = 1e-3, COST_OF_POLISH = 1e-8;

typedef struct {
    const Model *model;
    Relaxation *relaxation;
    bool owes_proof;                           /* it is polynomial, but for parts that tangents enforce */
    size_t leaves, next_local, local_failures; /* nodes without a broken integer or pair, and when Ipopt is next due */
    double tightening_work, tightened_for;     /* the latter is the incumbent's objective at that time */
    bool has_tightened, gave_up;
    Index unbounded_factor;
} Global;

static Global *global_of(const Search *search) {
    return search->hooks->context;
}

static bool offer(Search *search, const double *values, size_t count) {
    Relaxation *relaxation = global_of(search)->relaxation;
    double *point = memory_zeroed(problem_columns(search->problem), sizeof *point);
    memcpy(point, values, count * sizeof *point);
    bool is_best = search_offer(search, point, relaxation_judge(relaxation, point));
    if (is_best)
        envelopes_touch_incumbent(&relaxation->envelopes, point);
    free(point);
    return is_best;
}

/* With the integers and the pairs fixed as at the start, but not the node's other bounds: any solution will do. */
static Evidence solve_locally(const Global *global, const double *start, size_t iterations,
                              const BackendOptions *options) {
    Problem limits = problem_of_whole(global->model);
    double *point = start ? memory_duplicate(start, global->model->columns.count, sizeof *point) : NULL;
    if (point)
        problem_fix_choices(&limits, global->model, point);
    BackendOptions quiet = *options;
    quiet.log = NULL;
    Evidence local = point_solve_locally(&limits, point, iterations, quiet);
    free(point);
    problem_free(&limits);
    return local;
}

/* The longer Ipopt finds nothing better, the more rarely it is asked. */
static void try_local(Search *search, const double *start) {
    Global *global = global_of(search);
    double before = search->objective;
    Evidence local = solve_locally(global, start, LOCAL_ITERATIONS, search->options);
    bool is_better = local.values && offer(search, local.values, global->model->columns.count) &&
                     !within_gap(before, search->objective, search->options->gap);
    global->local_failures = is_better ? 0 : global->local_failures + 1;
    global->next_local =
        global->leaves + 1 + global->local_failures * global->local_failures * (search->incumbent ? 4 : 1);
    evidence_free(&local);
}

static bool has_unbounded_factor(Relaxation *relaxation) {
    for (size_t i = 0; i < relaxation->factors.count; i++) {
        Interval x = problem_interval(&relaxation->problem, relaxation->factors.items[i]);
        if (isinf(x.upper - x.lower))
            return true;
    }
    return false;
}

/* Both halves of a split keep what has been learnt of the factors. */
static void split(Search *search, Node *node, const Branching *branching) {
    const Indices *factors = &global_of(search)->relaxation->factors;
    for (size_t i = 0; i < 2 * factors->count; i++) {
        Bound bound = {i % 2 ? BOUND_COLUMN_UPPER : BOUND_COLUMN_LOWER, factors->items[i / 2]};
        if (*problem_limit(search->problem, bound) != search->root.limits[bound.kind].items[bound.index])
            node_narrow(node, (Narrowing){bound, *problem_limit(search->problem, bound)});
    }
    search_split(search, node, branching);
}

static LpVerdict relax(Search *search, Node *node) {
    Relaxation *relaxation = global_of(search)->relaxation;
    /* Near the end, the usual tolerance is as large as the gap that is left. */
    relaxation->is_fine = search->incumbent && search->objective - node->bound < NEAR_THE_END;
    return relaxation_solve(relaxation, search->lp, search->objective,
                            node->path.count == 0 ? ROOT_ROUNDS : NODE_ROUNDS);
}

static bool revisit(Node *node) {
    node->distance = 0;
    return node->revisits++ < MOST_REVISITS;
}

/* With its pairs and integers decided, a node may bound a factor that the root could not. */
static bool find_missing_bounds(Search *search, Node *node) {
    Relaxation *relaxation = global_of(search)->relaxation;
    if (node->revisits > 0 || !has_unbounded_factor(relaxation))
        return false;
    obbt_tighten(relaxation, search->lp, search->objective, true, lp_work(search->lp) + FREE_TIGHTENING);
    return revisit(node);
}

static bool expand_feasible(Search *search, Node *node) {
    Global *global = global_of(search);
    Relaxation *relaxation = global->relaxation;
    double before = search->objective;
    offer(search, lp_values(search->lp), problem_columns(search->problem));
    if (!search_can_prune(search, node->bound) && global->leaves++ >= global->next_local)
        try_local(search, lp_values(search->lp));
    if (!search_can_prune(search, node->bound)) {
        if (find_missing_bounds(search, node))
            return true;
        tighten_by_reduced_costs(relaxation, search->lp, search->objective);
        Branching branching = spatial_branching_choose(relaxation, &search->brancher, search->lp, &search->root);
        bool has_new_tangents = envelopes_refine(&relaxation->envelopes, search->problem, lp_values(search->lp));
        if (branching.score >= 0) {
            split(search, node, &branching);
            return true;
        }
        if (!has_new_tangents)
            try_local(search, lp_values(search->lp));
        if ((has_new_tangents || search->objective < before || node->revisits == 0) && revisit(node))
            return true;
        Index factor = NO_INDEX;
        spatial_branching_choose_unbounded(relaxation, &search->brancher, lp_values(search->lp), &factor);
        global->unbounded_factor = factor == NO_INDEX ? global->unbounded_factor : factor;
    }
    search_abandon(search, node);
    return false;
}

/* With all the factors fixed the relaxation is exact, so if it is still unbounded, the model is. */
static void try_fixed_factors(Search *search, const Node *node) {
    Relaxation *relaxation = global_of(search)->relaxation;
    SavedLimits saved = limits_save(search->problem);
    memcpy(search->point, lp_values(search->lp), problem_columns(search->problem) * sizeof(double));
    lifting_complete(&relaxation->lifting, search->point);
    for (size_t i = 0; i < 3 * relaxation->lifting.links.count; i++) {
        const Link *link = &relaxation->lifting.links.items[i / 3];
        Index column = i % 3 == 2 ? link->value : link->factors[i % 3];
        double value = isfinite(search->point[column]) ? search->point[column] : 0;
        if (link->kind != LINK_SUM) {
            problem_fix_column(search->problem, column, value);
        }
    }
    double abandoned = search->abandoned;
    if (relaxation_solve(relaxation, search->lp, INFINITY, 0) == LP_UNBOUNDED)
        search_close_unbounded(search, node);
    search->abandoned = abandoned;
    limits_restore(&saved, search->problem);
    limits_free(&saved);
}

static bool expand_unbounded(Search *search, Node *node) {
    Global *global = global_of(search);
    Index factor = NO_INDEX;
    if (global->leaves++ >= global->next_local)
        try_local(search, lp_values(search->lp));
    if (find_missing_bounds(search, node))
        return true;
    Branching branching =
        spatial_branching_choose_unbounded(global->relaxation, &search->brancher, search->point, &factor);
    try_fixed_factors(search, node);
    if (factor != NO_INDEX)
        global->unbounded_factor = factor;
    if (branching.score < 0 || search->unbounded) {
        search_abandon(search, node);
        return false;
    }
    split(search, node, &branching);
    return true;
}

/* Tighter bounds give tighter envelopes, and those give tighter bounds again. */
static void tighten_root(Search *search) {
    Global *global = global_of(search);
    double start = lp_work(search->lp), most = start + FREE_TIGHTENING + 0.2 * start - global->tightening_work;
    search_enter(search, &(Node){0});
    for (int pass = 0; pass < TIGHTENING_PASSES; pass++) {
        LpVerdict status = relaxation_solve(global->relaxation, search->lp, search->objective, NODE_ROUNDS);
        if (status != LP_OPTIMAL && status != LP_UNBOUNDED)
            break;
        if (!global->has_tightened && pass == 0)
            try_local(search, lp_values(search->lp));
        bool shrank = !(status == LP_OPTIMAL && search_can_prune(search, lp_bound(search->lp))) &&
                      obbt_tighten(global->relaxation, search->lp, search->objective, false, most);
        limits_free(&search->root);
        search->root = limits_save(search->problem);
        if (!shrank)
            break;
    }
    global->tightening_work += lp_work(search->lp) - start;
    global->tightened_for = search->objective;
    global->has_tightened = true;
}

/* A MIP solver's heuristics are better than plunging. From its point in the relaxation, Ipopt often reaches the
 * optimum. Its bound is not used: on rows like these, CBC's cuts have cut the optimum off. */
static void consult_heuristic(Search *search) {
    BackendOptions options = {search->options->watch, .gap = search->options->gap, .node_limit = HEURISTIC_NODES,
                              .skips_presolve = true, .skips_cuts = true};
    search_enter(search, &(Node){0});
    if (relaxation_solve(global_of(search)->relaxation, search->lp, search->objective, ROOT_ROUNDS) != LP_OPTIMAL)
        return;
    Evidence relaxed = search->options->subsolver(NULL, search->problem, &options);
    if (relaxed.values) {
        offer(search, relaxed.values, problem_columns(search->problem));
        try_local(search, relaxed.values);
    }
    evidence_free(&relaxed);
}

static void prepare_root(Search *search) {
    try_local(search, NULL);
    tighten_root(search);
    if (search->problem->integers.count >= MANY_INTEGERS)
        consult_heuristic(search);
}

static bool review(Search *search) {
    Global *global = global_of(search);
    double bound = search_least_bound(search);
    if (!global->has_tightened)
        prepare_root(search);
    else if (global->tightened_for - search->objective > 0.1 * fmin(search->objective - bound, HUGE_NUMBER))
        tighten_root(search);
    bool is_hopeless =
        bound == -INFINITY || (isfinite(search->abandoned) && !search_can_prune(search, search->abandoned));
    global->gave_up = (is_hopeless || (!global->owes_proof && search->incumbent)) &&
                      lp_work(search->lp) - global->tightening_work > PATIENCE;
    return !global->gave_up;
}

static bool owes_proof(const Lifting *lifting) {
    for (size_t i = 0; i < lifting->links.count; i++) {
        const Link *link = &lifting->links.items[i];
        if (link->kind != LINK_CURVE ||
            (link->curve.kind == FUNCTION_POWER && link->curve.exponent == floor(link->curve.exponent)))
            continue;
        if (link->needed & ~tangent_side(link, curve_domain(link->curve, (Interval){-INFINITY, INFINITY})))
            return false;
    }
    return true;
}

/* One more local solve, from the best point, gives it its last digits and its duals, if it holds. */
static void polish(const Global *global, const BackendOptions *options, Evidence *evidence) {
    Evidence local = solve_locally(global, evidence->values, FINAL_ITERATIONS, options);
    if (local.is_local_optimum) {
        local.values = memory_resize(local.values, problem_columns(&global->relaxation->problem), sizeof(double));
        local.objective = relaxation_judge(global->relaxation, local.values);
        if (local.objective <= evidence->objective + COST_OF_POLISH * fmax(1, fabs(evidence->objective)))
            evidence_take_point(evidence, &local);
    }
    evidence_free(&local);
}

/* Where a proof is owed, a local optimum is not what was asked for. */
static void explain_shortfall(const Global *global, Evidence *evidence) {
    evidence->is_local_optimum &= !global->owes_proof;
    if (evidence->is_local_optimum) {
        evidence->shortfall = SHORTFALL_METHOD;
        evidence->reason = "the model is not convex, and a short global search found no proof";
    } else if (global->unbounded_factor != NO_INDEX) {
        evidence->shortfall = SHORTFALL_METHOD;
        evidence->reason = "a factor of a product has no bound";
        evidence->wants_bound = true;
        evidence->unbounded_factor = global->relaxation->lifting.model->columns.items[global->unbounded_factor].origin;
    }
}

Evidence spatial_search(const Model *model, const BackendOptions *options) {
    Global global = {model, relaxation_new(model, options->watch), .unbounded_factor = NO_INDEX};
    global.owes_proof = owes_proof(&global.relaxation->lifting);
    SearchHooks hooks = {relax, expand_feasible, expand_unbounded, review, .context = &global};
    Evidence evidence = search_run(global.relaxation->lifting.model, &global.relaxation->problem, options, &hooks);
    if (evidence.values)
        polish(&global, options, &evidence);
    if (!proves_verdict(&evidence, options->gap) && !watch_must_stop(options->watch))
        explain_shortfall(&global, &evidence);
    relaxation_free(global.relaxation);
    return evidence;
}
