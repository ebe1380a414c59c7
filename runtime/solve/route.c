/* From the bottom of this file up:
 *
 *     route_follow     another program, if one is named; nonlinear_route.c for Ipopt or a nonlinear model; or else:
 *     solve_unsafe     for an M that no solver can be trusted with: a first solution, smaller Ms from it, and a search
 *     solve_linear     Clp; branch and bound for pairs and for large Ms; or else solve_integers
 *     solve_integers   a brief search, relax and fix, and the MIP solver; then a second look at a proof that it doubts
 */
#include "runtime/solve/route.h"

#include "compiler/analysis/large_m.h"
#include "compiler/passes/pairs/sos1.h"
#include "runtime/search/branch_and_bound.h"
#include "runtime/solve/nonlinear_route.h"
#include "runtime/solve/polish.h"
#include "runtime/solve/relax_and_fix.h"
#include "runtime/solve/route_steps.h"

#include <math.h>

/* Starting a solver's process takes longer than a few dozen small relaxations, which a script feels. */
enum { FEW_TERMS = 500, FEW_NODES = 50 };
/* Beyond this, the work at the root is too dear to be done twice. */
enum { TERMS_FOR_A_LOOK = 5000 };
/* For a search that is only to find a solution. */
enum { SHORT_SEARCH = 1000 };

/* On the clock of work: the first look at a model with a large M, and the whole search unless there is a time limit. */
static const double WORK_TO_LOOK = WORK_PER_SECOND / 2, WORK_TO_SEARCH = 60 * WORK_PER_SECOND;

static const char LARGE_M[] = "large_m", RELAX_AND_FIX[] = "relax_and_fix";
const char BRANCH_AND_CUT[] = "branch_and_cut";
const char *const OPTIONAL_METHODS[] = {LARGE_M, RELAX_AND_FIX, BRANCH_AND_CUT, NULL};

static const Backend *mip_solver(const BackendOptions *options) {
    return options->named && (options->named->accepts & FEATURE_INTEGERS) ? options->named : &BACKEND_CBC;
}

static Evidence call(const Backend *backend, const Problem *problem, const BackendOptions *options, const char *why) {
    announce(options, backend->title, why);
    return logged(backend_solve(backend, problem, options), options);
}

static bool is_proven_by_relaxation(const Problem *problem, const BackendOptions *options, double objective) {
    Evidence relaxed = backend_solve_lp(problem, options->watch);
    bool is_proven = relaxed.values && within_gap(objective, relaxed.bound, options->gap);
    evidence_free(&relaxed);
    return is_proven;
}

static bool is_small(const Model *model, const Problem *problem) {
    return model && problem->terms.count <= FEW_TERMS;
}

/* A short search without presolve or cuts looks for a better point; on a small problem it is our own, which shares no
 * fault with the solver's. If it finds one, the problem is solved again without them. */
static void audit_optimum(const Model *model, Problem *problem, BackendOptions plain, Evidence *evidence) {
    if (problem_cost_sizes(problem).upper == 0 || is_proven_by_relaxation(problem, &plain, evidence->objective))
        return;
    const Watch *whole = plain.watch, brief = watch_for_work(whole, evidence->doubt.work);
    size_t node_limit = plain.node_limit;
    plain.skips_presolve = plain.skips_cuts = true;
    plain.watch = &brief;
    plain.node_limit = SHORT_SEARCH;
    announce(&plain, "a short search for a better solution, without presolve or cuts", evidence->doubt.reason);
    Evidence test = is_small(model, problem) ? branch_and_bound(model, problem, &plain)
                                             : backend_solve(mip_solver(&plain), problem, &plain);
    if (test.values && !within_gap(evidence->objective, test.objective, plain.gap)) {
        plain.watch = whole;
        plain.node_limit = node_limit;
        evidence_withdraw_proof(&test, SHORTFALL_NONE, NULL);
        evidence_merge(&test, call(mip_solver(&plain), problem, &plain, "that search found one"), plain.gap);
        evidence_free(evidence);
        *evidence = test;
    } else {
        log_printf(plain.log, "Route:   none is better\n");
        evidence_free(&test);
    }
}

/* Whether the columns' bounds alone leave the objective without a limit. */
static bool has_endless_gain(const Problem *problem) {
    for (Index i = 0; i < problem_columns(problem); i++)
        if (isinf(interval_scaled(problem_interval(problem, i), problem->costs.items[i]).lower))
            return true;
    return false;
}

/* With rational data, a problem whose relaxation is unbounded is itself unbounded if it has any solution. */
static void settle_unbounded(const Problem *problem, const BackendOptions *options, Evidence *evidence) {
    Evidence relaxed = backend_solve_lp(problem, options->watch);
    if (relaxed.is_unbounded) {
        Problem costless = problem_copy(problem);
        problem_clear_objective(&costless);
        *evidence =
            call(mip_solver(options), &costless, options, "the relaxation is unbounded, and any solution settles it");
        if (!proves_infeasible(evidence))
            evidence_withdraw_proof(evidence, evidence->shortfall, evidence->reason);
        if (problem->sets.count > 0)
            evidence_withdraw_proof(evidence, SHORTFALL_METHOD, SOS1_PROVES_NOTHING);
        evidence->is_unbounded = evidence->values && problem->sets.count == 0;
        problem_free(&costless);
    } else if (proves_infeasible(&relaxed)) {
        *evidence = evidence_of_infeasibility();
    } else if (!relaxed.values) {
        evidence_withdraw_proof(evidence, relaxed.shortfall, relaxed.reason);
    }
    evidence_free(&relaxed);
}

static Evidence solve_mip(const Model *model, Problem *problem, const BackendOptions *options) {
    (void)model;
    Evidence evidence = call(mip_solver(options), problem, options,
                             problem->sets.count > 0 ? "there are SOS1 sets" : "there are integers");
    bool has_word = proves_infeasible(&evidence) || evidence.shortfall == SHORTFALL_NUMERICS;
    if (!evidence.values && has_word && has_endless_gain(problem))
        settle_unbounded(problem, options, &evidence);
    return evidence;
}

static BackendOptions starting_from(const Evidence *known, const Problem *problem, const BackendOptions *options) {
    BackendOptions resumed = *options;
    if (known->values)
        resumed.start = (Incumbent){known->values, problem_columns(problem)};
    return resumed;
}

static Evidence search_briefly(const Model *model, Problem *problem, BackendOptions options) {
    announce(&options, "a brief branch and bound", "the problem is small");
    options.node_limit = FEW_NODES;
    return logged(branch_and_bound(model, problem, &options), &options);
}

/* A small problem is often solved at the root, and needs no more. */
static Evidence solve_in_stages(const Model *model, Problem *problem, const BackendOptions *options) {
    BackendOptions at_root = *options;
    at_root.node_limit = 1;
    Evidence best = problem->terms.count <= TERMS_FOR_A_LOOK ? solve_mip(model, problem, &at_root)
                                                             : evidence_lacking(SHORTFALL_NONE, NULL);
    if (!is_final(&best, options)) {
        announce(options, "relax and fix", "the modeller's integers stand beside binaries for pairs");
        evidence_merge(&best, relax_and_fix(model, problem, solve_mip, options), options->gap);
    }
    return best;
}

static Evidence solve_integers(const Model *model, Problem *problem, const BackendOptions *options) {
    Evidence best = evidence_lacking(SHORTFALL_NONE, NULL);
    if (is_small(model, problem) && !options->named && !options->is_careful)
        best = search_briefly(model, problem, *options);
    if (model && !is_final(&best, options) && relax_and_fix_applies(model) &&
        !is_skipped(options->skipped, RELAX_AND_FIX))
        evidence_merge(&best, solve_in_stages(model, problem, options), options->gap);
    if (!is_final(&best, options)) {
        BackendOptions resumed = starting_from(&best, problem, options);
        evidence_merge(&best, solve_mip(model, problem, &resumed), options->gap);
    }
    if (best.doubt.reason && proves_optimum(&best, options->gap))
        audit_optimum(model, problem, is_small(model, problem) ? starting_from(&best, problem, options) : *options,
                      &best);
    return best;
}

static Evidence solve_by_sets(const Model *model, const BackendOptions *options) {
    Model *copy = model_copy(model);
    pairs_make_sets(copy);
    Problem problem = problem_of(copy);
    problem_add_sets(&problem, copy);
    Evidence evidence = solve_mip(copy, &problem, options);
    problem_free(&problem);
    model_free(copy);
    return evidence;
}

/* Takes over what is known. */
static Evidence search_on(const Model *model, Problem *problem, const BackendOptions *options, Evidence known,
                          const char *why) {
    announce(options, "branch and bound", why);
    BackendOptions resumed = starting_from(&known, problem, options);
    evidence_merge(&known, logged(branch_and_bound(model, problem, &resumed), options), options->gap);
    return known;
}

/* CBC's search over SOS1 sets proves nothing. Where it is named, it makes the first search, and ours takes over. */
static Evidence solve_pairs(const Model *model, Problem *problem, const BackendOptions *options) {
    Evidence first = evidence_lacking(SHORTFALL_NONE, NULL);
    if (options->named) {
        diagnostics_inform(options->diagnostics, NOWHERE,
                           "some pairs have no proven M, so CBC only looks for a first solution; Echelon's branch and "
                           "bound, on CBC's simplex method, gives the answer");
        BackendOptions brief = *options;
        brief.node_limit = SHORT_SEARCH;
        first = solve_by_sets(model, &brief);
    }
    if (first.values)
        polish(model, *options, &first);
    /* Only a point that the polish has given duals is known to hold. */
    if (!first.duals)
        evidence_free(&first);
    return search_on(model, problem, options, first, "there are pairs");
}

static Evidence solve_linear(const Model *model, Problem *problem, const BackendOptions *options) {
    if (model && model->pairs.count > 0)
        return solve_pairs(model, problem, options);
    if (problem->integers.count == 0)
        return call(&BACKEND_CLP, problem, options, "the problem is a linear program");
    if (model && (problem_features(problem) & FEATURE_LARGE_M))
        return search_on(model, problem, options, evidence_lacking(SHORTFALL_NONE, NULL), LARGE_M_PROVES_NOTHING);
    return solve_integers(model, problem, options);
}

static double ratio_of(const Model *model, const BackendOptions *options) {
    return model_size(model).integers == 0 ? 0 : options->is_exact ? INFINITY : model_ratios(model).of_rows;
}

static bool may_have_large_m(const Model *model) {
    Ratios ratios = model_size(model).integers == 0 ? (Ratios){0} : model_ratios(model);
    return ratios.of_rows > ORDINARY_RATIO || ratios.largest > SAFE_RATIO;
}

/* A vertex at an integer's bound of 1e15 is too far out to be told from a whole point. Without such bounds the problem
 * is a relaxation, and its optimum seldom breaks them. */
static Evidence solve_without_far_bounds(const Model *model, Problem *problem, const BackendOptions *options) {
    Evidence evidence = evidence_lacking(SHORTFALL_NONE, NULL);
    if (problem->integers.count == 0 || model->pairs.count > 0 || (problem_features(problem) & FEATURE_LARGE_M))
        return evidence;
    SavedLimits saved = limits_save(problem);
    if (problem_lift_far_bounds(problem)) {
        announce(options, "a solve without some bounds", "they are too far out for an integer");
        evidence = solve_linear(model, problem, options);
    }
    limits_restore(&saved, problem);
    limits_free(&saved);
    if (evidence.is_unbounded || (evidence.values && !problem_bounds_integers(problem, evidence.values)))
        evidence_free(&evidence);
    return evidence;
}

static Evidence solve_model_from(const Model *model, const Evidence *known, const BackendOptions *options) {
    Problem problem = problem_of(model);
    problem_measure(&problem, model);
    problem.ratios.of_rows = options->is_exact ? INFINITY : problem.ratios.of_rows;
    BackendOptions resumed = starting_from(known, &problem, options);
    Evidence evidence = solve_without_far_bounds(model, &problem, &resumed);
    if (!is_final(&evidence, options))
        evidence_merge(&evidence, solve_linear(model, &problem, &resumed), options->gap);
    problem_free(&problem);
    return evidence;
}

/* Returns no more than a point, which holds in the model itself. */
static Evidence solve_restricted(const Model *model, BackendOptions options) {
    Model *restricted = large_m_restricted(model);
    Problem problem = problem_of(restricted);
    problem_measure(&problem, restricted);
    options.node_limit = SHORT_SEARCH;
    options.planted = (Planted){0};
    Evidence first = call(mip_solver(&options), &problem, &options, "smaller Ms may leave a first solution");
    evidence_withdraw_proof(&first, SHORTFALL_NONE, NULL);
    if (first.values)
        polish(model, options, &first);
    if (!first.duals)
        evidence_free(&first);
    problem_free(&problem);
    model_free(restricted);
    return first;
}

/* The known solution is within the cutoff, so what is proven of the tightened model holds for the model itself. */
static Evidence solve_within_cutoff(const Model *model, const Evidence *known, const BackendOptions *options) {
    double cutoff = known->objective + FEASIBILITY_TOLERANCE * fmax(1, fabs(known->objective));
    Model *tight = known->values && !is_skipped(options->skipped, LARGE_M) ? large_m_tightened(model, cutoff) : NULL;
    if (tight)
        announce(options, "smaller Ms", "a solution limits the objective");
    BackendOptions limited = *options;
    Watch watch = watch_for_work(options->watch, WORK_TO_SEARCH);
    if (options->watch->deadline == 0 && ratio_of(tight ? tight : model, options) > SAFE_RATIO)
        limited.watch = &watch;
    Evidence evidence = solve_model_from(tight ? tight : model, known, &limited);
    if (evidence.shortfall == SHORTFALL_LIMIT && limited.watch == &watch && watch_must_stop(&watch))
        evidence.reason = LARGE_M_PROVES_NOTHING ", and the exact search goes further only with --time-limit";
    model_free(tight);
    return evidence;
}

static Evidence solve_unsafe(const Model *model, const BackendOptions *options) {
    Evidence best = evidence_lacking(SHORTFALL_NONE, NULL);
    if (!options->named) {
        Watch watch = watch_for_work(options->watch, WORK_TO_LOOK);
        BackendOptions brief = *options;
        brief.watch = &watch;
        best = solve_model_from(model, &best, &brief);
    }
    if (!is_final(&best, options))
        evidence_merge(&best, solve_restricted(model, *options), options->gap);
    if (!is_final(&best, options))
        evidence_merge(&best, solve_within_cutoff(model, &best, options), options->gap);
    return best;
}

/* `tight` is the model, with any Ms made smaller. */
static Evidence solve_linear_model(const Model *model, const Model *tight, const Route *route) {
    const BackendOptions *options = &route->options;
    bool has_pairs = model->pairs.count > 0;
    Evidence evidence = evidence_lacking(SHORTFALL_NONE, NULL);
    if (has_pairs && route->target.complementarity == COMPLEMENTARITY_SOS1)
        evidence = solve_by_sets(tight, options);
    else if (!has_pairs && ratio_of(tight, options) > SAFE_RATIO)
        evidence = solve_unsafe(tight, options);
    else
        evidence = solve_model_from(tight, &evidence, options);
    if (evidence.values && !evidence.is_unbounded && (has_pairs || model_size(model).integers > 0))
        polish(model, *options, &evidence);
    return evidence;
}

static Evidence solve_by_program(const Model *model, const BackendOptions *options) {
    Problem problem = problem_of_whole(model);
    problem_add_sets(&problem, model);
    problem_measure(&problem, model);
    announce(options, options->program, "it is named");
    Evidence evidence = logged(backend_solve(&BACKEND_PROGRAM, &problem, options), options);
    problem_free(&problem);
    return evidence;
}

static Evidence solve_by_class(const Model *model, const Model *tight, const Route *route) {
    const BackendOptions *options = &route->options;
    if (options->named == &BACKEND_PROGRAM)
        return solve_by_program(tight, options);
    if (options->named != &BACKEND_IPOPT && model_is_linear(model))
        return solve_linear_model(model, tight, route);
    return nonlinear_route_follow(tight, options);
}

Evidence route_follow(const Route *route, const Model *reformulated) {
    const BackendOptions *options = &route->options;
    if (watch_must_stop(options->watch))
        return evidence_lacking(SHORTFALL_LIMIT, NULL);
    bool has_large_m = !is_skipped(options->skipped, LARGE_M) && (options->is_exact || may_have_large_m(reformulated));
    Model *tight = has_large_m ? large_m_tightened(reformulated, INFINITY) : NULL;
    if (tight)
        announce(options, "smaller Ms", "the bounds allow them");
    if (has_large_m)
        large_m_advise(tight ? tight : reformulated, options->diagnostics);
    Evidence evidence = solve_by_class(reformulated, tight ? tight : reformulated, route);
    model_free(tight);
    return evidence;
}

/* Echelon itself can branch on integers and pairs over any solver that is built in. Another program gets no second
 * attempt, so it is not given shrunken rows, on which a point may hold that does not on those as written. */
Route route_first(const SolveOptions *options, Diagnostics *diagnostics) {
    const Backend *named = backend_named(options->solver);
    bool is_program = named == &BACKEND_PROGRAM;
    unsigned accepts = named ? named->accepts : BACKEND_CBC.accepts | BACKEND_IPOPT.accepts;
    return (Route){.target = {.accepts = accepts | FEATURE_GAMES | (is_program ? 0 : FEATURE_INTEGERS | FEATURE_PAIRS),
                              .complementarity = options->complementarity,
                              .big_m = options->big_m,
                              .scaling = is_program ? SCALE_SMALL_ROWS : SCALE_LARGE_ROWS,
                              .skipped = options->skipped,
                              .answers = true},
                   .options = {.watch = options->watch,
                               .log = options->log,
                               .gap = options->gap,
                               .start = options->start,
                               .subsolver = solve_linear,
                               .skipped = options->skipped,
                               .skips_presolve = options->limits_objectives,
                               .is_exact = options->is_exact,
                               .named = named,
                               .program = options->solver,
                               .given = options->given,
                               .diagnostics = diagnostics}};
}

/* NULL if more care would change nothing. */
static const char *reason_for_care(const Model *reformulated, const Evidence *evidence, Claim claim) {
    if (claim.status == STATUS_INFEASIBLE)
        return evidence->doubt.reason;
    if (claim.status != STATUS_FEASIBLE && claim.status != STATUS_UNKNOWN)
        return NULL;
    if (evidence->shortfall == SHORTFALL_BAD_POINT)
        return claim.reason;
    bool is_trouble = evidence->shortfall == SHORTFALL_NUMERICS || evidence->shortfall == SHORTFALL_CRASH ||
                      (evidence->shortfall == SHORTFALL_NONE && !isnan(claim.bound));
    return is_trouble && reformulated->pairs.count == 0 && model_is_linear(reformulated) ? claim.reason : NULL;
}

bool route_next(Route *route, const Model *reformulated, const Evidence *evidence, Claim claim) {
    BackendOptions *options = &route->options;
    const char *reason = reason_for_care(reformulated, evidence, claim);
    bool is_late = watch_must_stop(options->watch) && claim.status != STATUS_INFEASIBLE;
    if (!reason || options->named == &BACKEND_PROGRAM || is_late)
        return false;
    bool may_be_exact = !options->is_exact && model_size(reformulated).integers > 0 && model_is_linear(reformulated);
    if (options->is_careful && may_be_exact)
        announce(options, "once more, by the exact search", reason);
    options->is_exact |= may_be_exact && (options->is_careful || evidence->shortfall == SHORTFALL_BAD_POINT);
    if (options->is_careful)
        return may_be_exact;
    announce(options, "once more, without presolve, shrunken rows or Ms of our own", reason);
    options->is_careful = true;
    options->start = (Incumbent){0};
    route->target.scaling = SCALE_SMALL_ROWS;
    if (route->target.complementarity == COMPLEMENTARITY_AUTO && route->target.big_m == 0)
        route->target.complementarity = COMPLEMENTARITY_BRANCH;
    return true;
}
