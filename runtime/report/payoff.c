#include "runtime/report/payoff.h"

#include "runtime/render/grid.h"

#include <math.h>

enum { DIGITS = 7, INDENT = 2 };

static const double *row_of(const Results *results, size_t goal) {
    return &results->solution->payoff[goal * results->goals.count];
}

static void add_heading(Grid *grid, const Results *results) {
    grid_add(grid, STYLE_STRONG, ALIGN_LEFT, results->solution->payoff_is_proven ? "Pay-off" : "Pay-off (not proven)");
    for (size_t goal = 0; goal < results->goals.count; goal++)
        grid_add(grid, STYLE_STRONG, ALIGN_RIGHT, results->goals.items[goal].name);
    grid_end_row(grid);
}

static void add_row(Grid *grid, const Results *results, size_t first) {
    Text label = {0};
    text_printf(&label, "%s first", results->goals.items[first].name);
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, text_string(&label));
    for (size_t goal = 0; goal < results->goals.count; goal++)
        grid_add_number(grid, STYLE_PLAIN, row_of(results, first)[goal], DIGITS);
    grid_end_row(grid);
    text_free(&label);
}

static void add_compromise(Grid *grid, const Results *results) {
    grid_add(grid, STYLE_STRONG, ALIGN_LEFT, "compromise");
    for (size_t goal = 0; goal < results->goals.count; goal++)
        grid_add_number(grid, STYLE_STRONG, results->goals.items[goal].value, DIGITS);
    grid_end_row(grid);
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, "satisfaction");
    for (size_t goal = 0; goal < results->goals.count; goal++)
        grid_add_number(grid, STYLE_PLAIN, results->goals.items[goal].satisfaction, 4);
    grid_end_row(grid);
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, "weight");
    for (size_t goal = 0; goal < results->goals.count; goal++)
        grid_add_number(grid, STYLE_PLAIN, results->goals.items[goal].weight, 4);
    grid_end_row(grid);
}

void payoff_render(Page *page, const Results *results) {
    if (!results->solution->payoff)
        return;
    Grid grid = {0};
    add_heading(&grid, results);
    for (size_t goal = 0; goal < results->goals.count; goal++)
        add_row(&grid, results, goal);
    add_compromise(&grid, results);
    page_end_line(page);
    grid_render(&grid, page, INDENT);
    grid_free(&grid);
    page_end_line(page);
    page_printf(page, STYLE_PLAIN, "%*sThe aggregate satisfaction is %.7g, with gamma = %.7g.", INDENT, "",
                results->solution->objective, results->gamma);
    page_end_line(page);
}

void payoff_add_to_document(Json *json, const Results *results) {
    if (!results->solution->payoff)
        return;
    json_open_object(json, "satisfactions");
    for (size_t goal = 0; goal < results->goals.count; goal++)
        json_number(json, results->goals.items[goal].name, results->goals.items[goal].satisfaction);
    json_close_object(json);
    json_open_object(json, "payoff");
    for (size_t first = 0; first < results->goals.count; first++) {
        json_open_object(json, results->goals.items[first].name);
        for (size_t goal = 0; goal < results->goals.count; goal++)
            json_number(json, results->goals.items[goal].name, row_of(results, first)[goal]);
        json_close_object(json);
    }
    json_close_object(json);
    json_boolean(json, "payoff_is_proven", results->solution->payoff_is_proven);
}
