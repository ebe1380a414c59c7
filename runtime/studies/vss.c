/* With x the first-stage decisions, s a scenario and z(x, s) the least cost that the later decisions can then reach:
 *
 *     RP  = min_x E z(x, s)        EV = min_x z(x, E s), reached at x'
 *     EEV = E z(x', s)             WS = E min_x z(x, s)
 *
 * Then WS <= RP <= EEV, VSS = EEV - RP and EVPI = RP - WS. A model that maximises has all of this the other way up. */
#include "runtime/studies/vss.h"

#include "compiler/eval/views.h"
#include "compiler/model/names.h"
#include "runtime/parallel/pool.h"
#include "runtime/solve/claim.h"
#include "runtime/studies/scenario_list.h"

#include <math.h>

/* The wait-and-see problem of one scenario. */
typedef struct {
    double probability;
    Figure figure;
} Foresight;

/* Beyond this many scenarios, a task takes several, to spread the cost of its process. */
enum { MOST_TASKS = 128 };

typedef struct {
    Session *session;
    ValueStudy *study;
    size_t scenarios, batch;
    size_t added; /* how many of the first scenarios are in WS */
} Forecast;

static Figure without_value(Status status, const char *reason) {
    return (Figure){status, NAN, reason};
}

static bool is_optimum(Figure figure) {
    return figure.status == STATUS_OPTIMAL || figure.status == STATUS_LOCAL;
}

static Figure figure_of(const Solution *solution) {
    return (Figure){solution->status, solution->values ? solution->objective : NAN, solution->reason};
}

/* A model is NULL if an error or a limit stopped its generation. */
static Solution solve(Session *session, const Model *model) {
    if (!model) {
        Solution none = solution_without_point(session_status(session));
        none.reason = none.status == STATUS_ERROR ? NULL : watch_reason(session->setup.solving.watch);
        return none;
    }
    SolveOptions options = session->setup.solving;
    options.skips_conflict = true;
    return solve_model(model, &options, session->setup.diagnostics);
}

static Figure evaluate(Session *session, const Model *model) {
    Solution solution = solve(session, model);
    Figure figure = figure_of(&solution);
    solution_free(&solution);
    return figure;
}

/* Returns NULL after an error or a limit. */
static Model *generate(Session *session) {
    return watch_must_stop(&session->watch) ? NULL : evaluator_generate(session->evaluator, session->declared);
}

/* A value that only rounding has put outside the bounds is moved inside. Any other leaves the bounds crossed. */
static void fix_column(Column *column, double value) {
    double inside = fmax(column->lower, fmin(column->integer ? round(value) : value, column->upper));
    if (fabs(inside - value) <= FEASIBILITY_TOLERANCE * fmax(1, fabs(value)))
        value = inside;
    column->lower = fmax(column->lower, value);
    column->upper = fmin(column->upper, value);
}

static Atom name_atom(Symbols *names, const Model *model, const Column *column, Text *scratch) {
    const char *name = name_of(model, column->origin, scratch);
    return symbols_string(names, name, scratch->count);
}

/* Fixes the plan's columns at the values of their namesakes in another model. */
static void adopt_plan(Model *model, const Indices *plan, const Model *other, const double *values) {
    Symbols names = {0};
    Set *planned = set_new_list(1);
    Text scratch = {0};
    for (size_t i = 0; i < plan->count; i++)
        set_append(planned, (Atom[]){name_atom(&names, model, &model->columns.items[plan->items[i]], &scratch)});
    for (size_t i = 0; i < other->columns.count; i++) {
        size_t found = set_find(planned, (Atom[]){name_atom(&names, other, &other->columns.items[i], &scratch)});
        if (found < plan->count)
            fix_column(&model->columns.items[plan->items[found]], values[i]);
    }
    text_free(&scratch);
    set_release(planned);
    symbols_free(&names);
}

static Indices first_stage_of(Evaluator *evaluator, const Model *model) {
    Indices plan = {0};
    for (Index i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        if (column->kind == COLUMN_VARIABLE && column->owner == LEADER &&
            evaluator_column_stage(evaluator, model, i) == 1)
            VECTOR_PUSH(plan, i);
    }
    return plan;
}

static void note_errors(Session *session, size_t reported, const char *problem, const char *detail) {
    const Diagnostics *diagnostics = session->setup.diagnostics;
    for (size_t i = reported; i < diagnostics->list.count; i++)
        if (diagnostics->list.items[i]->severity == SEVERITY_ERROR)
            diagnostic_note(diagnostics->list.items[i], "in the problem for %s%s", problem, detail);
}

static void study_mean(Session *session, ValueStudy *study) {
    size_t reported = session->setup.diagnostics->list.count;
    Indices plan = first_stage_of(session->evaluator, session->model);
    evaluator_view_mean(session->evaluator);
    Model *mean = generate(session);
    Solution solution = solve(session, mean);
    note_errors(session, reported, "the mean of the data", "");
    study->ev = figure_of(&solution);
    if (mean && is_optimum(study->ev)) {
        adopt_plan(session->model, &plan, mean, solution.values);
        study->eev = evaluate(session, session->model);
    }
    solution_free(&solution);
    model_free(mean);
    VECTOR_FREE(plan);
}

/* Depends on no other scenario's task. */
static Foresight wait_and_see(Session *session, size_t scenario) {
    Index event = evaluator_view_scenario(session->evaluator, scenario);
    Foresight foresight = {events_probability(evaluator_events(session->evaluator), event), {STATUS_OPTIMAL, 0, NULL}};
    if (foresight.probability > 0) {
        Model *model = generate(session);
        foresight.figure = evaluate(session, model);
        model_free(model);
    }
    return foresight;
}

/* Returns false if the sum is left without a value. */
static bool add_foresight(Figure *sum, Foresight foresight) {
    sum->value += foresight.probability * foresight.figure.value;
    if (foresight.figure.status != STATUS_OPTIMAL && (is_optimum(*sum) || isnan(sum->value))) {
        sum->status = foresight.figure.status;
        sum->reason = foresight.figure.reason;
    }
    return !isnan(sum->value);
}

static size_t batch_end(const Forecast *forecast, size_t task) {
    size_t end = (task + 1) * forecast->batch;
    return end < forecast->scenarios ? end : forecast->scenarios;
}

static void foresee_batch(void *context, size_t task, Text *result) {
    const Forecast *forecast = context;
    Diagnostics *diagnostics = forecast->session->setup.diagnostics;
    for (size_t i = task * forecast->batch; i < batch_end(forecast, task); i++) {
        diagnostics_clear(diagnostics);
        Foresight foresight = wait_and_see(forecast->session, i);
        wire_put_number(result, foresight.probability);
        wire_put_number(result, foresight.figure.status);
        wire_put_number(result, foresight.figure.value);
        wire_put_string(result, foresight.figure.reason);
        wire_put_diagnostics(result, diagnostics, diagnostics->sources.count);
        if (isnan(foresight.figure.value))
            return;
    }
}

static Foresight take_foresight(const Forecast *forecast, Bytes *result) {
    if (!result)
        return (Foresight){1, without_value(STATUS_UNKNOWN, WORKER_LOST)};
    Foresight foresight = {.probability = wire_take_number(result)};
    foresight.figure.status = (Status)wire_take_count(result);
    foresight.figure.value = wire_take_number(result);
    foresight.figure.reason = wire_take_string(result, &forecast->study->reasons);
    wire_take_diagnostics(result, forecast->session->setup.diagnostics);
    return foresight;
}

static bool add_batch(void *context, size_t task, Bytes *result) {
    Forecast *forecast = context;
    if (forecast->added < task * forecast->batch)
        return false;
    for (; forecast->added < batch_end(forecast, task); forecast->added++)
        if (!add_foresight(&forecast->study->ws, take_foresight(forecast, result)))
            return false;
    return true;
}

static Forecast new_forecast(Session *session, ValueStudy *study) {
    size_t count = (size_t)evaluator_scenario_count(session->evaluator);
    return (Forecast){session, study, count, 1 + count / MOST_TASKS, 0};
}

static void study_foresight(Session *session, ValueStudy *study) {
    const SolveOptions *options = &session->setup.solving;
    size_t reported = session->setup.diagnostics->list.count;
    Forecast forecast = new_forecast(session, study);
    Tasks tasks = {.count = (forecast.scenarios + forecast.batch - 1) / forecast.batch,
                   .noun = "forecasts",
                   .work = foresee_batch,
                   .deliver = add_batch,
                   .context = &forecast};
    study->ws = (Figure){STATUS_OPTIMAL, 0, NULL};
    if (pool_run(&tasks, &session->setup.pool, options->watch, session->setup.diagnostics))
        return;
    if (!isnan(study->ws.value))
        study->ws = without_value(STATUS_UNKNOWN, watch_reason(options->watch));
    Index event = evaluator_view_scenario(session->evaluator, forecast.added);
    Text outcomes = {0};
    events_append_outcomes(evaluator_events(session->evaluator), &session->symbols, event, &outcomes);
    text_string(&outcomes);
    study->culprit = outcomes.items;
    note_errors(session, reported, "the scenario ", study->culprit);
}

/* How much better one optimum is than another. A shortfall that the gap explains is none. */
static double advantage(const ValueStudy *study, Figure better, Figure worse, double gap) {
    if (!is_optimum(better) || !is_optimum(worse))
        return NAN;
    double difference = (study->maximise ? 1 : -1) * (better.value - worse.value);
    double scale = fmax(1, fabs(study->rp.value));
    if (difference < -fmax(gap, FEASIBILITY_TOLERANCE) * 2 * scale)
        return NAN;
    return difference > CANCELLATION * scale ? difference : 0;
}

/* That a problem is proven to have no optimum is an answer, and takes nothing from the study's status. */
static void weaken(ValueStudy *study, Figure figure) {
    if (figure.status != STATUS_INFEASIBLE && figure.status != STATUS_UNBOUNDED)
        claim_rest_on(&study->status, &study->reason, figure.status, figure.reason);
}

static void conclude(ValueStudy *study, double gap) {
    weaken(study, study->ev);
    if (is_optimum(study->ev))
        weaken(study, study->eev);
    weaken(study, study->ws);
    study->vss = advantage(study, study->rp, study->eev, gap);
    study->evpi = advantage(study, study->ws, study->rp, gap);
    study->foresight_hurts = isnan(study->evpi) && is_optimum(study->rp) && is_optimum(study->ws);
}

static bool has_one_yardstick(const Model *model, Diagnostics *diagnostics) {
    if (model->objective == NO_INDEX)
        diagnostics_error(diagnostics, NOWHERE, "vss compares values of the leader's objective, and there is none");
    else if (model->strategy == STRATEGY_COMPROMISE)
        diagnostic_hint(diagnostics_error(diagnostics, NOWHERE,
                                          "vss cannot compare compromises, since each has a scale of its own"),
                        "choose one objective, as in `objective cost;`");
    return diagnostics->error_count == 0;
}

static size_t count_scenarios(Session *session) {
    ScenarioTree tree = scenarios_tree(session);
    size_t count = tree.scenarios.count;
    scenario_tree_free(&tree);
    return count;
}

ValueStudy vss_study(Session *session) {
    const Figure unknown = without_value(STATUS_UNKNOWN, NULL);
    ValueStudy study = {.ev = unknown, .eev = unknown, .ws = unknown, .vss = NAN, .evpi = NAN};
    Model *model = scenarios_generate(session, "vss");
    session->watch = *session->setup.solving.watch;
    study.rp = evaluate(session, model && has_one_yardstick(model, session->setup.diagnostics) ? model : NULL);
    study.status = study.rp.status;
    study.reason = study.rp.reason;
    if (!model || isnan(study.rp.value))
        return study;
    study.maximise = model->objectives.items[model->objective].maximise;
    study_mean(session, &study);
    if (session_status(session) != STATUS_ERROR)
        study_foresight(session, &study);
    study.scenarios = count_scenarios(session);
    conclude(&study, session->setup.solving.gap);
    if (session_status(session) == STATUS_ERROR)
        study.status = STATUS_ERROR;
    return study;
}

/* It solves nothing first, but generates what rank 0 did, so that random functions go on from the same state. */
void vss_assist(Session *session, Bytes job_header) {
    if (!scenarios_generate(session, "vss"))
        return;
    session->watch = *session->setup.solving.watch;
    evaluator_view_mean(session->evaluator);
    model_free(generate(session));
    Forecast forecast = new_forecast(session, NULL);
    if (pool_accept_header(&job_header, &session->setup.diagnostics->sources))
        pool_assist(foresee_batch, &forecast, &session->setup.pool, session->setup.solving.watch);
}

void vss_free(ValueStudy *study) {
    free(study->culprit);
    arena_free(&study->reasons);
}
