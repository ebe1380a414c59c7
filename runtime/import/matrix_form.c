#include "runtime/import/forms.h"
#include "runtime/import/unused_columns.h"
#include "runtime/import/values.h"

typedef struct {
    Merge *merge;
    Sheet *sheet;
    const Declaration *parameter;
    size_t corner;                  /* the column of the row labels */
    bool is_transposed;             /* the rows are the second subscript */
    const Declaration *gathered[2]; /* the sets that the row labels and the column labels define, or NULL */
    GivenSet rows, columns;
    Indices places; /* of each column that has a label */
    UnusedColumns unused;
} Matrix;

/* The corner may be blank, so the row below shows where the labels stand. */
static size_t find_corner(const Sheet *sheet) {
    size_t first = sheet_next_filled(sheet, 0);
    Sheet below = sheet_open(sheet->target, sheet->csv.source, sheet->csv.separator);
    below.csv.offset = sheet->csv.offset;
    size_t labels = sheet_next_row(&below) ? sheet_next_filled(&below, 0) : 0;
    sheet_close(&below);
    return labels < first ? labels : first;
}

/* The corner may name the set of the rows, or both sets, as in `PLANTS \ MARKETS`. */
static void read_corner(Matrix *matrix) {
    CsvCell corner = sheet_cell(matrix->sheet, matrix->corner);
    size_t split = 0;
    while (split < corner.length && !strchr("\\/", corner.text[split]))
        split++;
    size_t rest = split + (split < corner.length);
    const Program *program = matrix->sheet->target->program;
    Heading sides[] = {
        heading_read(program, cell_trim((CsvCell){.text = corner.text, .length = split})),
        heading_read(program, cell_trim((CsvCell){.text = corner.text + rest, .length = corner.length - rest}))};
    matrix->is_transposed = !heading_names_set_of(sides[0], subscript_of(matrix->parameter, 0)) &&
                            heading_names_set_of(sides[0], subscript_of(matrix->parameter, 1)) &&
                            split == corner.length;
    matrix->is_transposed |= heading_names_set_of(sides[0], subscript_of(matrix->parameter, 1)) &&
                             heading_names_set_of(sides[1], subscript_of(matrix->parameter, 0)) &&
                             sides[0].declaration != sides[1].declaration;
    for (size_t side = 0; side < 2; side++) {
        const Declaration *set = sides[side].declaration;
        if (heading_is_set(sides[side]) && set->arity == 0 && set->dimension == 1 && merge_gathers(matrix->merge, set))
            matrix->gathered[side] = set;
    }
}

static bool read_label(Matrix *matrix, CsvCell cell, GivenSet *seen, const Declaration *gathered) {
    Atom label = NO_ATOM;
    if (!cell_read_member(matrix->sheet, cell, &label) || !sheet_add_key(matrix->sheet, seen, &label, cell.span))
        return false;
    if (gathered)
        merge_gather(matrix->merge, gathered, &label, cell);
    return true;
}

static void read_column_labels(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    for (size_t column = 0; column < sheet->needed_width && !sheet->csv.failed; column++) {
        CsvCell cell = sheet_cell(sheet, column);
        if (column == matrix->corner)
            continue;
        if (cell.length == 0)
            unused_columns_add(&matrix->unused, sheet, column);
        else if (!cell_is_comment(cell) && read_label(matrix, cell, &matrix->columns, matrix->gathered[1]))
            VECTOR_PUSH(matrix->places, (Index)column);
    }
}

static void read_values(Matrix *matrix) {
    Atom subscripts[2];
    subscripts[matrix->is_transposed] = VECTOR_LAST(matrix->rows.set->atoms);
    for (size_t i = 0; i < matrix->places.count && !matrix->sheet->csv.failed; i++) {
        CsvCell cell = sheet_cell(matrix->sheet, matrix->places.items[i]);
        Datum value;
        subscripts[!matrix->is_transposed] = matrix->columns.set->atoms.items[i];
        if (cell.length > 0 && cell_read_value(matrix->sheet, cell, matrix->parameter, &value))
            merge_add_value(matrix->merge, matrix->parameter, subscripts, value);
    }
}

void read_matrix_form(Merge *merge, Sheet *sheet, Heading parameter) {
    if (!heading_check(sheet, parameter))
        return;
    Matrix matrix = {.merge = merge,
                     .sheet = sheet,
                     .parameter = parameter.declaration,
                     .corner = find_corner(sheet),
                     .rows = {.set = set_new_list(1)},
                     .columns = {.set = set_new_list(1)}};
    sheet_begin_body(sheet, matrix.corner + 1);
    read_corner(&matrix);
    read_column_labels(&matrix);
    while (sheet_next_record(sheet) && unused_columns_check(&matrix.unused, sheet) &&
           read_label(&matrix, sheet_cell(sheet, matrix.corner), &matrix.rows, matrix.gathered[0]))
        read_values(&matrix);
    given_set_free(&matrix.rows);
    given_set_free(&matrix.columns);
    VECTOR_FREE(matrix.places);
    VECTOR_FREE(matrix.unused);
}
