/* A table on a page: text to the left, headings to the right, and numbers on their decimal points. */
#ifndef ECHELON_RENDER_GRID_H
#define ECHELON_RENDER_GRID_H

#include "lang/base/arena.h"
#include "runtime/render/page.h"

typedef enum { ALIGN_LEFT, ALIGN_RIGHT, ALIGN_POINT } Alignment;

typedef struct {
    const char *text;
    Style style;
    Alignment alignment;
    Index column;
} GridCell;

/* A zeroed one is empty. */
typedef struct {
    VECTOR(GridCell) cells;
    Index next_column;
    Arena texts;
} Grid;

void grid_add(Grid *grid, Style style, Alignment alignment, const char *text);
/* To that many significant digits, but with every digit before the point of a number that people still write out. */
void grid_add_number(Grid *grid, Style style, double number, int digits);
void grid_end_row(Grid *grid);
/* The columns that it would take on a terminal. */
size_t grid_width(const Grid *grid);
void grid_render(const Grid *grid, Page *page, size_t indent);
void grid_free(Grid *grid);

#endif
