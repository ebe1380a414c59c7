#include "runtime/report/sensitivity.h"

#include "compiler/model/names.h"
#include "runtime/render/grid.h"

#include <math.h>

enum { FIGURE_COUNT = 5, DIGITS = 7, INDENT = 2, MOST_LINES = 50 };

/* A smaller number is rounding noise, and is shown as 0. */
static const double NEGLIGIBLE = 1e-11;

typedef struct {
    const char *title, *key;
    const char *keys[FIGURE_COUNT];
    const char *headings[2][FIGURE_COUNT];
    bool of_rows;
} Half;

static const Half HALVES[] = {
    {"Variable",
     "variables",
     {"value", "reduced_cost", "coefficient", "increase", "decrease"},
     {{"Final", "Reduced", "Objective", "Allowable", "Allowable"},
      {"value", "cost", "coefficient", "increase", "decrease"}},
     false},
    {"Constraint",
     "constraints",
     {"value", "shadow_price", "right_side", "increase", "decrease"},
     {{"Final", "Shadow", "Right", "Allowable", "Allowable"}, {"value", "price", "side", "increase", "decrease"}},
     true},
};

static size_t count_lines(const Sensitivity *sensitivity, const Half *half) {
    return half->of_rows ? sensitivity->model->rows.count : sensitivity->model->columns.count;
}

static const char *line_name(const Sensitivity *sensitivity, const Half *half, size_t line, Text *name) {
    const Model *model = sensitivity->model;
    return name_of(model, half->of_rows ? model->rows.items[line].origin : model->columns.items[line].origin, name);
}

static double figure(const Sensitivity *sensitivity, const Half *half, size_t line, size_t which) {
    const Ranging *ranging = half->of_rows ? &sensitivity->rows[line] : &sensitivity->columns[line];
    const double figures[FIGURE_COUNT] = {ranging->value, ranging->price, ranging->datum, ranging->increase,
                                          ranging->decrease};
    return figures[which];
}

static void add_headings(Grid *grid, const Half *half) {
    for (size_t line = 0; line < COUNT_OF(half->headings); line++) {
        grid_add(grid, STYLE_STRONG, ALIGN_LEFT, line > 0 ? half->title : "");
        for (size_t i = 0; i < FIGURE_COUNT; i++)
            grid_add(grid, STYLE_STRONG, ALIGN_RIGHT, half->headings[line][i]);
        grid_end_row(grid);
    }
}

static void add_figure(Grid *grid, double number) {
    if (isinf(number))
        grid_add(grid, STYLE_FAINT, ALIGN_RIGHT, "no limit");
    else
        grid_add_number(grid, STYLE_PLAIN, fabs(number) < NEGLIGIBLE ? 0 : number, DIGITS);
}

static void render_half(Page *page, const Sensitivity *sensitivity, const Half *half, Layout layout) {
    size_t count = count_lines(sensitivity, half), shown = layout.all || count < MOST_LINES ? count : MOST_LINES;
    Grid grid = {0};
    Text name = {0};
    add_headings(&grid, half);
    for (size_t line = 0; line < shown; line++) {
        grid_add(&grid, STYLE_PLAIN, ALIGN_LEFT, line_name(sensitivity, half, line, &name));
        for (size_t i = 0; i < FIGURE_COUNT; i++)
            add_figure(&grid, figure(sensitivity, half, line, i));
        grid_end_row(&grid);
    }
    page_end_line(page);
    grid_render(&grid, page, INDENT);
    if (shown < count) {
        page_printf(page, STYLE_FAINT, "%*s... and %zu more, which --all shows", INDENT, "", count - shown);
        page_end_line(page);
    }
    text_free(&name);
    grid_free(&grid);
}

void sensitivity_render(Page *page, const Sensitivity *sensitivity, Layout layout) {
    if (!sensitivity->model)
        return;
    page_end_line(page);
    page_append(page, STYLE_STRONG, "Sensitivity, to a change in one number at a time");
    page_end_line(page);
    for (size_t i = 0; i < COUNT_OF(HALVES); i++)
        if (count_lines(sensitivity, &HALVES[i]) > 0)
            render_half(page, sensitivity, &HALVES[i], layout);
    if (sensitivity->is_degenerate) {
        page_end_line(page);
        page_append(page, STYLE_PLAIN,
                    "The optimum is degenerate or not unique, so other figures may be just as right.");
        page_end_line(page);
    }
}

static void add_half(Json *json, const Sensitivity *sensitivity, const Half *half) {
    Text name = {0};
    json_open_object(json, half->key);
    for (size_t line = 0; line < count_lines(sensitivity, half); line++) {
        json_open_object(json, line_name(sensitivity, half, line, &name));
        for (size_t i = 0; i < FIGURE_COUNT; i++)
            json_number(json, half->keys[i], figure(sensitivity, half, line, i));
        json_close_object(json);
    }
    json_close_object(json);
    text_free(&name);
}

void sensitivity_add_to_document(Json *json, const Sensitivity *sensitivity) {
    if (!sensitivity->model)
        return;
    json_open_object(json, "sensitivity");
    for (size_t i = 0; i < COUNT_OF(HALVES); i++)
        add_half(json, sensitivity, &HALVES[i]);
    json_boolean(json, "degenerate", sensitivity->is_degenerate);
    json_close_object(json);
}

void sensitivity_add_columns(Json *json, const Sensitivity *sensitivity, bool of_rows, const Indices *lines) {
    const Half *half = &HALVES[of_rows];
    for (size_t which = 0; which < FIGURE_COUNT; which++) {
        json_open_column(json, half->keys[which]);
        for (size_t i = 0; i < lines->count; i++)
            json_number(json, NULL, figure(sensitivity, half, lines->items[i], which));
        json_close_list(json);
    }
}

static void tabulate_half(Listing *listing, const Sensitivity *sensitivity, const Half *half) {
    Text name = {0};
    listing_add_heading(listing, "name");
    for (size_t i = 0; i < FIGURE_COUNT; i++)
        listing_add_heading(listing, half->keys[i]);
    for (size_t line = 0; line < count_lines(sensitivity, half); line++) {
        listing_add_text(listing, line_name(sensitivity, half, line, &name));
        for (size_t i = 0; i < FIGURE_COUNT; i++)
            listing_add_number(listing, figure(sensitivity, half, line, i));
    }
    text_free(&name);
}

void sensitivity_tabulate(Listings *listings, const Sensitivity *sensitivity) {
    for (size_t i = 0; sensitivity->model && i < COUNT_OF(HALVES); i++)
        tabulate_half(listings_add(listings, HALVES[i].key), sensitivity, &HALVES[i]);
}
