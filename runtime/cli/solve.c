/* echelon solve */
#include "runtime/report/solve.h"
#include "runtime/cli/publish.h"
#include "runtime/report/columns.h"
#include "runtime/report/solve_json.h"
#include "runtime/report/tabulate.h"
#include "runtime/report/web_page.h"

typedef struct {
    Results results;
    Session *session;
    bool in_columns;
} Report;

static void add_to_document(Json *json, const void *results) {
    const Report *report = results;
    if (report->in_columns) {
        document_add_summary(json, &report->results);
        columns_add_to_document(json, &report->results, report->session);
    } else {
        document_add_results(json, &report->results);
    }
}

static void tabulate(Listings *listings, const void *results, bool single) {
    tabulate_results(listings, &((const Report *)results)->results, single);
}

static void compose(Page *page, const void *results, const Session *session, Layout layout) {
    compose_results(page, &((const Report *)results)->results, session, layout);
}

static void render(Page *page, const void *results, const Sources *sources, Layout layout) {
    terminal_render(page, &((const Report *)results)->results, sources, layout);
}

static void render_status(Page *page, const void *results) {
    terminal_render_status(page, &((const Report *)results)->results);
}

static ExitCode solve(Run *run) {
    Session *session = run_new_session(run, false);
    if (run_check_output_path(run) && run_load(run, session))
        session_run(session);
    Report report = {results_collect(session), session, run->options.columns};
    Results *results = &report.results;
    if (run->options.sensitivity && results->solved)
        results->sensitivity = sensitivity_analyse(session->model, results->solution, &run->watch, &run->diagnostics);
    ExitCode code = publish(run, session, &(Forms){add_to_document, render, render_status, tabulate, compose, NULL},
                            &report, results);
    results_free(results);
    session_free(session);
    return code;
}

const Subcommand SOLVE_SUBCOMMAND = {
    .name = "solve",
    .arguments = "MODEL [DATA...]",
    .summary = "solve a model, verify the answer and report it",
    .example = "echelon solve transport.scm --set rate=120",
    .groups =
        GROUP_GENERAL | GROUP_MODEL | GROUP_SOLVER | GROUP_RESULTS | GROUP_SENSITIVITY | GROUP_COLUMNS | GROUP_DOCUMENT,
    .run = solve,
};
