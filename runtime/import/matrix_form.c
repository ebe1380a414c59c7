#include "runtime/import/forms.h"
#include "runtime/import/members.h"
#include "runtime/import/stray_rows.h"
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
    Codes label_codes[2], value_codes;
    StrayRows strays;
    Newcomer last_label;   /* of the last column, which may be a total */
    int evidence_of_total; /* that it is */
} Matrix;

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

/* The corner may be blank, so the row below shows where the labels stand. Where it has a word under the name of a set,
 * the labels are there, and what is before them numbers the rows. */
static size_t find_corner(const Sheet *sheet, const Declaration *parameter) {
    size_t first = sheet_next_filled(sheet, 0);
    Sheet below = sheet_open(sheet->target, sheet->csv.source, sheet->csv.separator);
    below.csv.offset = sheet->csv.offset;
    size_t labels = sheet_next_row(&below) ? sheet_next_filled(&below, 0) : 0;
    CsvCell cell = labels < first && below.csv.cells.count > first ? sheet_cell(&below, first) : (CsvCell){0};
    bool is_numbered = cell.length > 0 && !parameter->symbolic && !cell_is_number(cell) &&
                       heading_names_subscript(corner_side(sheet, first, 0), parameter);
    sheet_close(&below);
    return labels < first && !is_numbered ? labels : first;
}

static void read_corner(Matrix *matrix) {
    Heading sides[] = {corner_side(matrix->sheet, matrix->corner, 0), corner_side(matrix->sheet, matrix->corner, 1)};
    matrix->is_transposed = !heading_names_set_of(sides[0], subscript_of(matrix->parameter, 0)) &&
                            heading_names_set_of(sides[0], subscript_of(matrix->parameter, 1)) &&
                            sides[1].cell.length == 0;
    matrix->is_transposed |= heading_names_set_of(sides[0], subscript_of(matrix->parameter, 1)) &&
                             heading_names_set_of(sides[1], subscript_of(matrix->parameter, 0)) &&
                             sides[0].declaration != sides[1].declaration;
    for (size_t side = 0; side < 2; side++) {
        const Declaration *set = sides[side].declaration;
        if (heading_is_set(sides[side]) && set->arity == 0 && set->dimension == 1 && merge_gathers(matrix->merge, set))
            matrix->gathered[side] = set;
    }
}

static void expect_codes(Matrix *matrix) {
    const DataTarget *target = matrix->sheet->target;
    for (Index side = 0; side < 2; side++)
        codes_expect(&matrix->label_codes[side], target,
                     subscript_of(matrix->parameter, side ^ matrix->is_transposed).range);
    if (matrix->parameter->symbolic)
        codes_expect_values(&matrix->value_codes, target, matrix->parameter);
}

/* Side 0 is that of the rows. */
static bool read_label(Matrix *matrix, CsvCell cell, size_t side, Newcomer *newcomer) {
    Atom label = NO_ATOM;
    *newcomer = (Newcomer){0};
    if (!cell_read_member(matrix->sheet, cell, &matrix->label_codes[side], &label) ||
        !sheet_add_key(matrix->sheet, side == 0 ? &matrix->rows : &matrix->columns, &label, cell.span))
        return false;
    if (matrix->gathered[side])
        merge_gather(matrix->merge, matrix->gathered[side], &label, &cell.span, newcomer);
    return true;
}

/* Only its name can give away a total that is not the last column. */
static void add_column(Matrix *matrix, size_t column) {
    Sheet *sheet = matrix->sheet;
    if (matrix->last_label.set && total_evidence(matrix->last_label.text, -1) >= ENOUGH_EVIDENCE)
        total_report(sheet->csv.diagnostics, matrix->last_label, "column", false);
    if (!read_label(matrix, sheet_cell(sheet, column), 1, &matrix->last_label))
        return;
    VECTOR_PUSH(matrix->places, (Index)column);
    sheet_assign_column(sheet, column, matrix->parameter);
}

static void read_column_labels(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    for (size_t column = 0; column < sheet->needed_width && !sheet->csv.failed; column++) {
        CsvCell cell = sheet_cell(sheet, column);
        if (column == matrix->corner)
            continue;
        if (cell.length == 0)
            unused_columns_add(&matrix->unused, sheet, column);
        else if (!cell_is_comment(cell))
            add_column(matrix, column);
    }
}

static void read_values(Matrix *matrix) {
    Atom subscripts[2];
    RunningSum before = {0};
    subscripts[matrix->is_transposed] = VECTOR_LAST(matrix->rows.set->atoms);
    for (size_t i = 0; i < matrix->places.count && !matrix->sheet->csv.failed; i++) {
        Datum value;
        if (!sheet_read_value(matrix->sheet, matrix->places.items[i], matrix->parameter, &matrix->value_codes, &value))
            continue;
        subscripts[!matrix->is_transposed] = matrix->columns.set->atoms.items[i];
        merge_add_value(matrix->merge, matrix->parameter, subscripts, value);
        stray_rows_add_value(&matrix->strays, i, matrix->parameter, value);
        if (i + 1 == matrix->places.count && !matrix->parameter->is_probability)
            matrix->evidence_of_total += sum_evidence(&before, value.number);
        sum_add(&before, value.number);
    }
}

/* To stand last is a unit of evidence. */
static void check_last_column(const Matrix *matrix) {
    Newcomer label = matrix->last_label;
    if (label.set && !matrix->sheet->csv.failed &&
        total_evidence(label.text, matrix->evidence_of_total) + 1 >= ENOUGH_EVIDENCE)
        total_report(matrix->sheet->csv.diagnostics, label, "column", matrix->evidence_of_total > 0);
}

static void read_rows(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    Newcomer label;
    while (sheet_next_record(sheet) && unused_columns_check(&matrix->unused, sheet) &&
           read_label(matrix, sheet_cell(sheet, matrix->corner), 0, &label)) {
        read_values(matrix);
        stray_rows_end_row(&matrix->strays, label);
    }
    stray_rows_end(&matrix->strays);
}

void read_matrix_form(Merge *merge, Sheet *sheet, Heading parameter) {
    if (!heading_check(sheet, parameter))
        return;
    Matrix matrix = {.merge = merge,
                     .sheet = sheet,
                     .parameter = parameter.declaration,
                     .corner = find_corner(sheet, parameter.declaration),
                     .rows = {.set = set_new_list(1)},
                     .columns = {.set = set_new_list(1)},
                     .strays = {&sheet->csv, .takes_values = true}};
    sheet_begin_body(sheet, matrix.corner + 1);
    read_corner(&matrix);
    expect_codes(&matrix);
    read_column_labels(&matrix);
    read_rows(&matrix);
    check_last_column(&matrix);
    codes_free(&matrix.label_codes[0]);
    codes_free(&matrix.label_codes[1]);
    codes_free(&matrix.value_codes);
    given_set_free(&matrix.rows);
    given_set_free(&matrix.columns);
    VECTOR_FREE(matrix.places);
    VECTOR_FREE(matrix.unused);
}
