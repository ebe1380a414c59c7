/* echelon pareto */
#include "runtime/cli/publish.h"
#include "runtime/report/charts.h"
#include "runtime/report/tabulate.h"
#include "runtime/report/web_page.h"

static void add_to_document(Json *json, const void *results) {
    frontier_add_to_document(json, results);
}

static void tabulate(Listings *listings, const void *results, bool single) {
    tabulate_frontier(listings, results, single);
}

static void compose(Page *page, const void *results, const Session *session, Layout layout) {
    compose_frontier(page, results, session, layout);
}

static void render(Page *page, const void *results, const Sources *sources, Layout layout) {
    frontier_render(page, results, sources, layout);
}

static void render_status(Page *page, const void *results) {
    frontier_render_status(page, results);
}

static Plot chart(const void *results) {
    return chart_frontier(results);
}

static ExitCode pareto(Run *run) {
    Session *session = run_new_session(run, false);
    Model *model = run_check_output_path(run) && run_load(run, session) ? session_generate(session) : NULL;
    Frontier frontier = {.outcome = {.status = session_status(session), .reason = session->solution.reason}};
    if (model && frontier_choose_goals(model, &run->diagnostics))
        frontier =
            frontier_solve(model, run->options.points, &run->options.solving, &run->options.pool, &run->diagnostics);
    else if (model)
        frontier.outcome.status = STATUS_ERROR;
    FrontierResults results = frontier_results_collect(session, &frontier);
    ExitCode code = publish(run, session, &(Forms){add_to_document, render, render_status, tabulate, compose, chart},
                            &results, &results.outcome);
    frontier_results_free(&results);
    frontier_free(&frontier);
    session_free(session);
    return code;
}

static void assist(Run *run, Session *session, Bytes job_header) {
    Model *model = session_generate(session);
    if (model && frontier_choose_goals(model, &run->diagnostics))
        frontier_assist(model, &run->options.solving, &run->options.pool, &run->diagnostics, job_header);
}

const Subcommand PARETO_SUBCOMMAND = {
    .name = "pareto",
    .arguments = "MODEL [DATA...]",
    .summary = "find the efficient frontier of several objectives",
    .example = "echelon pareto plan.scm --points 20",
    .groups = GROUP_GENERAL | GROUP_MODEL | GROUP_SOLVER | GROUP_RESULTS | GROUP_PLOT | GROUP_FRONTIER | GROUP_WORKERS,
    .run = pareto,
    .assist = assist,
};
