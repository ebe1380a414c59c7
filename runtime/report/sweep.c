#include "runtime/report/sweep.h"

#include "runtime/render/grid.h"
#include "runtime/report/solve_json.h"

#include <math.h>

enum { PARAMETER_DIGITS = 15, OBJECTIVE_DIGITS = 10, SHOWN_DIGITS = 7, MOST_ROWS = 1000, INDENT = 2 };

/* A smaller number is rounding noise, and is shown as 0. */
static const double NEGLIGIBLE = 1e-9;

static void add_scalar(Json *json, const char *key, Scalar value) {
    if (value.symbol)
        json_string(json, key, value.symbol);
    else
        json_number(json, key, value.number);
}

static void add_point_keys(Json *json, const Sweep *sweep, size_t point) {
    const Variations *variations = sweep->variations;
    json_open_object(json, "parameters");
    for (size_t i = 0; i < variations->list.count; i++)
        add_scalar(json, variations->list.items[i].name, variations_level(variations, i, point)->value);
    json_close_object(json);
    json_open_object(json, "shown");
    for (size_t i = 0; i < sweep->shown.count; i++)
        add_scalar(json, sweep->shown.items[i], sweep->points.items[point].shown[i]);
    json_close_object(json);
}

Text sweep_describe_point(const Sweep *sweep, size_t point, Session *session, const char *output) {
    Json json = {0};
    Results results = results_collect(session);
    json_open_object(&json, NULL);
    add_point_keys(&json, sweep, point);
    document_add_results(&json, &results);
    document_add_messages(&json, session->setup.diagnostics, output);
    json_close_object(&json);
    results_free(&results);
    return json.text;
}

static void add_point(Json *json, const Sweep *sweep, size_t number) {
    const SweepPoint *point = &sweep->points.items[number];
    if (point->document) {
        json_embed(json, NULL, point->document);
        return;
    }
    json_open_object(json, NULL);
    add_point_keys(json, sweep, number);
    json_string(json, "status", status_text(point->status));
    if (point->reason)
        json_string(json, "reason", point->reason);
    document_add_messages(json, &(Diagnostics){0}, "");
    json_close_object(json);
}

void sweep_add_to_document(Json *json, const Sweep *sweep, Status status) {
    json_string(json, "status", status_text(status));
    if (sweep->stop)
        json_string(json, "reason", sweep->stop);
    json_boolean(json, "cut_short", sweep->stop != NULL);
    json_open_list(json, "points");
    for (size_t i = 0; i < sweep->points.count; i++)
        if (sweep->points.items[i].is_finished)
            add_point(json, sweep, i);
    json_close_list(json);
}

static Style style_of(Status status) {
    if (status == STATUS_OPTIMAL || status == STATUS_LOCAL)
        return STYLE_GOOD;
    return status == STATUS_FEASIBLE || status == STATUS_UNKNOWN ? STYLE_DOUBTFUL : STYLE_BAD;
}

static void render_tally(Page *page, const Sweep *sweep) {
    static const Status ORDER[] = {STATUS_OPTIMAL,   STATUS_LOCAL,   STATUS_FEASIBLE, STATUS_INFEASIBLE,
                                   STATUS_UNBOUNDED, STATUS_UNKNOWN, STATUS_ERROR};
    const char *separator = "; ";
    for (size_t k = 0; k < COUNT_OF(ORDER); k++) {
        size_t count = 0;
        for (size_t i = 0; i < sweep->points.count; i++)
            count += sweep->points.items[i].is_finished && sweep->points.items[i].status == ORDER[k];
        if (count == 0)
            continue;
        page_printf(page, STYLE_PLAIN, "%s%zu %s", separator, count,
                    ORDER[k] == STATUS_ERROR ? "with an error" : status_text(ORDER[k]));
        separator = ", ";
    }
}

void sweep_render_status(Page *page, const Sweep *sweep) {
    Text count = {0};
    count_append(&count, sweep->points.count, "point");
    page_append(page, style_of(sweep_status(sweep)), sweep->stop ? "Cut short:" : "Sweep:");
    if (sweep->stop)
        page_printf(page, STYLE_PLAIN, " %zu of %s (%s)", sweep->finished, text_string(&count), sweep->stop);
    else
        page_printf(page, STYLE_PLAIN, " %s", text_string(&count));
    render_tally(page, sweep);
    page_append(page, STYLE_PLAIN, ".");
    page_end_line(page);
    text_free(&count);
}

static void add_cell(Grid *grid, Style style, Scalar value, int digits) {
    if (value.symbol)
        grid_add(grid, style, ALIGN_RIGHT, value.symbol);
    else if (isnan(value.number))
        grid_add(grid, STYLE_FAINT, ALIGN_RIGHT, "-");
    else
        grid_add_number(grid, style, value.number, digits);
}

static Scalar without_noise(Scalar value) {
    return (Scalar){value.symbol, fabs(value.number) < NEGLIGIBLE ? 0 : value.number};
}

static void add_heading(Grid *grid, const Sweep *sweep) {
    for (size_t i = 0; i < sweep->variations->list.count; i++)
        grid_add(grid, STYLE_STRONG, ALIGN_RIGHT, sweep->variations->list.items[i].name);
    grid_add(grid, STYLE_STRONG, ALIGN_LEFT, "status");
    if (sweep->objective_name)
        grid_add(grid, STYLE_STRONG, ALIGN_RIGHT, sweep->objective_name);
    for (size_t i = 0; i < sweep->shown.count; i++)
        grid_add(grid, STYLE_STRONG, ALIGN_RIGHT, sweep->shown.items[i]);
    grid_end_row(grid);
}

static void add_row(Grid *grid, const Sweep *sweep, size_t number) {
    const SweepPoint *point = &sweep->points.items[number];
    for (size_t i = 0; i < sweep->variations->list.count; i++)
        add_cell(grid, STYLE_PLAIN, variations_level(sweep->variations, i, number)->value, PARAMETER_DIGITS);
    grid_add(grid, style_of(point->status), ALIGN_LEFT, status_text(point->status));
    if (sweep->objective_name)
        add_cell(grid, STYLE_STRONG, without_noise((Scalar){NULL, point->objective}), OBJECTIVE_DIGITS);
    for (size_t i = 0; i < sweep->shown.count; i++)
        add_cell(grid, STYLE_PLAIN, without_noise(point->shown[i]), SHOWN_DIGITS);
    if (point->reason)
        grid_add(grid, STYLE_FAINT, ALIGN_LEFT, point->reason);
    grid_end_row(grid);
}

void sweep_render(Page *page, const Sweep *sweep, Layout layout) {
    sweep_render_status(page, sweep);
    if (sweep->finished == 0)
        return;
    Grid grid = {0};
    size_t rows = 0;
    add_heading(&grid, sweep);
    for (size_t i = 0; i < sweep->points.count && (layout.all || rows < MOST_ROWS); i++) {
        if (sweep->points.items[i].is_finished) {
            add_row(&grid, sweep, i);
            rows++;
        }
    }
    page_end_line(page);
    grid_render(&grid, page, INDENT);
    grid_free(&grid);
    if (rows < sweep->finished) {
        page_printf(page, STYLE_FAINT, "%*s... and %zu more, which --all shows", INDENT, "", sweep->finished - rows);
        page_end_line(page);
    }
    page_end_line(page);
    page_printf(page, STYLE_FAINT, "Every solution is verified; solved in %.3f s.", sweep->seconds);
    page_end_line(page);
}
