/* echelon sweep */
#include "runtime/report/sweep.h"

#include "runtime/cli/checkpoint.h"
#include "runtime/cli/publish.h"
#include "runtime/report/charts.h"
#include "runtime/report/tabulate.h"
#include "runtime/report/web_page.h"

#include <math.h>

typedef struct {
    Sweep sweep;
    Results outcome;
} Report;

static void add_to_document(Json *json, const void *results) {
    const Report *report = results;
    sweep_add_to_document(json, &report->sweep, report->outcome.status);
}

static void tabulate(Listings *listings, const void *results, bool single) {
    const Report *report = results;
    tabulate_sweep(listings, &report->sweep, report->outcome.status, single);
}

static void compose(Page *page, const void *results, const Session *session, Layout layout) {
    (void)session;
    compose_sweep(page, &((const Report *)results)->sweep, layout);
}

static void render(Page *page, const void *results, const Sources *sources, Layout layout) {
    (void)sources;
    sweep_render(page, &((const Report *)results)->sweep, layout);
}

static void render_status(Page *page, const void *results) {
    sweep_render_status(page, &((const Report *)results)->sweep);
}

static Plot chart(const void *results) {
    return chart_sweep(&((const Report *)results)->sweep);
}

/* An unfinished sweep must not pass for a whole one, nor replace one. */
static bool divert_to_partial(Run *run, const Checkpoint *checkpoint) {
    const char *path = run->options.output_path;
    run->options.output_path = NULL;
    return checkpoint_mention(checkpoint, diagnostics_warning(&run->diagnostics, NOWHERE,
                                                              "the sweep did not finish, so %s was not written", path));
}

static bool has_news(const Sweep *sweep) {
    for (size_t i = 0; i < sweep->points.count; i++)
        if (sweep->points.items[i].status != STATUS_ERROR || !isnan(sweep->points.items[i].objective))
            return true;
    return false;
}

static Sweep new_sweep(const Options *options) {
    bool has_sheets = options->output_path && path_ends_in(options->output_path, ".xlsx");
    return (Sweep){.variations = &options->variations,
                   .shown = options->inputs.shown,
                   .show_lists = &options->show_lists,
                   .describe = options->json || options->output_path ? sweep_describe_point : NULL,
                   .tabulate = has_sheets ? tabulate_sweep_point : NULL};
}

static Status solve_points(Run *run, Session *session, Sweep *sweep, Checkpoint *checkpoint) {
    sweep_run(sweep, session);
    return checkpoint && sweep->stop && !divert_to_partial(run, checkpoint) ? STATUS_ERROR : sweep_status(sweep);
}

/* Returns whether FILE has made FILE.partial needless. If it could not be written, the error says what is left. */
static bool is_partial_spent(Run *run, const Checkpoint *checkpoint, size_t earlier_errors) {
    bool has_failed = run->diagnostics.error_count > earlier_errors;
    if (run->options.output_path && has_failed)
        checkpoint_mention(checkpoint, VECTOR_LAST(run->diagnostics.list));
    return run->options.output_path && !has_failed;
}

static ExitCode sweep(Run *run) {
    Session *session = run_new_session(run, true);
    Report report = {.sweep = new_sweep(&run->options)};
    bool is_prepared = run_check_output_path(run) && run_load(run, session) && sweep_prepare(&report.sweep, session);
    Checkpoint *checkpoint = is_prepared && run->options.output_path ? checkpoint_new(run, &report.sweep) : NULL;
    bool runs = is_prepared && (!checkpoint || checkpoint_recall(checkpoint));
    if (!runs)
        report.sweep.points.count = 0;
    Status status = runs ? solve_points(run, session, &report.sweep, checkpoint) : STATUS_ERROR;
    report.outcome =
        (Results){.solution = &(Solution){.status = status}, .status = status, .solved = has_news(&report.sweep)};
    size_t errors = run->diagnostics.error_count;
    ExitCode code = publish(run, session, &(Forms){add_to_document, render, render_status, tabulate, compose, chart},
                            &report, &report.outcome);
    checkpoint_free(checkpoint, runs && is_partial_spent(run, checkpoint, errors));
    sweep_free(&report.sweep);
    session_free(session);
    return code;
}

static void assist(Run *run, Session *session, Bytes job_header) {
    Sweep sweep = new_sweep(&run->options);
    sweep_assist(&sweep, session, job_header);
    sweep_free(&sweep);
}

const Subcommand SWEEP_SUBCOMMAND = {
    .name = "sweep",
    .arguments = "MODEL [DATA...] --vary NAME=VALUES",
    .summary = "solve a model for each of several values of its parameters",
    .example = "echelon sweep transport.scm --vary rate=60:120:20 --show 'ship[\"Seattle\",\"Chicago\"]'",
    .groups = GROUP_GENERAL | GROUP_MODEL | GROUP_SOLVER | GROUP_RESULTS | GROUP_PLOT | GROUP_SWEEP | GROUP_WORKERS,
    .run = sweep,
    .assist = assist,
};
