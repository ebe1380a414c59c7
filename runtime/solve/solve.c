/* An attempt is four steps: the passes, the route's method, verification, and the claim. */
#include "runtime/solve/solve.h"

#include "compiler/model/players.h"
#include "compiler/model/quotations.h"
#include "compiler/model/uncertainty.h"
#include "compiler/model/units.h"
#include "compiler/passes/nonlinear/function_domains.h"
#include "compiler/passes/pipeline.h"
#include "runtime/solve/conflict.h"
#include "runtime/solve/domain_diagnosis.h"
#include "runtime/solve/lp_bounder.h"
#include "runtime/solve/planted.h"
#include "runtime/solve/route.h"
#include "runtime/solve/verify.h"
#include "runtime/solve/worst_case.h"

#include <math.h>

static bool reformulate_with_bounder(Reformulation *reformulation, const Watch *watch) {
    LpBounder bounder = lp_bounder_new(watch);
    reformulation->bounder = &bounder;
    reformulation->watch = watch;
    bool accepted = reformulate(reformulation);
    reformulation->bounder = NULL;
    lp_bounder_free(&bounder);
    return accepted;
}

static bool reformulate_once(Reformulation reformulation, const SolveOptions *options) {
    reformulation.target.complementarity = options->complementarity;
    reformulation.target.big_m = options->big_m;
    reformulation.target.skipped = options->skipped;
    bool accepted = reformulate_with_bounder(&reformulation, options->watch);
    reformulation_free(&reformulation);
    return accepted;
}

static void note_open_game(void *context, const Pass *pass, const Reformulation *reformulation) {
    (void)pass;
    *(bool *)context = game_is_open(&reformulation->game);
}

Observer observer_of_open_game(bool *is_open) {
    return (Observer){note_open_game, is_open};
}

bool reformulate_observed(Model *model, const SolveOptions *options, Observer observer, Diagnostics *diagnostics) {
    Target target = {.accepts = route_first(options, diagnostics).target.accepts};
    return reformulate_once((Reformulation){model, target, diagnostics, .observer = observer}, options);
}

bool reformulate_for_file(Model *model, unsigned features, const SolveOptions *options, Diagnostics *diagnostics,
                          Text *remarks) {
    Target target = {.accepts = FEATURE_LINEAR | FEATURE_INTEGERS | FEATURE_SOS1 | features};
    return reformulate_once((Reformulation){model, target, diagnostics, .remarks = remarks}, options);
}

/* Gives the evidence the objective as written, in the unit that the solvers saw, or else throws it out. The point of an
 * unbounded model has then served its purpose. */
static Verification verify_evidence(const Model *written, const Reformulation *reformulation, const GameRoute *game,
                                    Evidence *evidence) {
    Verification verification = game->game->model ? verify(written, game->game->model, game, evidence->values)
                                                  : verify(written, reformulation->before_kkt, NULL, evidence->values);
    bool is_undefined =
        domains_warn_at(written, evidence->values, "at the solver's answer", reformulation->diagnostics);
    if (verification.holds && !is_undefined && !evidence->is_unbounded) {
        const Objective *objective =
            written->objective == NO_INDEX ? NULL : &written->objectives.items[written->objective];
        double found = evidence->objective;
        evidence->objective =
            objective ? ldexp(objective_sign(objective) * objective_value(written, objective, evidence->values),
                              reformulation->objective_exponent)
                      : 0;
        evidence->is_local_optimum &= within_gap(evidence->objective, found, REFUTING_GAP);
        evidence_test_bound(evidence);
        return verification;
    }
    evidence_free(evidence);
    if (verification.holds && !is_undefined)
        *evidence = evidence_of_unboundedness();
    else
        *evidence =
            evidence_lacking(SHORTFALL_BAD_POINT,
                             is_undefined ? "the solver's answer lies where an expression is not defined"
                                          : "the solver's answer failed verification; the model may be badly scaled");
    VECTOR_FREE(verification.followers);
    return (Verification){0};
}

static void ask_for_bound(const Reformulation *reformulation, Index factor) {
    Text name = {0};
    Diagnostic *warning = diagnostics_warning(
        reformulation->diagnostics,
        model_place(reformulation->model, reformulation->model->columns.items[factor].origin),
        "no bound can be proven on %s, which stands in a nonlinear term, so no optimum can be proven",
        quote_of_column(reformulation->model, factor, &name));
    diagnostic_hint(warning,
                    "declare the least and the most that it can sensibly be; a start such as := 2 may help too");
    text_free(&name);
}

/* Takes over the evidence and the verification. */
static Solution solution_of(const Model *written, const Reformulation *reformulation, Claim claim, Evidence evidence,
                            Verification verification) {
    double unit = ldexp(leader_sign(written), -reformulation->objective_exponent);
    Solution solution = {.status = claim.status,
                         .reason = claim.reason,
                         .solver_died = evidence.shortfall == SHORTFALL_CRASH || evidence.shortfall == SHORTFALL_KILLED,
                         .has_local_answer = evidence.shortfall == SHORTFALL_LOCAL_ANSWER,
                         .objective = evidence.values ? unit * evidence.objective + 0.0 : NAN,
                         .bound = unit * claim.bound + 0.0,
                         .max_violation = verification.max_violation,
                         .values = evidence.values,
                         .duals = evidence.duals,
                         .reduced_costs = evidence.reduced_costs,
                         .row_basis = evidence.row_basis,
                         .column_basis = evidence.column_basis,
                         .followers = verification.followers,
                         .size = model_size(reformulation->model)};
    if (solution.values)
        postsolve(reformulation, written, &solution);
    return solution;
}

static void log_passes(const Log *log, const Reformulation *reformulation) {
    for (size_t i = 0; i < reformulation->history.count; i++)
        log_printf(log, "%s %s%s", i == 0 ? "Route: the passes" : ",", reformulation->history.items[i]->name,
                   i + 1 == reformulation->history.count ? "\n" : "");
}

static ModelMethod solve_verified;

/* Sets *goes_on if it has turned the route into another attempt. */
static Solution solve_reformulated(const Model *written, const Reformulation *reformulation,
                                   const SolveOptions *options, Route *route, bool *goes_on) {
    log_passes(options->log, reformulation);
    GameRoute game = {&reformulation->game, route, options, solve_verified};
    bool is_open = game_is_open(game.game);
    Evidence evidence =
        is_open ? game_route_follow(&game, reformulation->model) : route_follow(route, reformulation->model);
    if (!evidence.values && !evidence.is_unbounded && evidence.shortfall != SHORTFALL_ERROR &&
        !options->skips_conflict && !is_open)
        domain_diagnose(reformulation->model, options->watch, reformulation->diagnostics);
    if (evidence.wants_bound)
        ask_for_bound(reformulation, evidence.unbounded_factor);
    Verification verification =
        evidence.values ? verify_evidence(written, reformulation, &game, &evidence) : (Verification){0};
    Claim claim = claim_of(&evidence, written, reformulation->caveat, options->gap, options->watch);
    *goes_on = !is_open && route_next(route, reformulation->model, &evidence, claim);
    return solution_of(written, reformulation, claim, evidence, verification);
}

static Solution attempt(const Model *written, const SolveOptions *options, Route *route, bool *goes_on) {
    double start = watch_now();
    /* The copy of the header shares the model's arrays, which nothing changes unless a pass applies. */
    Model shared = *written;
    Plant plant = options->limits_objectives || options->skips_conflict ? (Plant){0} : plant_read(written);
    Reformulation reformulation = {.model = &shared,
                                   .target = route->target,
                                   .diagnostics = route->options.diagnostics,
                                   .observer = plant_observer(&plant)};
    Model *copy = reformulation_is_needed(&reformulation) ? model_copy(written) : NULL;
    if (copy)
        reformulation.model = copy;
    Solution solution = solution_without_point(STATUS_ERROR);
    *goes_on = false;
    if (!copy || reformulate_with_bounder(&reformulation, options->watch)) {
        double reformulated = watch_now();
        route->options.planted = plant_in(&plant, reformulation.model);
        route->options.scales =
            (Scales){reformulation.row_exponents, reformulation.row_exponents ? written->rows.count : 0,
                     reformulation.objective_exponent};
        solution = solve_reformulated(written, &reformulation, options, route, goes_on);
        solution.reformulation_seconds = reformulated - start;
    } else if (watch_interrupted(options->watch)) {
        solution = solution_without_point(STATUS_UNKNOWN);
        solution.reason = watch_reason(options->watch);
    }
    plant_free(&plant);
    reformulation_free(&reformulation);
    model_free(copy);
    return solution;
}

/* A later attempt's word counts, but a verified point is never given up for none, nor for a worse one. */
static bool is_loss(const Model *written, const Solution *kept, const Solution *later, double gap) {
    if (!kept->values || later->status == STATUS_UNBOUNDED)
        return false;
    double sign = leader_sign(written) / objective_unit(written);
    return !later->values || !within_gap(sign * later->objective, sign * kept->objective, fmax(gap, REFUTING_GAP));
}

static Solution solve_verified(const Model *written, const SolveOptions *options, Diagnostics *diagnostics) {
    Route route = route_first(options, diagnostics);
    bool goes_on = false;
    Solution kept = attempt(written, options, &route, &goes_on);
    while (goes_on) {
        Solution later = attempt(written, options, &route, &goes_on);
        bool keeps = is_loss(written, &kept, &later, options->gap);
        solution_free(keeps ? &later : &kept);
        kept = keeps ? kept : later;
    }
    return kept;
}

static Status test_feasibility(const Model *model, const Watch *watch) {
    Diagnostics unheard = {0};
    Solution solution =
        solve_verified(model, &(SolveOptions){.gap = DEFAULT_GAP, .watch = watch, .skips_conflict = true}, &unheard);
    Status status = solution.status == STATUS_ERROR ? STATUS_UNKNOWN : solution.status;
    solution_free(&solution);
    diagnostics_free(&unheard);
    return status;
}

static void log_worst_cases(const Log *log, const Model *written, const double *values) {
    Text text = {0};
    worst_cases_append(written, values, &text);
    log_write(log, text_string(&text), text.count);
    text_free(&text);
}

Solution solve_model(const Model *written, const SolveOptions *options, Diagnostics *diagnostics) {
    double start = watch_now(), work = 0;
    /* The solvers minimise an objective of ordinary size, and report their progress so. */
    UnitChange as_written = {options->watch, leader_sign(written) * objective_unit(written)};
    Watch watch = watch_converting(&as_written);
    watch.work = &work;
    watch.work_deadline = 0;
    SolveOptions watched = *options;
    watched.watch = &watch;
    Solution solution = solve_verified(written, &watched, diagnostics);
    solution.solve_seconds = watch_now() - start - solution.reformulation_seconds;
    if (solution.status == STATUS_INFEASIBLE && !options->limits_objectives && !options->skips_conflict)
        conflict_find(written, test_feasibility, &watch, &solution, diagnostics);
    if (options->log && solution.values)
        log_worst_cases(options->log, written, solution.values);
    return solution;
}
