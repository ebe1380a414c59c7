#include "runtime/import/matrix_corner.h"

#include "runtime/import/headings.h"
#include "runtime/import/unused_columns.h"
#include "runtime/import/values.h"

/* The corner may name the set of the rows, or both sets, as in `PLANTS \ MARKETS`. */
static Heading corner_side(const Sheet *sheet, size_t column, size_t side) {
    CsvCell corner = sheet_cell(sheet, column);
    size_t split = 0;
    while (split < corner.length && !strchr("\\/", corner.text[split]))
        split++;
    size_t rest = split + (split < corner.length);
    CsvCell part = side == 0 ? (CsvCell){.text = corner.text, .length = split}
                             : (CsvCell){.text = corner.text + rest, .length = corner.length - rest};
    return heading_read(sheet->target->program, cell_trim(part));
}

/* A reader whose current row is the one below the sheet's. It has no cells if there is none. */
static Sheet open_row_below(const Sheet *sheet) {
    Sheet below = sheet_open(sheet->target, sheet->csv.source, sheet->csv.separator);
    below.csv.offset = sheet->csv.offset;
    if (!sheet_next_row(&below))
        below.csv.cells.count = 0;
    return below;
}

/* A member may bear the name of its set, as the size S may, but then it has numbers below it. */
static bool heads_row_labels(const Sheet *sheet, const Sheet *below, size_t column, const Declaration *parameter) {
    if (column >= below->csv.cells.count || sheet_cell(below, column).length == 0 ||
        !heading_names_subscript(corner_side(sheet, column, 0), parameter))
        return false;
    return heading_names_subscript(corner_side(sheet, column, 1), parameter) ||
           (!parameter->symbolic && !cell_is_number(sheet_cell(below, column)));
}

/* The corner may be blank, so the row below shows where the labels stand. But if they stand under the name of a set,
 * what is before them numbers the rows. */
static size_t find_corner(const Sheet *sheet, const Sheet *below, const Declaration *parameter) {
    size_t first = sheet_next_filled(sheet, cell_is_unnamed(sheet_cell(sheet, 0))),
           labels = sheet_next_filled(below, 0);
    return labels < first && !heads_row_labels(sheet, below, first, parameter) ? labels : first;
}

/* Whether the heading names the set of this subscript, and not that of the other. */
static bool names_only(Heading heading, const Declaration *parameter, Index position) {
    return heading_names_set_of(heading, subscript_of(parameter, position)) &&
           !heading_names_set_of(heading, subscript_of(parameter, 1 - position));
}

static bool is_transposed(const Heading *sides, const Declaration *parameter) {
    if (heading_names_index(sides[0], subscript_of(parameter, 1)) &&
        heading_names_index(sides[1], subscript_of(parameter, 0)))
        return true;
    return names_only(sides[0], parameter, 1) && (sides[1].cell.length == 0 || names_only(sides[1], parameter, 0));
}

/* pandas may put the name of the columns in the corner, and that of the rows below it, in a row of its own. */
static bool names_rows(const Sheet *below, size_t corner, const Heading *sides, const Declaration *parameter) {
    if (sheet_filled_width(below) != corner + 1 || sides[1].cell.length > 0)
        return false;
    Heading rows = corner_side(below, corner, 0);
    return (names_only(rows, parameter, 0) && names_only(sides[0], parameter, 1)) ||
           (names_only(rows, parameter, 1) && names_only(sides[0], parameter, 0));
}

Corner corner_read(Sheet *sheet, const Declaration *parameter) {
    Sheet below = open_row_below(sheet);
    Corner corner = {.column = find_corner(sheet, &below, parameter)};
    Heading sides[] = {corner_side(sheet, corner.column, 0), corner_side(sheet, corner.column, 1)};
    if (names_rows(&below, corner.column, sides, parameter)) {
        sides[1] = sides[0];
        sides[0] = corner_side(&below, corner.column, 0);
        sheet->csv.offset = below.csv.offset;
    }
    corner.is_transposed = is_transposed(sides, parameter);
    for (size_t side = 0; side < 2; side++)
        corner.sets[side] = heading_is_set(sides[side]) ? sides[side].declaration : NULL;
    sheet_close(&below);
    return corner;
}
