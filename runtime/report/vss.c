#include "runtime/report/vss.h"

#include "runtime/render/grid.h"

#include <math.h>

enum { DIGITS = 10, INDENT = 2 };

static void render_line(Page *page, Style style, const char *text) {
    page_append(page, style, text);
    page_end_line(page);
}

static void add_line(Grid *grid, Style style, const char *name, double value, const char *lack, const char *meaning) {
    grid_add(grid, STYLE_STRONG, ALIGN_LEFT, name);
    if (isnan(value))
        grid_add(grid, STYLE_DOUBTFUL, ALIGN_RIGHT, lack);
    else
        grid_add_number(grid, style, value, DIGITS);
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, meaning);
}

static void add_figure(Grid *grid, const char *name, Figure figure, const char *meaning) {
    add_line(grid, STYLE_PLAIN, name, figure.value, status_text(figure.status), meaning);
    if (figure.status == STATUS_FEASIBLE || figure.status == STATUS_LOCAL)
        grid_add(grid, STYLE_DOUBTFUL, ALIGN_LEFT, "(not proven)");
    grid_end_row(grid);
}

static void render_figures(Page *page, const ValueStudy *study) {
    Grid grid = {0};
    add_figure(&grid, "RP", study->rp, "the best plan for all the scenarios together");
    add_figure(&grid, "EV", study->ev, "what the best plan for the mean data promises");
    add_figure(&grid, "EEV", study->eev, "what that plan really gives over the scenarios");
    add_figure(&grid, "WS", study->ws, "the mean result if the scenario were known in advance");
    add_line(&grid, STYLE_STRONG, "VSS", study->vss, "none",
             study->maximise ? "RP - EEV, the value of the stochastic solution"
                             : "EEV - RP, the value of the stochastic solution");
    grid_end_row(&grid);
    add_line(&grid, STYLE_STRONG, "EVPI", study->evpi, "none",
             study->maximise ? "WS - RP, the expected value of perfect information"
                             : "RP - WS, the expected value of perfect information");
    page_end_line(page);
    grid_render(&grid, page, INDENT);
    page_end_line(page);
    grid_free(&grid);
}

static bool has_no_optimum(Figure figure) {
    return figure.status == STATUS_INFEASIBLE || figure.status == STATUS_UNBOUNDED;
}

static void explain_vss(Page *page, const ValueStudy *study) {
    if (study->vss > 0)
        page_printf(page, STYLE_PLAIN, "Planning for the scenarios, and not for their mean, %s %.7g.",
                    study->maximise ? "gains" : "saves", study->vss);
    else if (study->vss == 0)
        page_append(page, STYLE_PLAIN, "The plan for the mean data is as good as any.");
    else if (has_no_optimum(study->ev))
        page_printf(page, STYLE_PLAIN, "With the mean data the model is %s, so there is no plan to compare.",
                    status_text(study->ev.status));
    else if (study->eev.status == STATUS_INFEASIBLE)
        page_append(page, STYLE_PLAIN, "The plan for the mean data fails in some scenario, so VSS has no bound.");
    else
        page_append(page, STYLE_PLAIN, "VSS is not known, since RP and EEV are not both proven.");
    page_end_line(page);
}

static void explain_evpi(Page *page, const ValueStudy *study) {
    if (study->evpi > 0)
        page_printf(page, STYLE_PLAIN, "A perfect forecast would be worth %.7g, and no forecast more.", study->evpi);
    else if (study->evpi == 0)
        page_append(page, STYLE_PLAIN, "Even a perfect forecast would be worth nothing.");
    else if (has_no_optimum(study->ws))
        page_printf(page, STYLE_PLAIN, "The scenario %s is %s on its own, so WS and EVPI have no value.",
                    study->culprit, status_text(study->ws.status));
    else if (study->foresight_hurts)
        page_append(page, STYLE_PLAIN,
                    "WS is worse than RP, so EVPI has no meaning: a measure or a follower links the scenarios.");
    else
        page_append(page, STYLE_PLAIN, "EVPI is not known, since RP and WS are not both proven.");
    page_end_line(page);
}

static void render_heading(Page *page, const ValueStudy *study) {
    Text heading = {0};
    if (isnan(study->rp.value)) {
        text_printf(&heading, "The model itself is %s, so there is nothing to compare",
                    study->status == STATUS_UNKNOWN ? "unsolved" : status_text(study->status));
    } else {
        text_append(&heading, "The value of planning for ");
        count_append(&heading, study->scenarios, "scenario");
        text_printf(&heading, ", where %s is better", study->maximise ? "higher" : "lower");
    }
    if (study->reason)
        text_printf(&heading, " (%s)", study->reason);
    text_append_char(&heading, '.');
    render_line(page, STYLE_STRONG, text_string(&heading));
    text_free(&heading);
}

void vss_render(Page *page, const ValueStudy *study) {
    render_heading(page, study);
    if (study->status == STATUS_INFEASIBLE)
        render_line(page, STYLE_PLAIN, "`echelon solve` shows which constraints conflict.");
    if (isnan(study->rp.value))
        return;
    render_figures(page, study);
    explain_vss(page, study);
    explain_evpi(page, study);
}

void vss_add_keys(Json *json, const ValueStudy *study, Status status) {
    static const char *const KEYS[] = {"rp", "ev", "eev", "ws"};
    const Figure figures[] = {study->rp, study->ev, study->eev, study->ws};
    json_string(json, "status", status_text(status));
    if (study->reason)
        json_string(json, "reason", study->reason);
    if (study->status == STATUS_ERROR)
        return;
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        json_number(json, KEYS[i], figures[i].value);
    json_number(json, "vss", study->vss);
    json_number(json, "evpi", study->evpi);
    json_open_object(json, "statuses");
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        json_string(json, KEYS[i], status_text(figures[i].status));
    json_close_object(json);
}
