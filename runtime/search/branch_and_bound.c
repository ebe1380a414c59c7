/* A node is the linear relaxation under some narrowed limits. The search takes the open node with the least bound and
 * plunges: it goes on with the more promising child, whose program is a few pivots away, and leaves the other open.
 *
 * An unbounded relaxation proves nothing while a pair is open, since the pair may cut the ray off. So such a node is
 * branched on too, and the model is unbounded only if a node is with all its pairs decided. */
#include "runtime/search/branch_and_bound.h"

#include "compiler/analysis/lattice.h"
#include "runtime/search/strong_branching.h"

#include <assert.h>
#include <math.h>

/* Open nodes keep a basis until those take this many bytes. */
enum { BASIS_MEMORY = 1 << 28 };

/* The least value of the objective that is not below the bound. */
static double rounded_up(const Search *search, double bound) {
    if (search->step == 0 || isinf(bound))
        return bound;
    double steps = (bound - search->problem->constant) / search->step;
    return fmax(bound, search->problem->constant +
                           search->step * ceil(steps - INTEGRALITY_TOLERANCE - CANCELLATION * fabs(steps)));
}

bool search_can_prune(const Search *search, double bound) {
    return search->incumbent && within_gap(search->objective, rounded_up(search, bound), 0.9 * search->options->gap);
}

double search_least_bound(const Search *search) {
    return fmin(search->objective, rounded_up(search, fmin(search->abandoned, nodes_least_bound(&search->open))));
}

static void report(const Search *search, const Node *node) {
    double bound = fmin(search_least_bound(search), node->bound);
    watch_report(search->options->watch,
                 (Progress){"searching", search->incumbent ? search->objective : NAN, isfinite(bound) ? bound : NAN});
}

void search_enter(Search *search, const Node *node) {
    limits_restore(&search->root, search->problem);
    for (size_t i = 0; i < node->path.count; i++)
        problem_tighten(search->problem, node->path.items[i].bound, node->path.items[i].value);
    lp_restore_basis(search->lp, &node->basis);
}

void search_update_program(Search *search) {
    if (search->brancher.large)
        large_rows_update(search->brancher.large);
}

static void descend(Node *node, const Branch *branch) {
    node_narrow(node, branch->narrowing);
    node->revisits = 0;
    node->record = branch->record;
    node->distance = isfinite(node->bound) ? branch->distance : 0;
}

/* Leaves the second child open, and turns the node into the first. */
void search_split(Search *search, Node *node, const Branching *branching) {
    size_t basis_size = problem_rows(search->problem) + problem_columns(search->problem);
    Node other = {.bound = node->bound};
    if (search->open.count * basis_size < BASIS_MEMORY)
        other.basis = lp_save_basis(search->lp);
    VECTOR_COPY(other.path, node->path);
    descend(&other, &branching->branches[1]);
    nodes_push(&search->open, other);
    descend(node, &branching->branches[0]);
    Narrowing narrowing = branching->branches[0].narrowing;
    problem_tighten(search->problem, narrowing.bound, narrowing.value);
}

void search_abandon(Search *search, const Node *node) {
    search->abandoned = fmin(search->abandoned, node->bound);
}

bool search_offer(Search *search, const double *values, double objective) {
    if (!(objective < search->objective))
        return false;
    free(search->incumbent);
    search->incumbent = memory_duplicate(values, problem_columns(search->problem), sizeof(double));
    search->objective = objective;
    return true;
}

/* With rational data, a problem whose relaxation is unbounded is itself unbounded if it has any solution. A search that
 * is only to be brief does not ask. */
static void close_unbounded(Search *search, const Node *node) {
    Problem costless = problem_copy(search->problem);
    problem_clear_objective(&costless);
    BackendOptions options = *search->options;
    options.planted = (Planted){0};
    Evidence any = costless.integers.count == 0
                       ? evidence_of_point(lp_values(search->lp), problem_columns(&costless), 0)
                   : options.node_limit > 0 ? evidence_lacking(SHORTFALL_LIMIT, NULL)
                                            : options.subsolver(search->model, &costless, &options);
    search->unbounded = any.values != NULL;
    if (any.values)
        search_offer(search, any.values, -INFINITY);
    if (!proves_infeasible(&any))
        search_abandon(search, node);
    evidence_free(&any);
    problem_free(&costless);
}

bool search_holds_planted(const Search *search) {
    Planted planted = search->options->planted;
    if (!planted.values || search_can_prune(search, planted.objective))
        return false;
    for (Index i = 0; i < planted.count; i++) {
        Interval range = problem_interval(search->problem, i);
        double play = planted.play * fmax(1, fabs(planted.values[i]));
        if (planted.values[i] < range.lower - play || planted.values[i] > range.upper + play)
            return false;
    }
    for (size_t i = 0; i < 2 * search->model->pairs.count; i++) {
        Bound side = search->model->pairs.items[i / 2].sides[i % 2];
        if (*problem_limit(search->problem, bound_opposite(side)) == bound_limit(search->model, side) &&
            bound_slack(search->model, side, planted.values) > fmax(planted.play, ZERO_TOLERANCE))
            return false;
    }
    return true;
}

static bool expand_optimal(Search *search, Node *node) {
    double objective = lp_objective(search->lp);
    if (node->distance > LEAST_DISTANCE)
        brancher_learn(&search->brancher, node->record, fmax(0, objective - node->bound) / node->distance);
    node->bound = fmax(node->bound, lp_bound(search->lp));
    assert(planted_allows(search->options->planted, node->bound) || !search_holds_planted(search));
    if (search_can_prune(search, node->bound)) {
        search_abandon(search, node);
        return false;
    }
    Branching branching = strong_branching_choose(search);
    if (branching.score >= 0) {
        search_split(search, node, &branching);
        return true;
    }
    return search->hooks->expand_feasible(search, node);
}

static void find_distant_point(Search *search) {
    enum { FAR = 1000000 };
    const double *ray = lp_primal_ray(search->lp);
    size_t columns = problem_columns(search->problem);
    double length = 0;
    for (size_t i = 0; i < columns; i++)
        length = fmax(length, fabs(ray[i]));
    for (size_t i = 0; i < columns; i++)
        search->point[i] = lp_values(search->lp)[i] + FAR * ray[i] / length;
}

static bool expand_unbounded(Search *search, Node *node) {
    if (search_can_prune(search, node->bound)) {
        search_abandon(search, node);
        return false;
    }
    find_distant_point(search);
    Branching branching = brancher_choose_pair(&search->brancher, search->point);
    if (branching.score >= 0) {
        search_split(search, node, &branching);
        return true;
    }
    return search->hooks->expand_unbounded(search, node);
}

static bool has_nodes_left(const Search *search) {
    return search->options->node_limit == 0 || search->node_count < search->options->node_limit;
}

/* Solves the node's relaxation. Returns whether the node was split, and so has become its own first child. */
static bool expand(Search *search, Node *node) {
    report(search, node);
    LpVerdict verdict = has_nodes_left(search) ? search->hooks->relax(search, node) : LP_UNKNOWN;
    search->node_count++;
    switch (verdict) {
    case LP_OPTIMAL: return expand_optimal(search, node);
    case LP_UNBOUNDED: return expand_unbounded(search, node);
    case LP_INFEASIBLE: assert(!search_holds_planted(search)); return false;
    default: return search->hooks->expand_unsolved(search, node);
    }
}

/* The node that holds only the start, but for the multipliers and the like that it leaves open. */
static Node node_of_start(const Model *model, Incumbent start) {
    Node node = {.bound = -INFINITY};
    for (Index i = 0; i < start.count; i++) {
        if (model->columns.items[i].kind == COLUMN_VARIABLE) {
            VECTOR_PUSH(node.path, (Narrowing){{BOUND_COLUMN_LOWER, i}, start.values[i]});
            VECTOR_PUSH(node.path, (Narrowing){{BOUND_COLUMN_UPPER, i}, start.values[i]});
        }
    }
    return node;
}

/* One plunge, for an incumbent alone: the root covers all that it leaves open. */
static void try_start(Search *search, const Model *model) {
    Node node = node_of_start(model, search->options->start);
    search_enter(search, &node);
    while (expand(search, &node))
        continue;
    node_free(&node);
    nodes_free(&search->open);
    search->open = (Nodes){0};
    search->abandoned = INFINITY;
}

static void explore(Search *search) {
    nodes_push(&search->open, (Node){.bound = -INFINITY});
    while (search->open.count > 0 && !search->unbounded &&
           !search_can_prune(search, nodes_least_bound(&search->open)) && !watch_must_stop(search->options->watch) &&
           has_nodes_left(search) && search->hooks->review(search)) {
        Node node = nodes_pop(&search->open);
        search_enter(search, &node);
        while (expand(search, &node))
            continue;
        node_free(&node);
    }
}

/* Takes over the incumbent. */
static Evidence conclude(Search *search) {
    if (search->unbounded)
        return (Evidence){search->incumbent, 0, -INFINITY, .is_unbounded = true};
    Evidence evidence = {search->incumbent, search->objective, .bound = search_least_bound(search)};
    if (!proves_verdict(&evidence, search->options->gap)) {
        bool is_limited = !has_nodes_left(search) || watch_must_stop(search->options->watch);
        evidence.shortfall = is_limited ? SHORTFALL_LIMIT : SHORTFALL_NUMERICS;
        evidence.reason =
            is_limited ? "the search reached its limit" : "Clp met numerical trouble in a part of the search";
    }
    return evidence;
}

static double step_of(const Problem *problem) {
    VECTOR(Term) costs = {0};
    size_t count = 0;
    for (size_t i = 0; i < problem_columns(problem); i++)
        count += problem->costs.items[i] != 0;
    for (size_t i = 0; i < problem->integers.count; i++)
        if (problem->costs.items[problem->integers.items[i]] != 0)
            VECTOR_PUSH(costs, (Term){problem->integers.items[i], problem->costs.items[problem->integers.items[i]]});
    double step = costs.count == count ? common_step(costs.items, count) : 0;
    VECTOR_FREE(costs);
    return step;
}

Evidence search_run(const Model *model, Problem *problem, const BackendOptions *options, const SearchHooks *hooks) {
    LargeRows *large = hooks->is_linear ? large_rows_new(model, problem) : NULL;
    Search search = {.model = model,
                     .hooks = hooks,
                     .problem = problem,
                     .options = options,
                     .root = limits_save(problem),
                     .lp = lp_new(large ? large_rows_update(large) : problem, options->watch),
                     .step = step_of(problem),
                     .brancher = brancher_new(model, problem),
                     .point = memory_allocate(problem_columns(problem), sizeof(double)),
                     .objective = INFINITY,
                     .abandoned = INFINITY};
    search.brancher.large = large;
    if (options->start.count > 0)
        try_start(&search, model);
    explore(&search);
    Evidence evidence = conclude(&search);
    limits_restore(&search.root, problem);
    limits_free(&search.root);
    lp_free(search.lp);
    brancher_free(&search.brancher);
    large_rows_free(large);
    nodes_free(&search.open);
    free(search.point);
    return evidence;
}

static LpVerdict relax_linear(Search *search, Node *node) {
    (void)node;
    search_update_program(search);
    return lp_solve(search->lp);
}

/* A point counts only with its integers and its pairs fixed exactly. If that costs it its objective, a tolerance had
 * let something through, and the search goes on. */
static bool accept_linear(Search *search, Node *node) {
    double relaxed = lp_objective(search->lp);
    memcpy(search->point, lp_values(search->lp), problem_columns(search->problem) * sizeof(double));
    Branching branching = brancher_choose_exactly(&search->brancher, search->point);
    if (branching.score < 0 && search->problem->ratios.of_steps > SAFE_RATIO)
        branching = brancher_choose_open_integer(&search->brancher, search->point);
    SavedLimits saved = limits_save(search->problem);
    if (branching.score >= 0)
        problem_fix_choices(search->problem, search->model, search->point);
    if (branching.score < 0 || relax_linear(search, node) == LP_OPTIMAL)
        search_offer(search, lp_values(search->lp), lp_objective(search->lp));
    limits_restore(&saved, search->problem);
    limits_free(&saved);
    bool goes_on = branching.score >= 0 && !search_can_prune(search, relaxed);
    if (goes_on)
        search_split(search, node, &branching);
    else
        search_abandon(search, node);
    return goes_on;
}

static bool close_linear(Search *search, Node *node) {
    close_unbounded(search, node);
    return false;
}

static bool give_up(Search *search, Node *node) {
    search_abandon(search, node);
    return false;
}

static bool go_on(Search *search) {
    (void)search;
    return true;
}

Evidence branch_and_bound(const Model *model, Problem *problem, const BackendOptions *options) {
    return search_run(model, problem, options,
                      &(SearchHooks){relax_linear, accept_linear, close_linear, give_up, go_on, .is_linear = true});
}
