#include "runtime/studies/sweep.h"

#include "compiler/data/section.h"
#include "compiler/model/names.h"
#include "runtime/parallel/pool.h"
#include "runtime/studies/input_checksums.h"

#include <math.h>

typedef struct {
    Sweep *sweep;
    Session *session;
    size_t shared_sources;
    size_t accepted; /* how many of the first points */
    InputCheck files;
} Job;

static bool assign(Session *session, const Variation *variation, const GridLevel *level) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    Text assignment = {0};
    text_printf(&assignment, "%s=%s", variation->name, level->text);
    const Source *source = sources_add(&diagnostics->sources, "--vary", text_string(&assignment));
    text_free(&assignment);
    return data_read_override(&(DataTarget){&session->program, &session->store, &session->symbols, diagnostics},
                              source);
}

static bool check_levels(Session *session, const Variation *variation) {
    for (size_t i = 0; i < variation->levels.count; i++)
        if (!variation->levels.items[i].continues_range && !assign(session, variation, &variation->levels.items[i]))
            return false;
    return true;
}

static SweepPoint blank_point(Sweep *sweep, Status status, const char *reason) {
    SweepPoint point = {.status = status, .reason = reason, .objective = NAN};
    point.shown = arena_allocate(&sweep->arena, sweep->shown.count, sizeof(Scalar));
    for (size_t i = 0; i < sweep->shown.count; i++)
        point.shown[i].number = NAN;
    return point;
}

static void put_point(Text *wire, const Sweep *sweep, const SweepPoint *point) {
    wire_put_string(wire, status_text(point->status));
    wire_put_string(wire, point->reason);
    wire_put_string(wire, sweep->objective_name);
    wire_put_number(wire, point->objective);
    for (size_t i = 0; i < sweep->shown.count; i++) {
        wire_put_string(wire, point->shown[i].symbol);
        wire_put_number(wire, point->shown[i].number);
    }
    wire_put_string(wire, point->document);
    wire_put_string(wire, point->tables);
}

size_t sweep_count_fields(const Sweep *sweep) {
    return 6 + 2 * sweep->shown.count;
}

static Status take_status(Bytes *wire) {
    Bytes word = wire_take_bytes(wire);
    Status status = STATUS_UNKNOWN;
    while (status < STATUS_ERROR && strncmp(status_text(status), word.bytes, word.length) != 0)
        status++;
    return status;
}

static SweepPoint take_point(Bytes *wire, Sweep *sweep) {
    SweepPoint point = blank_point(sweep, take_status(wire), NULL);
    point.reason = wire_take_string(wire, &sweep->arena);
    const char *objective_name = wire_take_string(wire, &sweep->arena);
    sweep->objective_name = sweep->objective_name ? sweep->objective_name : objective_name;
    point.objective = wire_take_number(wire);
    for (size_t i = 0; i < sweep->shown.count; i++) {
        point.shown[i].symbol = wire_take_string(wire, &sweep->arena);
        point.shown[i].number = wire_take_number(wire);
    }
    point.document = wire_take_string(wire, &sweep->arena);
    point.tables = wire_take_string(wire, &sweep->arena);
    return point;
}

/* One expression that fails does not cost the others their values. */
static Scalar evaluate_shown(Session *session, const Expression *expression) {
    Scalar value = {NULL, NAN};
    if (expression->type == TYPE_SYMBOL) {
        Atom atom = evaluate_atom(session->evaluator, expression);
        value.symbol = atom_text(&session->symbols, atom);
        value.number = value.symbol ? NAN : atom_number(&session->symbols, atom);
    } else {
        value.number = evaluate_number(session->evaluator, expression);
    }
    bool failed = evaluator_failed(session->evaluator);
    evaluator_recover(session->evaluator);
    return failed ? (Scalar){NULL, NAN} : value;
}

static const char *objective_name_of(const Model *model, Text *scratch) {
    if (!model || model->objective == NO_INDEX)
        return NULL;
    return model->strategy == STRATEGY_COMPROMISE
               ? "satisfaction"
               : name_of(model, model->objectives.items[model->objective].origin, scratch);
}

static void keep_output(void *output, const char *bytes, size_t length) {
    text_append_bytes(output, bytes, length);
}

static void run_at(const Sweep *sweep, Session *session, size_t number, Text *output) {
    const Variations *variations = sweep->variations;
    diagnostics_clear(session->setup.diagnostics);
    for (size_t i = 0; i < variations->list.count; i++)
        assign(session, &variations->list.items[i], variations_level(variations, i, number));
    session->setup.printer = (Printer){keep_output, keep_output, output};
    session->setup.solving.skips_conflict = !sweep->describe;
    session->started = watch_now();
    session_run(session);
}

/* It matters only to a later run, and to rank 0. */
static void put_checksums(const Job *job, Text *result) {
    const Sources *sources = &job->session->setup.diagnostics->sources;
    bool is_wanted = job->sweep->keep || job->session->setup.pool.cluster;
    input_checksums_put(result, sources, is_wanted ? job->shared_sources : sources->count);
}

static void solve_point(void *context, size_t number, Text *result) {
    const Job *job = context;
    Sweep *sweep = job->sweep;
    Session *session = job->session;
    SweepPoint *point = &sweep->points.items[number];
    Text output = {0}, name = {0};
    run_at(sweep, session, number, &output);
    for (size_t i = 0; session->solution.values && i < sweep->shown.count; i++)
        point->shown[i] = evaluate_shown(session, session->program.shown.items[i]);
    Text document = sweep->describe ? sweep->describe(sweep, number, session, text_string(&output)) : (Text){0};
    Text tables = sweep->tabulate ? sweep->tabulate(session) : (Text){0};
    point->status = session_status(session);
    point->reason = session->solution.reason;
    point->objective = session->solution.values ? session->solution.objective : NAN;
    point->document = text_string(&document);
    point->tables = text_string(&tables);
    sweep->objective_name = objective_name_of(session->model, &name);
    put_checksums(job, result);
    put_point(result, sweep, point);
    wire_put_diagnostics(result, session->setup.diagnostics, job->shared_sources);
    text_free(&output);
    text_free(&name);
    text_free(&document);
    text_free(&tables);
}

static void note_point(const Job *job, size_t number, size_t reported) {
    const Diagnostics *diagnostics = job->session->setup.diagnostics;
    Text point = {0};
    variations_append_point(job->sweep->variations, 0, number, &point);
    for (size_t i = reported; i < diagnostics->list.count; i++)
        diagnostic_note(diagnostics->list.items[i], "first at the point %s", text_string(&point));
    text_free(&point);
}

static void take_result(const Job *job, size_t number, Bytes result) {
    Diagnostics *diagnostics = job->session->setup.diagnostics;
    size_t reported = diagnostics->list.count;
    wire_take_bytes(&result);
    job->sweep->points.items[number] = take_point(&result, job->sweep);
    job->sweep->points.items[number].is_finished = true;
    wire_take_diagnostics(&result, diagnostics);
    note_point(job, number, reported);
}

/* An earlier run's points take their turn among the new ones, so that the messages are those of a single run. */
static void accept_earlier_points(Job *job, size_t end) {
    for (; job->accepted < end; job->accepted++) {
        Bytes result = job->sweep->points.items[job->accepted].earlier;
        if (result.length > 0)
            take_result(job, job->accepted, result);
    }
}

/* Another machine may have a file of its own at the same path. */
static const char *find_foreign_file(Job *job, Bytes result) {
    return job->session->setup.pool.cluster ? input_checksums_find_change(&job->files, result) : NULL;
}

static void reject_result(const Job *job, size_t number, const char *path) {
    Diagnostics *diagnostics = job->session->setup.diagnostics;
    size_t reported = diagnostics->list.count;
    diagnostic_hint(diagnostics_error(diagnostics, NOWHERE, "%s is not the same file on every rank", path),
                    "keep the data in a folder that all the machines share, and do not change them during a sweep");
    note_point(job, number, reported);
    job->sweep->points.items[number].status = STATUS_ERROR;
}

static bool accept_point(void *context, size_t number, Bytes *result) {
    Job *job = context;
    SweepPoint *point = &job->sweep->points.items[number];
    accept_earlier_points(job, number);
    const char *foreign = result ? find_foreign_file(job, *result) : NULL;
    if (foreign)
        reject_result(job, number, foreign);
    else if (result)
        take_result(job, number, *result);
    else
        point->reason = WORKER_LOST;
    point->is_finished = true;
    job->sweep->finished++;
    return true;
}

static void keep_point(void *context, size_t number, Bytes result) {
    Job *job = context;
    if (job->sweep->keep && !find_foreign_file(job, result))
        job->sweep->keep(job->sweep->keeper, number, result);
}

static bool is_unfinished(void *context, size_t number) {
    return !((const Job *)context)->sweep->points.items[number].is_finished;
}

bool sweep_prepare(Sweep *sweep, Session *session) {
    sweep->fingerprint = sources_checksum(&session->setup.diagnostics->sources);
    for (size_t i = 0; i < sweep->variations->list.count; i++)
        if (!check_levels(session, &sweep->variations->list.items[i]))
            return false;
    size_t count = variations_count_points(sweep->variations);
    while (sweep->points.count < count)
        VECTOR_PUSH(sweep->points, blank_point(sweep, STATUS_UNKNOWN, NULL));
    return true;
}

/* A failure may have been the machine's, and a result that was made for another kind of file lacks its tables. */
static bool is_worth_recalling(const Sweep *sweep, Bytes result) {
    wire_take_bytes(&result);
    Status status = take_status(&result);
    Bytes tables = {0};
    for (size_t i = 1; i < sweep_count_fields(sweep); i++)
        tables = wire_take_bytes(&result);
    bool has_solution = status != STATUS_INFEASIBLE && status != STATUS_UNBOUNDED;
    return status != STATUS_UNKNOWN && status != STATUS_ERROR &&
           !(sweep->tabulate && has_solution && tables.length == 0);
}

bool sweep_recall(Sweep *sweep, size_t number, Bytes result) {
    SweepPoint *point = &sweep->points.items[number];
    if (point->is_finished || !is_worth_recalling(sweep, result))
        return false;
    point->earlier = (Bytes){arena_string(&sweep->arena, result.bytes, result.length), result.length};
    point->is_finished = true;
    sweep->finished++;
    return true;
}

void sweep_run(Sweep *sweep, Session *session) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    const SolveOptions *options = &session->setup.solving;
    double start = watch_now();
    Job job = {sweep, session, .shared_sources = diagnostics->sources.count};
    Tasks tasks = {.count = sweep->points.count,
                   .noun = "points",
                   .is_needed = is_unfinished,
                   .work = solve_point,
                   .keep = keep_point,
                   .deliver = accept_point,
                   .context = &job};
    if (!pool_run(&tasks, &session->setup.pool, options->watch, diagnostics) && sweep->finished < sweep->points.count)
        sweep->stop = watch_reason(options->watch);
    accept_earlier_points(&job, sweep->points.count);
    input_checksums_check_free(&job.files);
    sweep->seconds = watch_now() - start;
}

void sweep_assist(Sweep *sweep, Session *session, Bytes job_header) {
    const Sources *sources = &session->setup.diagnostics->sources;
    if (sweep_prepare(sweep, session) && pool_accept_header(&job_header, sources))
        pool_assist(solve_point, &(Job){sweep, session, .shared_sources = sources->count}, &session->setup.pool,
                    session->setup.solving.watch);
}

Status sweep_status(const Sweep *sweep) {
    size_t counts[STATUS_ERROR + 1] = {0};
    for (size_t i = 0; i < sweep->points.count; i++)
        counts[sweep->points.items[i].status]++;
    if (sweep->points.count == 0 || counts[STATUS_ERROR] > 0)
        return STATUS_ERROR;
    if (counts[STATUS_OPTIMAL] + counts[STATUS_LOCAL] + counts[STATUS_FEASIBLE] == 0)
        return counts[STATUS_UNKNOWN] > 0      ? STATUS_UNKNOWN
               : counts[STATUS_INFEASIBLE] > 0 ? STATUS_INFEASIBLE
                                               : STATUS_UNBOUNDED;
    if (counts[STATUS_FEASIBLE] + counts[STATUS_UNKNOWN] > 0)
        return STATUS_FEASIBLE;
    return counts[STATUS_LOCAL] > 0 ? STATUS_LOCAL : STATUS_OPTIMAL;
}

void sweep_free(Sweep *sweep) {
    VECTOR_FREE(sweep->points);
    arena_free(&sweep->arena);
}
