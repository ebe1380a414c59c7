/* Plots as SVG that stands alone or goes inside HTML, and follows the reader's choice of light or dark. */
#ifndef ECHELON_RENDER_PLOT_H
#define ECHELON_RENDER_PLOT_H

#include "lang/base/arena.h"
#include "lang/base/text.h"

typedef enum {
    DRAW_LINE,
    DRAW_POINTS,
    DRAW_RINGS,   /* hollow points */
    DRAW_CROSSES, /* on the horizontal axis, where there is no value */
    DRAW_BARS,
    DRAW_POLYGON,
    DRAW_AREA,   /* a polygon without its outline */
    DRAW_THREAD, /* a thin line */
    DRAW_BAND,   /* a thick one */
    DRAW_DASHES,
    DRAW_TARGET,  /* the point that matters most */
    DRAW_ARROWS,  /* from the line through two spots to its right */
    DRAW_LABEL,   /* along that line, on its right */
    DRAW_NUMBERS, /* 1, 2, ... beside the spots; of many, only some */
} Drawing;

/* One that is not finite is not drawn, and breaks a line. */
typedef struct {
    double x, y;
} Spot;

typedef struct {
    Drawing mark;
    size_t colour; /* any number: the palette repeats, with dashes */
    LIST(Spot) spots;
    const char *label; /* for DRAW_LABEL */
} Series;

typedef struct {
    Drawing mark;
    size_t colour;
    const char *label;
} LegendEntry;

typedef LIST(LegendEntry) Legend;

typedef struct {
    const char *x_label, *y_label;
    LIST(const char *) categories; /* the names of x = 0, 1, ...; none for an axis of numbers */
    LIST(Series *) series;
    Spot least, most; /* the corners of the frame; if they are equal, it fits the data */
    Legend legend;    /* of what only this panel has */
} Panel;

/* A zeroed one is empty. It keeps copies of the texts that it is given. */
typedef struct {
    const char *title;
    LIST(Panel *) panels;
    Legend legend;
    Arena arena;
} Plot;

/* The colour of text, for what belongs to no one series. */
#define PLOT_INK SIZE_MAX

Plot plot_new(const char *title);
Panel *plot_add_panel(Plot *plot, const char *x_label, const char *y_label);
void plot_add_category(Plot *plot, Panel *panel, const char *name);
Series *plot_add_series(Plot *plot, Panel *panel, Drawing mark, size_t colour);
void plot_add_spot(Plot *plot, Series *series, double x, double y);
void plot_add_legend(Plot *plot, Drawing mark, size_t colour, const char *label);
void plot_add_panel_legend(Plot *plot, Panel *panel, Drawing mark, size_t colour, const char *label);
void plot_free(Plot *plot);

#endif
