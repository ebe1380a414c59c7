#include "runtime/report/charts.h"

#include <math.h>

/* One of the first parameter's values, at its place along the axis. */
typedef struct {
    double x;
    size_t level;
} Stop;

typedef struct {
    Plot plot;
    const Sweep *sweep;
    const Variation *across;
    bool has_symbols;
    Stop *stops; /* from left to right */
    size_t line_count;
    bool has_unproven, has_failed;
} SweepChart;

/* In the place of a shown expression's position. */
#define OBJECTIVE SIZE_MAX

static int compare_stops(const void *first, const void *second) {
    double left = ((const Stop *)first)->x, right = ((const Stop *)second)->x;
    return (left > right) - (left < right);
}

static void place_stops(SweepChart *chart) {
    size_t count = chart->across->levels.count;
    for (size_t i = 0; i < count; i++)
        chart->has_symbols |= chart->across->levels.items[i].value.symbol != NULL;
    chart->stops = memory_allocate(count, sizeof(Stop));
    for (size_t i = 0; i < count; i++)
        chart->stops[i] = (Stop){chart->has_symbols ? (double)i : chart->across->levels.items[i].value.number, i};
    qsort(chart->stops, count, sizeof(Stop), compare_stops);
}

static void add_line(SweepChart *chart, Panel *panel, size_t quantity, size_t line, size_t colour) {
    Plot *plot = &chart->plot;
    Series *path = plot_add_series(plot, panel, DRAW_LINE, colour);
    Series *proven = plot_add_series(plot, panel, DRAW_POINTS, colour);
    Series *unproven = plot_add_series(plot, panel, DRAW_RINGS, colour);
    Series *failed = plot_add_series(plot, panel, DRAW_CROSSES, colour);
    for (size_t i = 0; i < chart->across->levels.count; i++) {
        Stop stop = chart->stops[i];
        const SweepPoint *point = &chart->sweep->points.items[stop.level * chart->line_count + line];
        double y = quantity == OBJECTIVE ? point->objective : point->shown[quantity].number;
        /* Nothing lies between two symbols. */
        if (!chart->has_symbols)
            plot_add_spot(plot, path, stop.x, y);
        plot_add_spot(plot, !isfinite(y) ? failed : point->status == STATUS_OPTIMAL ? proven : unproven, stop.x, y);
    }
    chart->has_unproven |= unproven->spots.count > 0;
    chart->has_failed |= failed->spots.count > 0;
}

static Panel *add_panel(SweepChart *chart, const char *y_label) {
    Panel *panel = plot_add_panel(&chart->plot, chart->across->name, y_label);
    for (size_t i = 0; chart->has_symbols && i < chart->across->levels.count; i++) {
        const GridLevel *level = &chart->across->levels.items[i];
        plot_add_category(&chart->plot, panel, level->value.symbol ? level->value.symbol : level->text);
    }
    return panel;
}

static void add_quantity(SweepChart *chart, const char *name, size_t quantity) {
    Panel *panel = add_panel(chart, name);
    for (size_t line = 0; line < chart->line_count; line++)
        add_line(chart, panel, quantity, line, line);
}

static Drawing key_of(const SweepChart *chart) {
    return chart->has_symbols ? DRAW_POINTS : DRAW_LINE;
}

/* The first quantity's lines have the colours that they have in every panel, and the others' take the next ones. */
static void add_shared_axis(SweepChart *chart, const size_t *quantities, size_t count) {
    Panel *panel = add_panel(chart, "");
    Text label = {0};
    for (size_t colour = 0; colour < count * chart->line_count; colour++, label.count = 0) {
        size_t quantity = quantities[colour / chart->line_count], line = colour % chart->line_count;
        add_line(chart, panel, quantity, line, colour);
        text_printf(&label, "%s%s", chart->sweep->shown.items[quantity],
                    chart->sweep->variations->list.count > 1 ? ", " : "");
        variations_append_point(chart->sweep->variations, 1, line, &label);
        plot_add_panel_legend(&chart->plot, panel, key_of(chart), colour, text_string(&label));
    }
    text_free(&label);
}

static bool is_ever_a_symbol(const Sweep *sweep, size_t shown) {
    for (size_t i = 0; i < sweep->points.count; i++)
        if (sweep->points.items[i].shown[shown].symbol)
            return true;
    return false;
}

static void add_show_list(SweepChart *chart, ShowList list) {
    VECTOR(size_t) numbers = {0};
    for (size_t i = 0; i < list.count; i++)
        if (!is_ever_a_symbol(chart->sweep, list.items[i]))
            VECTOR_PUSH(numbers, list.items[i]);
    if (numbers.count == 1)
        add_quantity(chart, chart->sweep->shown.items[numbers.items[0]], numbers.items[0]);
    else if (numbers.count > 1)
        add_shared_axis(chart, numbers.items, numbers.count);
    VECTOR_FREE(numbers);
}

static void add_legend(SweepChart *chart) {
    Text label = {0};
    for (size_t line = 0; chart->sweep->variations->list.count > 1 && line < chart->line_count; line++) {
        label.count = 0;
        variations_append_point(chart->sweep->variations, 1, line, &label);
        plot_add_legend(&chart->plot, key_of(chart), line, text_string(&label));
    }
    if (chart->has_unproven)
        plot_add_legend(&chart->plot, DRAW_RINGS, PLOT_INK, "not proven optimal");
    if (chart->has_failed)
        plot_add_legend(&chart->plot, DRAW_CROSSES, PLOT_INK, "no solution or no value");
    text_free(&label);
}

Plot chart_sweep(const Sweep *sweep) {
    const Variation *across = &sweep->variations->list.items[0];
    Text title = {0};
    text_printf(&title, "Sweep of %s", across->name);
    SweepChart chart = {.plot = plot_new(text_string(&title)),
                        .sweep = sweep,
                        .across = across,
                        .line_count = sweep->points.count / across->levels.count};
    place_stops(&chart);
    if (sweep->objective_name || sweep->shown.count == 0)
        add_quantity(&chart, sweep->objective_name ? sweep->objective_name : "objective", OBJECTIVE);
    for (size_t i = 0; i < sweep->show_lists->lists.count; i++)
        add_show_list(&chart, sweep->show_lists->lists.items[i]);
    add_legend(&chart);
    free(chart.stops);
    text_free(&title);
    return chart.plot;
}

static const char *goal_label(const GoalResult *goal, Text *label) {
    text_printf(label, "%s (%s)", goal->name, goal->maximise ? "max" : "min");
    return text_string(label);
}

/* The points are not joined: what lies between two of them need be neither feasible nor efficient. */
static void add_pair(Plot *plot, const FrontierResults *results, size_t across, size_t up) {
    const GoalResult *goals = results->points.items[0].goals.items;
    Text x_label = {0}, y_label = {0};
    Panel *panel = plot_add_panel(plot, goal_label(&goals[across], &x_label), goal_label(&goals[up], &y_label));
    Series *proven = plot_add_series(plot, panel, DRAW_POINTS, 0);
    Series *unproven = plot_add_series(plot, panel, DRAW_RINGS, 0);
    Series *numbers = plot_add_series(plot, panel, DRAW_NUMBERS, PLOT_INK);
    for (size_t i = 0; i < results->points.count; i++) {
        const Results *point = &results->points.items[i];
        double x = point->goals.items[across].value, y = point->goals.items[up].value;
        plot_add_spot(plot, point->solution->status == STATUS_OPTIMAL ? proven : unproven, x, y);
        plot_add_spot(plot, numbers, x, y);
    }
    if (unproven->spots.count > 0 && plot->legend.count == 0)
        plot_add_legend(plot, DRAW_RINGS, 0, "not proven efficient");
    text_free(&x_label);
    text_free(&y_label);
}

Plot chart_frontier(const FrontierResults *results) {
    Plot plot = plot_new(results->points.count == 0        ? "Efficient frontier: no point was found"
                         : results->frontier->is_cut_short ? "Efficient frontier, cut short"
                                                           : "Efficient frontier");
    size_t count = results->points.count > 0 ? results->points.items[0].goals.count : 0;
    for (size_t across = 0; across < count; across++)
        for (size_t up = across + 1; up < count; up++)
            add_pair(&plot, results, across, up);
    return plot;
}
