#include "runtime/solve/solve.h"

#include "compiler/model/names.h"
#include "compiler/model/players.h"
#include "compiler/model/uncertainty.h"
#include "compiler/passes/nonlinear/function_domains.h"
#include "compiler/passes/row_scaling.h"
#include "runtime/backends/ampl_solver.h"
#include "runtime/backends/options.h"
#include "runtime/objectives/integer_objectives.h"
#include "runtime/solve/conflict.h"
#include "runtime/solve/domain_diagnosis.h"
#include "runtime/solve/lp_bounder.h"
#include "runtime/solve/route.h"
#include "runtime/solve/verify.h"
#include "runtime/solve/worst_case.h"

#include <math.h>
#include <stdio.h>

static bool asks_for(const SolveOptions *options, const char *solver) {
    return options->solver && strcmp(options->solver, solver) == 0;
}

static Reformulation reformulation_for(Model *model, const SolveOptions *options, Diagnostics *diagnostics) {
    return (Reformulation){.model = model,
                           .diagnostics = diagnostics,
                           .complementarity = options->complementarity,
                           .big_m = options->big_m,
                           .may_be_nonlinear = !asks_for(options, "cbc")};
}

/* A file cannot branch on a pair. */
static void prepare_for_file(Reformulation *reformulation, bool may_be_nonlinear) {
    reformulation->may_be_nonlinear = may_be_nonlinear;
    if (reformulation->complementarity == COMPLEMENTARITY_AUTO ||
        reformulation->complementarity == COMPLEMENTARITY_BRANCH)
        reformulation->complementarity = COMPLEMENTARITY_BIG_M;
}

static bool reformulate_with_oracle(Reformulation *reformulation, const Watch *watch) {
    LpBounder bounder = lp_bounder_new(watch);
    reformulation->bounder = &bounder;
    reformulation->watch = watch;
    bool accepted = reformulate(reformulation);
    reformulation->bounder = NULL;
    lp_bounder_free(&bounder);
    return accepted;
}

bool reformulate_for_check(Model *model, const SolveOptions *options, Diagnostics *diagnostics) {
    return reformulate_observed(model, options, (Observer){0}, diagnostics);
}

bool reformulate_observed(Model *model, const SolveOptions *options, Observer observer, Diagnostics *diagnostics) {
    Reformulation reformulation = reformulation_for(model, options, diagnostics);
    reformulation.observer = observer;
    bool accepted = reformulate_with_oracle(&reformulation, options->watch);
    reformulation_free(&reformulation);
    return accepted;
}

bool reformulate_for_file(Model *model, bool may_be_nonlinear, const SolveOptions *options, Diagnostics *diagnostics,
                          Text *remarks) {
    Reformulation reformulation = reformulation_for(model, options, diagnostics);
    reformulation.remarks = remarks;
    prepare_for_file(&reformulation, may_be_nonlinear);
    reformulation.needs_linear = !may_be_nonlinear;
    bool accepted = reformulate_with_oracle(&reformulation, options->watch);
    reformulation_free(&reformulation);
    return accepted;
}

/* Why the engine's verdict on the reformulated model would be no proof for the model as written; or NULL. */
static const char *doubt_about(const Reformulation *reformulation) {
    if (reformulation->assumed_big_m)
        return "an M was assumed";
    if (reformulation->wrote_large_m)
        return "an M is too large for the solver's tolerances";
    if (reformulation->complementarity == COMPLEMENTARITY_SOS1 && reformulation->model->pairs.count > 0)
        return "the solver's search over SOS1 sets is not a proof";
    return NULL;
}

static void withdraw_proof(Solution *solution, const char *reason) {
    solution->status = solution->values ? STATUS_FEASIBLE : STATUS_UNKNOWN;
    solution->reason = reason;
    solution->bound = NAN;
}

/* Followers' rows take their duals from the multipliers; the leader's have none beside them. */
static void take_multipliers(const Model *written, const Reformulation *reformulation, Solution *solution) {
    solution->duals = memory_zeroed(reformulation->model->rows.count, sizeof(double));
    for (size_t i = 0; i < written->rows.count; i++)
        solution->duals[i] = written->rows.items[i].owner == LEADER ? NAN : 0;
    for (size_t i = 0; i < reformulation->multipliers.count; i++) {
        const KktMultiplier *multiplier = &reformulation->multipliers.items[i];
        double sign = objective_sign(follower_objective(written, multiplier->owner)) * bound_sign(multiplier->bound);
        if (bound_is_row(multiplier->bound))
            solution->duals[multiplier->bound.index] +=
                sign * dual_scale(reformulation, multiplier->bound.index) * solution->values[multiplier->column];
    }
}

/* Adding 0 turns -0 into 0. */
static void scale_all(double *numbers, size_t count, double scale) {
    for (size_t i = 0; numbers && i < count; i++)
        numbers[i] = scale * numbers[i] + 0.0;
}

static void join_halves(const Reformulation *reformulation, Solution *solution) {
    for (size_t i = 0; solution->duals && i < reformulation->splits.count; i++) {
        Split split = reformulation->splits.items[i];
        solution->duals[split.row] += solution->duals[split.upper_half];
        if (solution->row_basis && solution->row_basis[split.upper_half] != BASIS_BASIC)
            solution->row_basis[split.row] = solution->row_basis[split.upper_half];
    }
}

/* Whether the model has either-or choices beyond its integers, as written or in a function's nonconvex direction. */
static bool has_disjunctions(const Model *written, const Reformulation *reformulation) {
    return written->followers.count > 0 || written->pairs.count > 0 || written->indicators.count > 0 ||
           reformulation->model->pairs.count > 0 || reformulation->wrote_big_m || reformulation->wrote_pair_products;
}

static void translate_duals(const Model *written, const Reformulation *reformulation, Solution *solution) {
    if (has_disjunctions(written, reformulation)) {
        free(solution->duals);
        free(solution->reduced_costs);
        free(solution->row_basis);
        free(solution->column_basis);
        solution->duals = solution->reduced_costs = NULL;
        solution->row_basis = solution->column_basis = NULL;
    }
    scale_all(solution->duals, reformulation->model->rows.count, problem_sign(written));
    scale_all(solution->reduced_costs, written->columns.count, problem_sign(written));
    if (written->followers.count > 0)
        take_multipliers(written, reformulation, solution);
    join_halves(reformulation, solution);
    for (size_t i = 0; solution->duals && i < written->rows.count; i++)
        solution->duals[i] /= events_probability(written->events, written->rows.items[i].origin.event);
}

/* Clp leaves a column 1e-12 from its bound, which would be printed as a value. Adding 0 turns -0 into 0. */
static void remove_noise(const Model *written, double *values) {
    for (size_t i = 0; i < written->columns.count; i++) {
        const Column *column = &written->columns.items[i];
        double nearest = values[i] - column->lower < column->upper - values[i] ? column->lower : column->upper;
        values[i] = (fabs(values[i] - nearest) <= 2e-12 ? nearest : values[i]) + 0.0;
    }
}

/* An objective that moves in whole steps has no value between a solution's and a bound so near it. */
static bool leaves_no_step(const Model *written, double minimised, double bound) {
    return written->objective != NO_INDEX && minimised - bound < 0.5 &&
           form_is_whole(written, written->objectives.items[written->objective].value.form);
}

/* Turns the engine's point into one of the model as written, or discards it. */
static void accept_point(const Model *written, const Reformulation *reformulation, double gap, Solution *solution) {
    remove_noise(written, solution->values);
    bool holds = verify(written, reformulation->game, solution);
    bool is_undefined =
        domains_warn_at(written, solution->values, "at the solver's answer", reformulation->diagnostics);
    if (!holds || is_undefined) {
        solution_free(solution);
        *solution = solution_without_point(STATUS_UNKNOWN);
        solution->reason = is_undefined ? "the solver's answer lies where an expression is not defined"
                                        : "the solver's answer failed verification; the model may be badly scaled";
        return;
    }
    solution->objective =
        written->objective == NO_INDEX
            ? 0
            : objective_value(written, &written->objectives.items[written->objective], solution->values);
    double minimised = problem_sign(written) * solution->objective;
    if (solution->status == STATUS_OPTIMAL && !within_gap(minimised, solution->bound, gap) &&
        !leaves_no_step(written, minimised, solution->bound)) {
        solution->status = STATUS_FEASIBLE;
        solution->reason = "the solver's optimum held only within its tolerances; the model may be badly scaled";
    }
    if (solution->bound > minimised)
        solution->bound = minimised;
    translate_duals(written, reformulation, solution);
}

static void ask_for_bound(const Reformulation *reformulation, Origin factor) {
    Text name = {0};
    Diagnostic *warning =
        diagnostics_warning(reformulation->diagnostics, model_place(reformulation->model, factor),
                            "no bound can be proven on %s, which stands in a product, so no optimum can be proven",
                            name_of(reformulation->model, factor, &name));
    diagnostic_hint(warning, "declare the least and the most that it can sensibly be");
    text_free(&name);
}

/* Rows of products hide the choices that a proof would have to go through. */
static void keep_to_local_claims(Solution *solution) {
    if (solution->status == STATUS_INFEASIBLE || solution->status == STATUS_UNBOUNDED)
        withdraw_proof(solution, "--complementarity product gives no proof");
    if (solution->status == STATUS_OPTIMAL)
        solution->status = STATUS_LOCAL;
    solution->bound = NAN;
}

static Solution solve_reformulated(const Model *written, const Reformulation *reformulation,
                                   const SolveOptions *options, bool cautious) {
    BackendOptions settings = {.options = options->solver_options,
                               .option_count = options->solver_option_count,
                               .gap = options->gap,
                               .verbose = options->verbose,
                               .cautious = cautious,
                               .ipopt_only = asks_for(options, "ipopt"),
                               .has_tight_rows = options->limits_objectives,
                               .has_secants = reformulation->wrote_secants,
                               .start = cautious ? (Incumbent){0} : options->start,
                               .watch = options->watch,
                               .sign = problem_sign(written)};
    Solution solution =
        solver_is_external(options->solver)
            ? solve_external(options->solver, reformulation->model, &settings, reformulation->diagnostics)
            : engine_solve(reformulation->model, options->complementarity == COMPLEMENTARITY_SOS1, &settings);
    if (solution.status == STATUS_ERROR)
        return solution;
    if (!solution.values && solution.status != STATUS_UNBOUNDED && !options->skips_conflict && !cautious)
        domain_diagnose(reformulation->model, options->watch, reformulation->diagnostics);
    if (solution.values)
        accept_point(written, reformulation, options->gap, &solution);
    solution.bound = settings.sign * solution.bound + 0.0;
    if ((solution.status == STATUS_FEASIBLE || solution.status == STATUS_UNKNOWN) && watch_must_stop(options->watch))
        solution.reason = watch_reason(options->watch);
    if (reformulation->wrote_pair_products)
        keep_to_local_claims(&solution);
    /* An assumed M only takes solutions away, so what is unbounded with it is unbounded without. */
    const char *doubt = doubt_about(reformulation);
    if (doubt && (solution.status != STATUS_UNBOUNDED || reformulation->model->pairs.count > 0))
        withdraw_proof(&solution, solution.reason ? solution.reason : doubt);
    solution.size = model_size(reformulation->model);
    if (solution.wants_bound)
        ask_for_bound(reformulation, solution.unbounded_factor);
    return solution;
}

/* Whether to ask again in a safer way: after an answer that did not hold up, and after CBC's "infeasible". */
static bool needs_second_opinion(const Solution *solution, const Reformulation *reformulation,
                                 const SolveOptions *options) {
    if (watch_must_stop(options->watch) || solution->mishap == MISHAP_KILLED || doubt_about(reformulation) ||
        solver_is_external(options->solver))
        return false;
    if (solution->status == STATUS_INFEASIBLE)
        return solution->size.integers > 0 && reformulation->model->pairs.count == 0;
    bool fell_short = solution->status == STATUS_UNKNOWN || solution->status == STATUS_FEASIBLE;
    return fell_short && options->solver_option_count == 0 && reformulation->model->pairs.count == 0;
}

static Solution attempt(const Model *written, const SolveOptions *options, bool cautious, Diagnostics *diagnostics,
                        bool *doubtful) {
    double start = watch_now();
    /* The copy of the header shares the model's arrays, which nothing changes unless a pass applies. */
    Model shared = *written;
    Reformulation reformulation = reformulation_for(&shared, options, diagnostics);
    if (cautious && options->complementarity == COMPLEMENTARITY_AUTO)
        reformulation.complementarity = COMPLEMENTARITY_BRANCH;
    if (solver_is_external(options->solver))
        prepare_for_file(&reformulation, true);
    Model *copy = reformulation_is_needed(&reformulation) ? model_copy(written) : NULL;
    if (copy)
        reformulation.model = copy;
    Solution solution = solution_without_point(STATUS_ERROR);
    if (!copy || reformulate_with_oracle(&reformulation, options->watch)) {
        double reformulated = watch_now();
        solution = solve_reformulated(written, &reformulation, options, cautious);
        solution.reformulation_seconds = reformulated - start;
        *doubtful = needs_second_opinion(&solution, &reformulation, options);
    } else if (watch_interrupted(options->watch)) {
        solution.status = STATUS_UNKNOWN;
        solution.reason = watch_reason(options->watch);
    }
    reformulation_free(&reformulation);
    model_free(copy);
    return solution;
}

static Solution solve_verified(const Model *written, const SolveOptions *options, Diagnostics *diagnostics) {
    bool doubtful = false;
    Solution first = attempt(written, options, false, diagnostics, &doubtful);
    if (!doubtful)
        return first;
    Solution second = attempt(written, options, true, diagnostics, &doubtful);
    bool keep_first = first.values && (second.status == STATUS_UNKNOWN || second.status == STATUS_INFEASIBLE);
    solution_free(keep_first ? &second : &first);
    return keep_first ? first : second;
}

static Status test_feasibility(const Model *model, const Watch *watch) {
    Diagnostics unheard = {0};
    Solution solution =
        solve_verified(model, &(SolveOptions){.gap = 1e-6, .watch = watch, .skips_conflict = true}, &unheard);
    Status status = solution.status == STATUS_ERROR ? STATUS_UNKNOWN : solution.status;
    solution_free(&solution);
    diagnostics_free(&unheard);
    return status;
}

static void log_worst_cases(const Model *written, const double *values) {
    Text text = {0};
    worst_cases_append(written, values, &text);
    fputs(text_string(&text), stderr);
    text_free(&text);
}

/* A point must hold on the scaled rows, where the small ones are strict, and on the written ones, where the large are.
 */
static Solution solve_scaled(const Model *written, const SolveOptions *options, bool may_shrink,
                             Diagnostics *diagnostics) {
    double start = watch_now();
    Equilibration scaled = equilibrate(written, may_shrink);
    const Model *model = scaled.model ? scaled.model : written;
    Solution solution = solve_verified(model, options, diagnostics);
    solution.solve_seconds = watch_now() - start - solution.reformulation_seconds;
    if (solution.status == STATUS_INFEASIBLE && !options->limits_objectives && !options->skips_conflict)
        conflict_find(model, test_feasibility, options->watch, &solution);
    if (scaled.model && solution.values)
        solution.max_violation = worst_violation(written, solution.values);
    equilibration_restore_duals(&scaled, &solution);
    equilibration_free(&scaled);
    if (!may_shrink || !solution.values || solution.max_violation <= VERIFY_TOLERANCE)
        return solution;
    solution_free(&solution);
    return solve_scaled(written, options, false, diagnostics);
}

Solution solve_model(const Model *written, const SolveOptions *options, Diagnostics *diagnostics) {
    for (size_t i = 0; !solver_is_external(options->solver) && i < options->solver_option_count; i++)
        if (!solver_option_check(options->solver_options[i], diagnostics))
            return solution_without_point(STATUS_ERROR);
    Solution solution = solve_scaled(written, options, true, diagnostics);
    if (options->verbose && solution.values)
        log_worst_cases(written, solution.values);

    return solution;
}
