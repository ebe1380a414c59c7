/* From the bottom of this file up:
 *
 *     route_follow     another program, if one is named; Ipopt alone, if that is; otherwise by the model's class
 *     solve_nonlinear  a method for convex models, and then the spatial search if there is still no proof
 *     solve_linear     Clp; branch and bound for pairs; or else solve_integers
 *     solve_integers   a brief search, relax and fix, and CBC; then a second look at a proof that CBC doubts itself */
#include "runtime/solve/route.h"

#include "compiler/analysis/model_convexity.h"
#include "compiler/passes/pairs/sos1.h"
#include "runtime/nonlinear/nlp_branch_and_bound.h"
#include "runtime/nonlinear/nlp_points.h"
#include "runtime/nonlinear/outer_approximation.h"
#include "runtime/nonlinear/spatial_search.h"
#include "runtime/search/branch_and_bound.h"
#include "runtime/search/gcd_test.h"
#include "runtime/solve/relax_and_fix.h"

#include <math.h>

/* Starting a solver's process takes longer than a few dozen small relaxations, which a script feels. */
enum { FEW_TERMS = 500, FEW_NODES = 50 };
/* For a search that is only to find a solution. */
enum { SHORT_SEARCH = 1000 };

static void announce(const BackendOptions *options, const char *step, const char *why) {
    log_printf(options->log, "Route: %s, since %s\n", step, why);
}

static Evidence logged(Evidence evidence, const BackendOptions *options) {
    const char *outcome = proves_infeasible(&evidence)              ? "there is no solution"
                          : evidence.is_unbounded                   ? "the objective is unbounded"
                          : proves_optimum(&evidence, options->gap) ? "an optimum"
                          : evidence.values                         ? "a solution, and no proof"
                                                                    : "no solution, and no proof";
    log_printf(options->log, "Route:   %s\n", outcome);
    return evidence;
}

static bool is_final(const Evidence *evidence, const BackendOptions *options) {
    return proves_verdict(evidence, options->gap) || watch_must_stop(options->watch);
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

/* A short search without presolve or cuts looks for a better point. If it finds one, the problem is solved that way. */
static void audit_optimum(const Problem *problem, BackendOptions plain, Evidence *evidence) {
    const Watch *whole = plain.watch, brief = watch_for_work(whole, evidence->doubt.work);
    size_t node_limit = plain.node_limit;
    plain.skips_presolve = plain.skips_cuts = true;
    plain.watch = &brief;
    plain.node_limit = SHORT_SEARCH;
    if (!problem_has_costs(problem) || is_proven_by_relaxation(problem, &plain, evidence->objective))
        return;
    announce(&plain, "a short search for a better solution, without presolve or cuts", evidence->doubt.reason);
    Evidence test = backend_solve(&BACKEND_CBC, problem, &plain);
    if (test.values && !within_gap(evidence->objective, test.objective, plain.gap)) {
        plain.watch = whole;
        plain.node_limit = node_limit;
        evidence_withdraw_proof(&test, SHORTFALL_NONE, NULL);
        evidence_merge(&test, call(&BACKEND_CBC, problem, &plain, "that search found one"), plain.gap);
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
        *evidence = call(&BACKEND_CBC, &costless, options, "the relaxation is unbounded, and any solution settles it");
        if (evidence->values) {
            evidence_free(evidence);
            *evidence = problem->sets.count > 0 ? evidence_lacking(SHORTFALL_METHOD, SOS1_PROVES_NOTHING)
                                                : evidence_of_unboundedness();
        }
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
    Evidence evidence =
        call(&BACKEND_CBC, problem, options, problem->sets.count > 0 ? "there are SOS1 sets" : "there are integers");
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
    Evidence evidence = logged(branch_and_bound(model, problem, &options), &options);
    if (!proves_verdict(&evidence, options.gap))
        evidence_free(&evidence);
    return evidence;
}

/* Most problems are solved at the root, and need no more. */
static Evidence solve_in_stages(const Model *model, Problem *problem, const BackendOptions *options) {
    BackendOptions at_root = *options;
    at_root.node_limit = 1;
    Evidence best = solve_mip(model, problem, &at_root);
    if (!is_final(&best, options)) {
        announce(options, "relax and fix", "the modeller's integers stand beside binaries for pairs");
        evidence_merge(&best, relax_and_fix(model, problem, solve_mip, options), options->gap);
    }
    return best;
}

static Evidence solve_integers(const Model *model, Problem *problem, const BackendOptions *options) {
    Evidence best = evidence_lacking(SHORTFALL_NONE, NULL);
    if (model && !options->named && !options->is_careful && problem->terms.count <= FEW_TERMS)
        best = search_briefly(model, problem, *options);
    if (model && !is_final(&best, options) && relax_and_fix_applies(model))
        best = solve_in_stages(model, problem, options);
    if (!is_final(&best, options)) {
        BackendOptions resumed = starting_from(&best, problem, options);
        evidence_merge(&best, solve_mip(model, problem, &resumed), options->gap);
    }
    if (best.doubt.reason && proves_optimum(&best, options->gap))
        audit_optimum(problem, *options, &best);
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
    announce(options, "branch and bound", "there are pairs");
    BackendOptions resumed = starting_from(&first, problem, options);
    Evidence evidence = logged(branch_and_bound(model, problem, &resumed), options);
    evidence_free(&first);
    return evidence;
}

static Evidence solve_linear(const Model *model, Problem *problem, const BackendOptions *options) {
    bool has_pairs = model && model->pairs.count > 0;
    if (!has_pairs && problem->integers.count == 0)
        return call(&BACKEND_CLP, problem, options, "the problem is a linear program");
    if (has_indivisible_row(problem)) {
        announce(options, "no search", "no whole numbers can meet one of the rows");
        return evidence_of_infeasibility();
    }
    return has_pairs ? solve_pairs(model, problem, options) : solve_integers(model, problem, options);
}

/* Solves again with the integers and the pairs fixed, so that no tolerance leaks through a large coefficient. If that
 * fails, the rounded point stands, for verification to judge. */
static void polish(const Model *model, Problem *problem, BackendOptions options, Evidence *evidence) {
    Watch grace;
    options.watch = watch_with_grace(options.watch, &grace);
    problem_fix_choices(problem, model, evidence->values);
    Problem continuous = problem_relaxed(problem);
    Evidence fixed = backend_solve(&BACKEND_CLP, &continuous, &options);
    free(fixed.row_basis);
    free(fixed.column_basis);
    fixed.row_basis = fixed.column_basis = NULL;
    if (fixed.is_unbounded) {
        evidence_free(evidence);
        *evidence = fixed;
    } else if (fixed.values) {
        evidence_take_point(evidence, &fixed);
    }
}

static Evidence solve_linear_model(const Model *model, const Route *route) {
    Problem problem = problem_of(model);
    bool takes_sets = model->pairs.count > 0 && route->target.complementarity == COMPLEMENTARITY_SOS1;
    Evidence evidence =
        takes_sets ? solve_by_sets(model, &route->options) : solve_linear(model, &problem, &route->options);
    if (evidence.values && (model->pairs.count > 0 || problem.integers.count > 0))
        polish(model, &problem, route->options, &evidence);
    problem_free(&problem);
    return evidence;
}

static Evidence prove_convex(const Model *model, const BackendOptions *options) {
    announce(options, "Ipopt", "the model is convex");
    return logged(nlp_prove_convex(model, options), options);
}

/* With integers or pairs, a model that has no cone and needs only tangents is left to the spatial search, whose one
 * tree is faster than a master for each round. */
static Evidence solve_convex(const Model *model, const BackendOptions *options) {
    bool has_choices = model->pairs.count > 0 || model_size(model).integers > 0;
    Evidence best = has_choices ? evidence_lacking(SHORTFALL_NONE, NULL) : prove_convex(model, options);
    if (is_final(&best, options))
        return best;
    Conic conic;
    bool is_conic = conic_of(model, &conic);
    if (is_conic && conic.facets.count > 0) {
        announce(options, "outer approximation", "the model is convex and has cones");
        evidence_merge(&best, logged(outer_approximation(model, &conic, solve_linear, options), options), options->gap);
    } else if (!is_conic && has_choices && model->pairs.count == 0) {
        best = prove_convex(model, options);
    }
    conic_free(&conic);
    return best;
}

static Evidence solve_nonlinear(const Model *model, const BackendOptions *options) {
    bool is_convex = model_is_convex(model);
    Evidence best = is_convex ? solve_convex(model, options) : evidence_lacking(SHORTFALL_NONE, NULL);
    if (is_final(&best, options))
        return best;
    announce(options, "spatial branch and bound",
             is_convex ? "there is no proof yet" : "the model is not shown to be convex");
    evidence_merge(&best, logged(spatial_search(model, solve_linear, options), options), options->gap);
    return best;
}

static Evidence solve_by_ipopt(const Model *model, const BackendOptions *options) {
    announce(options, "Ipopt", "it is named");
    return logged(nlp_branch_and_bound(model, model->pairs.count == 0 && model_is_convex(model), options), options);
}

static Evidence solve_by_program(const Model *model, const BackendOptions *options) {
    Problem problem = problem_of_whole(model);
    problem_add_sets(&problem, model);
    announce(options, options->program, "it is named");
    Evidence evidence = logged(backend_solve(&BACKEND_PROGRAM, &problem, options), options);
    problem_free(&problem);
    return evidence;
}

Evidence route_follow(const Route *route, const Model *reformulated) {
    const BackendOptions *options = &route->options;
    if (watch_must_stop(options->watch))
        return evidence_lacking(SHORTFALL_LIMIT, NULL);
    if (options->named == &BACKEND_PROGRAM)
        return solve_by_program(reformulated, options);
    if (options->named != &BACKEND_IPOPT && model_is_linear(reformulated))
        return solve_linear_model(reformulated, route);
    Evidence evidence = (options->named ? solve_by_ipopt : solve_nonlinear)(reformulated, options);
    if (evidence.values)
        point_snap(reformulated, &evidence);
    return evidence;
}

/* Echelon itself can branch on integers and pairs over any solver that is built in. Another program gets no second
 * attempt, so it is not given shrunken rows, on which a point may hold that does not on those as written. */
Route route_first(const SolveOptions *options, Diagnostics *diagnostics) {
    const Backend *named = backend_named(options->solver);
    bool is_program = named == &BACKEND_PROGRAM;
    unsigned accepts = named ? named->accepts : BACKEND_CBC.accepts | BACKEND_IPOPT.accepts;
    return (Route){.target = {.accepts = accepts | (is_program ? 0 : FEATURE_INTEGERS | FEATURE_PAIRS),
                              .complementarity = options->complementarity,
                              .big_m = options->big_m,
                              .scaling = is_program ? SCALE_SMALL_ROWS : SCALE_LARGE_ROWS,
                              .answers = true},
                   .options = {.watch = options->watch,
                               .log = options->log,
                               .gap = options->gap,
                               .start = options->start,
                               .skips_presolve = options->limits_objectives,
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
    if (!reason || options->is_careful || options->named == &BACKEND_PROGRAM || watch_must_stop(options->watch))
        return false;
    announce(options, "once more, without presolve, shrunken rows or Ms of our own", reason);
    options->is_careful = true;
    options->start = (Incumbent){0};
    route->target.scaling = SCALE_SMALL_ROWS;
    if (route->target.complementarity == COMPLEMENTARITY_AUTO && route->target.big_m == 0)
        route->target.complementarity = COMPLEMENTARITY_BRANCH;
    return true;
}
