#include "runtime/report/pareto.h"

#include "runtime/render/grid.h"
#include "runtime/report/solve.h"
#include "runtime/report/solve_json.h"

#include <math.h>

enum { OBJECTIVE_DIGITS = 10, VARIABLE_DIGITS = 7, MOST_POINTS = 50, MOST_VARIABLES = 12, INDENT = 2 };

/* A smaller number is rounding noise, and is shown as 0. */
static const double NEGLIGIBLE = 1e-9;

/* One member of a variable. */
typedef struct {
    size_t table, member;
} Item;

typedef VECTOR(Item) Items;

static Results results_of(Session *session, const Solution *solution) {
    Solution own = session->solution;
    session->solution = *solution;
    if (session->model && solution->values)
        evaluator_take_solution(session->evaluator, session->model, solution);
    Results results = results_collect(session);
    results.solution = solution;
    session->solution = own;
    return results;
}

FrontierResults frontier_results_collect(Session *session, const Frontier *frontier) {
    FrontierResults results = {.frontier = frontier};
    for (size_t i = 0; i < frontier->points.count; i++)
        VECTOR_PUSH(results.points, results_of(session, &frontier->points.items[i]));
    results.outcome = results_of(session, &frontier->outcome);
    return results;
}

void frontier_results_free(FrontierResults *results) {
    for (size_t i = 0; i < results->points.count; i++)
        results_free(&results->points.items[i]);
    VECTOR_FREE(results->points);
    results_free(&results->outcome);
}

static const char *verdict_on(const Frontier *frontier) {
    if (frontier->is_cut_short)
        return "Cut short:";
    if (frontier->outcome.status != STATUS_OPTIMAL)
        return "Not proven:";
    return frontier_is_complete(frontier) ? "Complete frontier:" : "Frontier:";
}

static const char *caveat_on(const Frontier *frontier) {
    if (frontier->is_cut_short)
        return ", and there may be more";
    if (frontier->outcome.status != STATUS_OPTIMAL)
        return "; better ones may exist";
    return frontier_is_complete(frontier) ? ", and there are no others" : "";
}

void frontier_render_status(Page *page, const FrontierResults *results) {
    const Frontier *frontier = results->frontier;
    if (results->points.count == 0) {
        terminal_render_status(page, &results->outcome);
        return;
    }
    bool is_proven = frontier->outcome.status == STATUS_OPTIMAL;
    Text count = {0};
    count_append(&count, results->points.count, is_proven ? "efficient point" : "point");
    page_append(page, is_proven ? STYLE_GOOD : STYLE_DOUBTFUL, verdict_on(frontier));
    page_printf(page, STYLE_PLAIN, " %s", text_string(&count));
    if (frontier->levels > 0)
        page_printf(page, STYLE_PLAIN, " from a grid of %zu levels", frontier->levels);
    page_append(page, STYLE_PLAIN, caveat_on(frontier));
    if (frontier->outcome.reason)
        page_printf(page, STYLE_PLAIN, " (%s)", frontier->outcome.reason);
    page_append(page, STYLE_PLAIN, ".");
    page_end_line(page);
    text_free(&count);
}

static double cleaned(double value) {
    return fabs(value) < NEGLIGIBLE ? 0 : value;
}

static double value_at(const Results *point, Item item) {
    return cleaned(point->variables.items[item.table].values.items[item.member]);
}

static bool is_ever_used(const FrontierResults *results, Item item) {
    for (size_t i = 0; i < results->points.count; i++)
        if (value_at(&results->points.items[i], item) != 0)
            return true;
    return false;
}

/* The members that are not 0 at every point, but no more than one above `most`. */
static Items used_items(const FrontierResults *results, size_t most) {
    const ResultTables *tables = &results->points.items[0].variables;
    Items variables = {0};
    for (size_t table = 0; table < tables->count; table++)
        for (size_t member = 0; member < tables->items[table].values.count && variables.count <= most; member++)
            if (is_ever_used(results, (Item){table, member}))
                VECTOR_PUSH(variables, (Item){table, member});
    return variables;
}

static void add_heading(Grid *grid, const Results *point, Items variables) {
    Text name = {0};
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, "");
    for (size_t goal = 0; goal < point->goals.count; goal++) {
        name.count = 0;
        text_printf(&name, "%s %s", point->goals.items[goal].maximise ? "max" : "min", point->goals.items[goal].name);
        grid_add(grid, STYLE_STRONG, ALIGN_RIGHT, text_string(&name));
    }
    for (size_t i = 0; i < variables.count; i++) {
        const ResultTable *table = &point->variables.items[variables.items[i].table];
        grid_add(grid, STYLE_PLAIN, ALIGN_RIGHT, results_member_name(point, table, variables.items[i].member, &name));
    }
    grid_end_row(grid);
    text_free(&name);
}

static void add_point(Grid *grid, const Results *point, size_t number, Items variables) {
    grid_add_number(grid, STYLE_FAINT, (double)number, OBJECTIVE_DIGITS);
    for (size_t goal = 0; goal < point->goals.count; goal++)
        grid_add_number(grid, STYLE_STRONG, cleaned(point->goals.items[goal].value), VARIABLE_DIGITS);
    for (size_t i = 0; i < variables.count; i++)
        grid_add_number(grid, STYLE_PLAIN, value_at(point, variables.items[i]), VARIABLE_DIGITS);
    if (point->solution->status != STATUS_OPTIMAL)
        grid_add(grid, STYLE_DOUBTFUL, ALIGN_LEFT, status_text(point->solution->status));
    grid_end_row(grid);
}

/* A long frontier is thinned evenly, and keeps both its ends. */
static Grid table_of(const FrontierResults *results, size_t shown, Items variables) {
    Grid grid = {0};
    add_heading(&grid, &results->points.items[0], variables);
    for (size_t i = 0; i < shown; i++) {
        size_t position = i == 0 ? 0 : i * (results->points.count - 1) / (shown - 1);
        add_point(&grid, &results->points.items[position], position + 1, variables);
    }
    return grid;
}

static void render_remark(Page *page, const char *remark) {
    page_pad(page, INDENT);
    page_append(page, STYLE_FAINT, remark);
    page_end_line(page);
}

static void render_table(Page *page, const FrontierResults *results, Layout layout) {
    size_t shown = layout.all || results->points.count < MOST_POINTS ? results->points.count : MOST_POINTS;
    Items variables = used_items(results, layout.all ? SIZE_MAX : MOST_VARIABLES);
    Grid grid = table_of(results, shown, variables);
    bool fits = layout.all || (variables.count <= MOST_VARIABLES && INDENT + grid_width(&grid) <= layout.width);
    if (!fits) {
        grid_free(&grid);
        grid = table_of(results, shown, (Items){0});
    }
    page_end_line(page);
    grid_render(&grid, page, INDENT);
    if (shown < results->points.count)
        render_remark(page, "Some points are left out; --all shows them.");
    if (!fits)
        render_remark(page, "The variables do not fit here; --all, --json and -o FILE.json give them.");
    grid_free(&grid);
    VECTOR_FREE(variables);
}

void frontier_render_effort(Page *page, const FrontierResults *results) {
    page_printf(page, STYLE_FAINT, "Every point is verified; compiled in %.3f s, solved in %.3f s.",
                results->outcome.compile_seconds, results->frontier->outcome.solve_seconds);
    page_end_line(page);
}

void frontier_render(Page *page, const FrontierResults *results, const Sources *sources, Layout layout) {
    if (results->points.count == 0) {
        terminal_render(page, &results->outcome, sources, layout);
        return;
    }
    frontier_render_status(page, results);
    render_table(page, results, layout);
    page_end_line(page);
    frontier_render_effort(page, results);
}

static void add_summary(Json *json, const FrontierResults *results) {
    const Frontier *frontier = results->frontier;
    json_string(json, "status", status_text(results->outcome.status));
    if (frontier->outcome.reason)
        json_string(json, "reason", frontier->outcome.reason);
    json_boolean(json, "complete", frontier_is_complete(frontier));
    json_boolean(json, "cut_short", frontier->is_cut_short);
    json_number(json, "levels", frontier->levels > 0 ? (double)frontier->levels : NAN);
    document_add_seconds(json, &results->outcome);
}

void frontier_add_to_document(Json *json, const FrontierResults *results) {
    if (results->points.count == 0)
        document_add_results(json, &results->outcome);
    else
        add_summary(json, results);
    json_open_list(json, "points");
    for (size_t i = 0; i < results->points.count; i++) {
        json_open_object(json, NULL);
        document_add_results(json, &results->points.items[i]);
        json_close_object(json);
    }
    json_close_list(json);
}
