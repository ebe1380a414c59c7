/* echelon vss */
#include "runtime/report/vss.h"
#include "runtime/cli/publish.h"
#include "runtime/report/tabulate.h"
#include "runtime/report/web_page.h"

typedef struct {
    ValueStudy study;
    Results outcome;
} Report;

static void add_to_document(Json *json, const void *results) {
    const Report *report = results;
    vss_add_keys(json, &report->study, report->outcome.status);
}

static void tabulate(Listings *listings, const void *results, bool single) {
    tabulate_worth(listings, &((const Report *)results)->study, single);
}

static void compose(Page *page, const void *results, const Session *session, Layout layout) {
    (void)session;
    (void)layout;
    compose_vss(page, &((const Report *)results)->study);
}

static void render(Page *page, const void *results, const Sources *sources, Layout layout) {
    (void)sources;
    (void)layout;
    vss_render(page, &((const Report *)results)->study);
}

/* Which figures fall short is the whole of the report. */
static void render_status(Page *page, const void *results) {
    vss_render(page, &((const Report *)results)->study);
}

static ExitCode vss(Run *run) {
    Session *session = run_new_session(run, false);
    Report report = {.study.status = STATUS_ERROR};
    if (run_check_output_path(run) && run_load(run, session))
        report.study = vss_study(session);
    report.outcome = (Results){.solution = &(Solution){.status = report.study.status}, .status = report.study.status};
    ExitCode code = publish(run, session, &(Forms){add_to_document, render, render_status, tabulate, compose, NULL},
                            &report, &report.outcome);
    vss_free(&report.study);
    session_free(session);
    return code;
}

static void assist(Run *run, Session *session, Bytes job_header) {
    (void)run;
    vss_assist(session, job_header);
}

const Subcommand VSS_SUBCOMMAND = {
    .name = "vss",
    .arguments = "MODEL [DATA...]",
    .summary = "value planning for scenarios, and a perfect forecast",
    .example = "echelon vss farmer.scm",
    .groups = GROUP_GENERAL | GROUP_MODEL | GROUP_SOLVER | GROUP_RESULTS | GROUP_DOCUMENT | GROUP_WORKERS,
    .run = vss,
    .assist = assist,
};
