#include "runtime/render/plot.h"

static const char *keep(Plot *plot, const char *text) {
    return arena_string(&plot->arena, text, strlen(text));
}

Plot plot_new(const char *title) {
    Plot plot = {0};
    plot.title = keep(&plot, title);
    return plot;
}

Panel *plot_add_panel(Plot *plot, const char *x_label, const char *y_label) {
    Panel *panel = ARENA_NEW(&plot->arena, Panel);
    panel->x_label = keep(plot, x_label);
    panel->y_label = keep(plot, y_label);
    LIST_PUSH(&plot->arena, plot->panels, panel);
    return panel;
}

void plot_add_category(Plot *plot, Panel *panel, const char *name) {
    LIST_PUSH(&plot->arena, panel->categories, keep(plot, name));
}

Series *plot_add_series(Plot *plot, Panel *panel, Drawing mark, size_t colour) {
    Series *series = ARENA_NEW(&plot->arena, Series);
    *series = (Series){.mark = mark, .colour = colour};
    LIST_PUSH(&plot->arena, panel->series, series);
    return series;
}

void plot_add_spot(Plot *plot, Series *series, double x, double y) {
    LIST_PUSH(&plot->arena, series->spots, (Spot){x, y});
}

void plot_add_legend(Plot *plot, Drawing mark, size_t colour, const char *label) {
    LIST_PUSH(&plot->arena, plot->legend, (LegendEntry){mark, colour, keep(plot, label)});
}

void plot_add_panel_legend(Plot *plot, Panel *panel, Drawing mark, size_t colour, const char *label) {
    LIST_PUSH(&plot->arena, panel->legend, (LegendEntry){mark, colour, keep(plot, label)});
}

void plot_free(Plot *plot) {
    arena_free(&plot->arena);
    *plot = (Plot){0};
}
