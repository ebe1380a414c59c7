#include "runtime/render/grid.h"

#include "lang/base/encoding.h"
#include "lang/base/number.h"
#include "runtime/render/svg.h"

#include <math.h>
#include <stdio.h>

enum { COLUMN_GAP = 2 };

typedef struct {
    size_t width;
    size_t fraction; /* the longest part of a number from its point on */
} Extent;

typedef VECTOR(Extent) Extents;

void grid_add(Grid *grid, Style style, Alignment alignment, const char *text) {
    const char *kept = arena_string(&grid->texts, text, strlen(text));
    VECTOR_PUSH(grid->cells, (GridCell){kept, style, alignment, grid->next_column++});
}

void grid_add_number(Grid *grid, Style style, double number, int digits) {
    char text[NUMBER_TEXT_SIZE];
    if (fabs(number) >= pow(10, digits - 1) && fabs(number) < 1e15)
        snprintf(text, sizeof text, "%.0f", number);
    else
        snprintf(text, sizeof text, "%.*g", digits, number + 0.0);
    grid_add(grid, style, ALIGN_POINT, text);
}

void grid_end_row(Grid *grid) {
    grid->next_column = 0;
}

static size_t fraction_of(const GridCell *cell) {
    return cell->alignment == ALIGN_POINT ? strlen(cell->text + strcspn(cell->text, ".e")) : 0;
}

/* With the spaces after a number that bring its point into line. */
static size_t width_of(const GridCell *cell, const Extent *extent) {
    size_t width = encoding_width(cell->text, strlen(cell->text));
    return cell->alignment == ALIGN_POINT ? width + extent->fraction - fraction_of(cell) : width;
}

static Extents measure(const Grid *grid) {
    Extents extents = {0};
    for (size_t i = 0; i < grid->cells.count; i++) {
        const GridCell *cell = &grid->cells.items[i];
        VECTOR_EXTEND(extents, (size_t)cell->column + 1);
        if (fraction_of(cell) > extents.items[cell->column].fraction)
            extents.items[cell->column].fraction = fraction_of(cell);
    }
    for (size_t i = 0; i < grid->cells.count; i++) {
        Extent *extent = &extents.items[grid->cells.items[i].column];
        size_t width = width_of(&grid->cells.items[i], extent);
        if (width > extent->width)
            extent->width = width;
    }
    return extents;
}

size_t grid_width(const Grid *grid) {
    Extents extents = measure(grid);
    size_t width = 0;
    for (size_t i = 0; i < extents.count; i++)
        width += extents.items[i].width + (i > 0 ? COLUMN_GAP : 0);
    VECTOR_FREE(extents);
    return width;
}

static void render_cell(const GridCell *cell, const Extent *extent, Page *page) {
    size_t before = cell->alignment == ALIGN_LEFT ? 0 : extent->width - width_of(cell, extent);
    page_pad(page, before);
    page_append(page, cell->style, cell->text);
    page_pad(page, extent->width - before - encoding_width(cell->text, strlen(cell->text)));
}

static bool ends_row(const Grid *grid, size_t cell) {
    return cell + 1 == grid->cells.count || grid->cells.items[cell + 1].column == 0;
}

static void render_for_terminal(const Grid *grid, Page *page, size_t indent) {
    Extents extents = measure(grid);
    for (size_t i = 0; i < grid->cells.count; i++) {
        const GridCell *cell = &grid->cells.items[i];
        page_pad(page, cell->column == 0 ? indent : COLUMN_GAP);
        render_cell(cell, &extents.items[cell->column], page);
        if (ends_row(grid, i))
            page_end_line(page);
    }
    VECTOR_FREE(extents);
}

/* The cells of the first rows, as long as those have headings and no numbers. */
static size_t count_heading_cells(const Grid *grid) {
    size_t count = 0;
    bool has_heading = false;
    for (size_t i = 0; i < grid->cells.count && grid->cells.items[i].alignment != ALIGN_POINT; i++) {
        has_heading |= grid->cells.items[i].alignment == ALIGN_RIGHT;
        if (has_heading && ends_row(grid, i))
            count = i + 1;
    }
    return count;
}

static void render_rows_as_markup(const Grid *grid, size_t first, size_t end, const char *tag, Text *out) {
    for (size_t i = first; i < end; i++) {
        const GridCell *cell = &grid->cells.items[i];
        text_printf(out, "%s<%s class=\"%s%s\">", cell->column == 0 ? "<tr>" : "", tag, style_name(cell->style),
                    cell->alignment == ALIGN_LEFT ? "" : " number");
        markup_append(out, cell->text);
        text_printf(out, "</%s>%s", tag, ends_row(grid, i) ? "</tr>\n" : "");
    }
}

static void render_as_markup(const Grid *grid, Text *out) {
    size_t headings = count_heading_cells(grid);
    text_append(out, "<div class=\"scroll\"><table><thead>\n");
    render_rows_as_markup(grid, 0, headings, "th", out);
    text_append(out, "</thead><tbody>\n");
    render_rows_as_markup(grid, headings, grid->cells.count, "td", out);
    text_append(out, "</tbody></table></div>\n");
}

void grid_render(const Grid *grid, Page *page, size_t indent) {
    if (!page->markup)
        render_for_terminal(grid, page, indent);
    else if (grid->cells.count > 0)
        render_as_markup(grid, &page->text);
}

void grid_free(Grid *grid) {
    VECTOR_FREE(grid->cells);
    arena_free(&grid->texts);
    grid->next_column = 0;
}
