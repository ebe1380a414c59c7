#include "runtime/import/forms.h"
#include "runtime/import/matrix_corner.h"
#include "runtime/import/members.h"
#include "runtime/import/stray_rows.h"
#include "runtime/import/unused_columns.h"
#include "runtime/import/values.h"

#include <ctype.h>

/* It may sum up the others. */
typedef struct {
    Newcomer label;
    Wording words;
    int evidence_of_total;
    size_t fits, misfits; /* how many rows have there the statistic that its label names, and how many do not */
} LastColumn;

typedef struct {
    Merge *merge;
    Sheet *sheet;
    const Declaration *parameter;
    Corner corner;
    const Declaration *gathered[2]; /* the sets that the row labels and the column labels define, or NULL */
    GivenSet rows, columns;
    Indices places; /* of each column that has a label */
    UnusedColumns unused;
    Codes label_codes[2], value_codes;
    StrayRows strays;
    LastColumn last;
} Matrix;

static void claim_sets(Matrix *matrix) {
    for (size_t side = 0; side < 2; side++) {
        const Declaration *set = matrix->corner.sets[side];
        if (set && set->arity == 0 && set->dimension == 1 && merge_gathers(matrix->merge, set))
            matrix->gathered[side] = set;
    }
}

static void expect_codes(Matrix *matrix) {
    const DataTarget *target = matrix->sheet->target;
    for (Index side = 0; side < 2; side++)
        codes_expect(&matrix->label_codes[side], target,
                     subscript_of(matrix->parameter, side ^ matrix->corner.is_transposed).range);
    if (matrix->parameter->symbolic)
        codes_expect_values(&matrix->value_codes, target, matrix->parameter);
}

/* A textbook's tableau has the supplies as a last column, and the demands as a last row. */
static void check_margin(const Matrix *matrix, Newcomer label, size_t side) {
    const Declaration *other = program_find(matrix->sheet->target->program, label.member);
    const Expression *along = subscript_of(matrix->parameter, side == matrix->corner.is_transposed).set;
    const Expression *own =
        other && other->kind == DECLARATION_PARAMETER && other->arity == 1 ? subscript_of(other, 0).set : NULL;
    if (own && along && own->declaration == along->declaration)
        diagnostic_hint(diagnostics_warning(matrix->sheet->csv.diagnostics, label.span,
                                            "\"%s\" becomes a member of %s, and gives no values to the parameter %s",
                                            label.text, label.set->name.text, label.text),
                        "a matrix holds one parameter, so give %s a table of its own", label.text);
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
    if (newcomer->set)
        check_margin(matrix, *newcomer, side);
    return true;
}

/* Only its name can give away a total that is not the last column. */
static void add_column(Matrix *matrix, size_t column) {
    Sheet *sheet = matrix->sheet;
    LastColumn *last = &matrix->last;
    if (total_evidence(last->words, -1) >= ENOUGH_EVIDENCE)
        summary_report(sheet->csv.diagnostics, last->label, "column", SUMMARY_BY_NAME);
    if (!read_label(matrix, sheet_cell(sheet, column), 1, &last->label))
        return;
    last->words = wording_of(last->label);
    VECTOR_PUSH(matrix->places, (Index)column);
    sheet_assign_column(sheet, column, matrix->parameter);
}

static void read_column_labels(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    for (size_t column = 0; column < sheet->needed_width && !sheet->csv.failed; column++) {
        CsvCell cell = sheet_cell(sheet, column);
        if (column == matrix->corner.column)
            continue;
        if (cell.length == 0 || (column == 0 && cell_is_unnamed(cell)))
            unused_columns_add(&matrix->unused, sheet, column);
        else if (!cell_is_comment(cell))
            add_column(matrix, column);
    }
}

static void weigh_last(LastColumn *last, const RunningSum *before, double value) {
    last->evidence_of_total += sum_evidence(before, value);
    if (statistic_fits(last->words, before, value))
        last->fits++;
    else
        last->misfits++;
}

/* A word is seldom a slip in a number: the table is a list, or the column holds remarks. */
static bool check_is_matrix(Matrix *matrix, size_t place) {
    Sheet *sheet = matrix->sheet;
    CsvCell cell = sheet_cell(sheet, matrix->places.items[place]);
    const char *name = matrix->parameter->name.text;
    double number = 0;
    if (matrix->parameter->symbolic || cell.length == 0 || !isalpha((unsigned char)*cell.text) ||
        cell_is_number(cell) || cell_says_missing(cell) || cell_is_infinite(cell, &number))
        return true;
    Diagnostic *error =
        sheet_fail(sheet, cell.span, "%s needs a number, but this cell holds \"%.*s\"", name, CELL_TEXT(cell));
    diagnostic_note(error, "the table is read as a matrix, since no column is headed %s or value", name);
    diagnostic_hint(error,
                    "write a number; but if the table is a list, head its values %s, and if the column holds remarks, "
                    "begin its header with #",
                    name);
    return false;
}

static void read_values(Matrix *matrix) {
    Atom subscripts[2];
    RunningSum before = {0};
    subscripts[matrix->corner.is_transposed] = VECTOR_LAST(matrix->rows.set->atoms);
    for (size_t i = 0; i < matrix->places.count && !matrix->sheet->csv.failed; i++) {
        Datum value;
        if (!check_is_matrix(matrix, i) ||
            !sheet_read_value(matrix->sheet, matrix->places.items[i], matrix->parameter, &matrix->value_codes, &value))
            continue;
        subscripts[!matrix->corner.is_transposed] = matrix->columns.set->atoms.items[i];
        merge_add_value(matrix->merge, matrix->parameter, subscripts, value);
        stray_rows_add_value(&matrix->strays, i, matrix->parameter, value);
        if (i + 1 == matrix->places.count && !matrix->parameter->is_probability)
            weigh_last(&matrix->last, &before, value.number);
        sum_add(&before, value.number);
    }
}

/* To stand last is a unit of evidence. */
static void check_last_column(const Matrix *matrix) {
    const LastColumn *last = &matrix->last;
    Diagnostics *diagnostics = matrix->sheet->csv.diagnostics;
    if (!last->label.set || matrix->sheet->csv.failed)
        return;
    if (total_evidence(last->words, last->evidence_of_total) + 1 >= ENOUGH_EVIDENCE)
        summary_report(diagnostics, last->label, "column", last->evidence_of_total > 0 ? SUMMARY_SUM : SUMMARY_BY_NAME);
    else if (statistic_evidence(last->words, last->fits > 0 && last->misfits == 0, false) + 1 >= ENOUGH_EVIDENCE)
        summary_report(diagnostics, last->label, "column", SUMMARY_STATISTIC);
}

static void read_rows(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    Newcomer label;
    while (sheet_next_record(sheet) && unused_columns_check(&matrix->unused, sheet) &&
           read_label(matrix, sheet_cell(sheet, matrix->corner.column), 0, &label)) {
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
                     .corner = corner_read(sheet, parameter.declaration),
                     .rows = {.set = set_new_list(1)},
                     .columns = {.set = set_new_list(1)},
                     .strays = {sheet->csv.diagnostics, &sheet->csv, .takes_values = true}};
    sheet_begin_body(sheet, matrix.corner.column + 1);
    claim_sets(&matrix);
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
