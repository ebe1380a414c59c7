/* Integers and pairs are decided first. Then a factor's interval is split wherever the relaxation's optimum breaks a
 * link. An envelope's error shrinks with the square of the width, so the bounds close in on the optimum, while Ipopt,
 * started from the relaxation's points, finds the solutions. */
#include "runtime/nonlinear/spatial_search.h"

#include "compiler/analysis/coercivity.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "runtime/backends/certificate.h"
#include "runtime/nonlinear/fbbt.h"
#include "runtime/nonlinear/nlp_points.h"
#include "runtime/nonlinear/obbt.h"
#include "runtime/nonlinear/spatial_branching.h"
#include "runtime/nonlinear/spatial_heuristics.h"

#include <stdio.h>

enum { ROOT_ROUNDS = 20, NODE_ROUNDS = 2, MOST_REVISITS = 100, TIGHTENING_PASSES = 10, WORK_OF_A_NODE = 2000 };

/* In the units of lp_work: how long to look for a proof that is not promised, or can no longer be had; and what bound
 * tightening may take before the search has done anything. */
static const double PATIENCE = 2e8, FREE_TIGHTENING = 1e8;
/* An absolute gap at which the usual tolerance of the simplex method begins to matter. */
static const double NEAR_THE_END = 1e-3;

static bool has_unbounded_factor(const Relaxation *relaxation) {
    for (size_t i = 0; i < relaxation->factors.count; i++)
        if (!interval_is_finite(relaxation->box[relaxation->factors.items[i]]))
            return true;
    return false;
}

/* Both halves of a split keep what has been learnt of the factors. */
static bool split(Search *search, Node *node, const Branching *branching) {
    if (branching->score < 0 || search->unbounded) {
        search_abandon(search, node);
        return false;
    }
    const Indices *factors = &global_of(search)->relaxation->factors;
    for (size_t i = 0; i < 2 * factors->count; i++) {
        Bound bound = {i % 2 ? BOUND_COLUMN_UPPER : BOUND_COLUMN_LOWER, factors->items[i / 2]};
        if (*problem_limit(search->problem, bound) != search->root.limits[bound.kind].items[bound.index])
            node_narrow(node, (Narrowing){bound, *problem_limit(search->problem, bound)});
    }
    search_split(search, node, branching);
    return true;
}

/* In a checking build. A step that begins with room for the planted solution must leave it in the box and the rows. */
static void check_planted(const Search *search, bool was_held, const char *step) {
    Planted planted = search->options->planted;
    if (!was_held || search_can_prune(search, planted.objective))
        return;
    Search lenient = *search;
    BackendOptions options = *search->options;
    options.planted.play = REFUTING_GAP;
    lenient.options = &options;
    if (search_holds_planted(&lenient) && (!global_of(search)->relaxation->has_current_rows ||
                                           worst_miss(search->problem, planted.values) <= REFUTING_GAP))
        return;
    (void)fprintf(stderr, "The planted solution is lost in %s.\n", step);
    abort();
}

static LpVerdict relax(Search *search, Node *node) {
    Global *global = global_of(search);
    Relaxation *relaxation = global->relaxation;
    /* Near the end, the usual tolerance is as large as the gap that is left. */
    relaxation->is_fine = search->incumbent && search->objective - node->bound < NEAR_THE_END;
    bool was_held = search_holds_planted(search);
    LpVerdict verdict =
        relaxation_solve(relaxation, search->lp, search->objective, node->path.count == 0 ? ROOT_ROUNDS : NODE_ROUNDS);
    check_planted(search, was_held, "propagation or the envelopes");
    if (verdict != LP_INFEASIBLE)
        node->bound = fmax(node->bound, fmax(global->known->bound, relaxation_range_bound(relaxation)));
    return verdict;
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
    bool was_held = search_holds_planted(search);
    obbt_tighten(relaxation, search->lp, search->objective, true, lp_work(search->lp) + FREE_TIGHTENING);
    check_planted(search, was_held, "the search for missing bounds");
    return revisit(node);
}

static bool close_node(Search *search, const Node *node) {
    search_abandon(search, node);
    return false;
}

static Branching choose_unbounded(Search *search, const double *distant) {
    Global *global = global_of(search);
    Index factor = NO_INDEX;
    Branching branching = spatial_branching_choose_unbounded(global->relaxation, &search->brancher, distant, &factor);
    global->unbounded_factor = factor == NO_INDEX ? global->unbounded_factor : factor;
    return branching;
}

static bool expand_feasible(Search *search, Node *node) {
    Relaxation *relaxation = global_of(search)->relaxation;
    double before = search->objective;
    heuristics_try_point(search, lp_values(search->lp));
    if (!search_can_prune(search, node->bound))
        heuristics_visit_leaf(search, lp_values(search->lp));
    if (search_can_prune(search, node->bound))
        return close_node(search, node);
    if (find_missing_bounds(search, node))
        return true;
    bool was_held = search_holds_planted(search);
    tighten_by_reduced_costs(relaxation, search->lp, search->objective);
    check_planted(search, was_held, "tightening by reduced costs");
    Branching branching = spatial_branching_choose(relaxation, &search->brancher, search->lp, &search->root);
    bool has_new_tangents = relaxation_refine(relaxation, lp_values(search->lp));
    if (branching.score >= 0)
        return split(search, node, &branching);
    if (!has_new_tangents)
        heuristics_try_local(search, lp_values(search->lp));
    if ((has_new_tangents || search->objective < before || node->revisits == 0) && revisit(node))
        return true;
    if (search_can_prune(search, node->bound))
        return close_node(search, node);
    branching = has_unbounded_factor(relaxation)
                    ? choose_unbounded(search, lp_values(search->lp))
                    : spatial_branching_bisect(relaxation, &search->brancher, &search->root);
    return split(search, node, &branching);
}

static bool expand_unbounded(Search *search, Node *node) {
    heuristics_visit_leaf(search, lp_values(search->lp));
    if (find_missing_bounds(search, node))
        return true;
    Branching branching = choose_unbounded(search, search->point);
    heuristics_try_rays(search);
    if (branching.score < 0)
        branching = spatial_branching_bisect(global_of(search)->relaxation, &search->brancher, &search->root);
    return split(search, node, &branching);
}

/* A smaller box has milder numbers, and intervals alone may close it. Its middle stands in for the program's point. */
static bool expand_unsolved(Search *search, Node *node) {
    if (watch_must_stop(search->options->watch) || search_can_prune(search, node->bound))
        return close_node(search, node);
    Relaxation *relaxation = global_of(search)->relaxation;
    for (Index i = 0; i < problem_columns(search->problem); i++)
        search->point[i] = interval_middle(relaxation->box[i]);
    heuristics_try_point(search, search->point);
    Branching branching = has_unbounded_factor(relaxation)
                              ? choose_unbounded(search, search->point)
                              : spatial_branching_bisect(relaxation, &search->brancher, &search->root);
    return split(search, node, &branching);
}

static void narrow_by_growth(Search *search) {
    Relaxation *relaxation = global_of(search)->relaxation;
    const Model *model = global_of(search)->factorable->given;
    if (!fbbt_propagate(relaxation, search->objective) || !has_unbounded_factor(relaxation))
        return;
    if (model->objective != NO_INDEX)
        coercivity_narrow(model, model->objectives.items[model->objective].value, leader_sign(model), search->objective,
                          relaxation->box);
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++) {
        if (form_is_linear(model, row->form))
            continue;
        coercivity_narrow(model, (Polynomial){row->form, 0}, 1, row->upper, relaxation->box);
        coercivity_narrow(model, (Polynomial){row->form, 0}, -1, -row->lower, relaxation->box);
    }
    for (Index i = 0; i < model->columns.count; i++)
        if (!interval_is_finite(problem_interval(search->problem, i)) && interval_is_finite(relaxation->box[i]))
            fbbt_keep(relaxation, i);
}

/* Tighter bounds give tighter envelopes, and those give tighter bounds again. */
static void tighten_root(Search *search) {
    Global *global = global_of(search);
    double start = lp_work(search->lp), most = start + FREE_TIGHTENING + 0.2 * start - global->tightening_work;
    search_enter(search, &(Node){0});
    bool was_held = search_holds_planted(search);
    narrow_by_growth(search);
    bool shrank = true;
    for (int pass = 0; shrank && pass < TIGHTENING_PASSES; pass++) {
        LpVerdict status = relaxation_solve(global->relaxation, search->lp, search->objective, NODE_ROUNDS);
        if (status == LP_INFEASIBLE)
            break;
        if (!global->has_tightened && pass == 0 && status != LP_UNKNOWN)
            heuristics_try_local(search, lp_values(search->lp));
        shrank = status != LP_UNKNOWN && !(status == LP_OPTIMAL && search_can_prune(search, lp_bound(search->lp))) &&
                 obbt_tighten(global->relaxation, search->lp, search->objective, false, most);
        check_planted(search, was_held, "tightening at the root");
        limits_free(&search->root);
        search->root = limits_save(search->problem);
    }
    global->tightening_work += lp_work(search->lp) - start;
    global->tightened_for = search->objective;
    global->has_tightened = true;
}

/* Without a promise of a proof, or with no way left to one, the search goes on only while each doubling of its work
 * halves the gap. */
static bool has_patience(Search *search, double bound) {
    Global *global = global_of(search);
    bool is_hopeless =
        bound == -INFINITY || (isfinite(search->abandoned) && !search_can_prune(search, search->abandoned));
    double work = lp_work(search->lp) - global->tightening_work + WORK_OF_A_NODE * (double)search->node_count,
           gap = search->objective - bound;
    if (work < global->next_check)
        return true;
    bool is_closing = global->next_check < PATIENCE || (!is_hopeless && gap < global->gap_at_check / 2);
    global->next_check = 2 * work;
    global->gap_at_check = gap;
    return is_closing || (!is_hopeless && (global->owes_proof || !search->incumbent));
}

static bool review(Search *search) {
    Global *global = global_of(search);
    double bound = search_least_bound(search);
    if (!global->has_tightened) {
        heuristics_try_starts(search);
        heuristics_try_axes(search);
        if (search->unbounded)
            return false;
        tighten_root(search);
        heuristics_consult_mip_solver(search);
    } else if (global->tightened_for - search->objective >
               0.1 * fmin(search->objective - bound, fmax(1, fabs(search->objective)))) {
        tighten_root(search);
    }
    return has_patience(search, bound);
}

static bool owes_proof(const Lifting *lifting) {
    for (size_t i = 0; i < lifting->links.count; i++) {
        const Link *link = &lifting->links.items[i];
        if (link->kind == LINK_CURVE && !curve_is_whole_power(link->curve) &&
            link->needed & ~tangent_side(link, WHOLE_LINE))
            return false;
    }
    return true;
}

/* A variable without a bound behind a lifted column; or NO_INDEX. */
static Index variable_behind(const Global *global, Index column) {
    const Lifting *lifting = &global->relaxation->lifting;
    const Model *given = global->factorable->given;
    bool *is_behind = memory_zeroed(lifting->model->columns.count, sizeof *is_behind);
    is_behind[column] = true;
    for (size_t i = lifting->links.count; i-- > 0;) {
        const Link *link = &lifting->links.items[i];
        if (is_behind[link->value] && link->kind == LINK_SUM)
            form_mark_columns(lifting->model, link->sum.form, is_behind);
        else if (is_behind[link->value])
            is_behind[link->factors[0]] = is_behind[link->factors[1]] = true;
    }
    functions_mark_arguments(given, is_behind);
    Index found = 0;
    while (found < given->columns.count && (!is_behind[found] || given->columns.items[found].kind != COLUMN_VARIABLE ||
                                            interval_is_finite(problem_interval(&global->relaxation->problem, found))))
        found++;
    free(is_behind);
    return found < given->columns.count ? found : NO_INDEX;
}

/* Where a proof is owed, a local optimum is not what was asked for. */
static void explain_shortfall(const Global *global, Evidence *evidence) {
    evidence->is_local_optimum &= !global->owes_proof;
    if (evidence->is_local_optimum) {
        evidence->shortfall = SHORTFALL_METHOD;
        evidence->reason = global->unbounded_factor != NO_INDEX
                               ? "the model is not shown to be convex; a proof may need bounds on the variables"
                               : "the model is not shown to be convex, and a short global search found no proof";
    } else if (global->unbounded_factor != NO_INDEX) {
        evidence->shortfall = SHORTFALL_METHOD;
        evidence->reason = "a part of a nonlinear term has no bound";
        evidence->unbounded_factor = variable_behind(global, global->unbounded_factor);
        evidence->wants_bound = evidence->unbounded_factor != NO_INDEX;
    } else {
        evidence->shortfall = SHORTFALL_METHOD;
        evidence->reason = "the global search stopped closing the gap; tighter bounds may help, above all on divisors";
    }
}

static double *lifted_plant(const Lifting *lifting, Planted *planted) {
    if (!planted->values)
        return NULL;
    double *values = memory_zeroed(lifting->model->columns.count, sizeof *values);
    memcpy(values, planted->values, planted->count * sizeof *values);
    lifting_complete(lifting, values);
    planted->values = values;
    planted->count = lifting->model->columns.count;
    return values;
}

Evidence spatial_search(const Factorable *factorable, const Evidence *known, const BackendOptions *options) {
    Global global = {factorable,
                     options,
                     known,
                     relaxation_new(factorable->model, options->is_careful, options->watch),
                     .next_check = PATIENCE / 2,
                     .unbounded_factor = NO_INDEX};
    Relaxation *relaxation = global.relaxation;
    global.owes_proof = owes_proof(&relaxation->lifting);
    BackendOptions lifted = *options;
    double *plant = lifted_plant(&relaxation->lifting, &lifted.planted);
    /* The tree completes a start, with the choices that the passes have added. */
    double *start = options->start.count == 0 && model_has_choices(factorable->model)
                        ? heuristics_modellers_start(factorable)
                        : NULL;
    if (start)
        lifted.start = (Incumbent){start, factorable->model->columns.count};
    SearchHooks hooks = {relax, expand_feasible, expand_unbounded, expand_unsolved, review, .context = &global};
    Evidence evidence = search_run(relaxation->lifting.model, &relaxation->problem, &lifted, &hooks);
    point_refine(factorable, options, &evidence);
    evidence.is_local_optimum |= known->is_local_optimum && within_gap(known->objective, evidence.objective, 0);
    if (!proves_verdict(&evidence, options->gap) && !watch_must_stop(options->watch))
        explain_shortfall(&global, &evidence);
    relaxation_free(relaxation);
    free(plant);
    free(start);
    return evidence;
}
