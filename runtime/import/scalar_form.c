#include "runtime/import/forms.h"
#include "runtime/import/unused_columns.h"
#include "runtime/import/values.h"

static bool check_scalar(Sheet *sheet, Heading heading) {
    CsvCell name = heading.cell;
    if (name.length == 0) {
        sheet_fail(sheet, name.span, "the name of a parameter is missing from this row");
    } else if (!heading_is_parameter(heading)) {
        const char *meant = heading_guess(sheet->target->program, name);
        Diagnostic *error = sheet_fail(sheet, name.span, "the model declares no parameter named %.*s", CELL_TEXT(name));
        if (meant)
            diagnostic_hint(error, "did you mean \"%s\"?", meant);
    } else if (heading.declaration->arity > 0) {
        diagnostic_hint(sheet_fail(sheet, name.span, "%s is indexed, so it cannot stand among scalars",
                                   heading.declaration->name.text),
                        "give it a table of its own, with a column for each subscript");
    } else if (heading.part != WHOLE) {
        diagnostic_hint(sheet_fail(sheet, name.span, "among scalars, a fuzzy number takes one row"),
                        "write %s, and then one cell such as (4, 5, 7)", heading.declaration->name.text);
    }
    return !sheet->csv.failed && heading_check(sheet, heading);
}

static void read_scalar(Merge *merge, Sheet *sheet, GivenSet *seen) {
    Heading heading = heading_read(sheet->target->program, sheet_cell(sheet, sheet->first_value - 1));
    if (cell_is_comment(heading.cell) || !check_scalar(sheet, heading) ||
        !sheet_add_key(sheet, seen, &heading.declaration->name.atom, heading.cell.span))
        return;
    Codes codes = {0};
    Datum value;
    if (heading.declaration->symbolic)
        codes_expect_values(&codes, sheet->target, heading.declaration);
    if (sheet_read_value(sheet, sheet->first_value, heading.declaration, &codes, &value))
        merge_add_value(merge, heading.declaration, NULL, value);
    codes_free(&codes);
}

/* With no header, the rows are read again from the first, and have just two columns. */
static void begin_without_header(Sheet *sheet) {
    sheet->needed_width = sheet->first_value + 1;
    sheet->body = sheet->csv.offset = csv_record_span(&sheet->csv).start - sheet->csv.source->base;
}

void read_scalar_form(Merge *merge, Sheet *sheet, bool has_header) {
    GivenSet seen = {.set = set_new_list(1)};
    UnusedColumns unused = {0};
    size_t names = sheet_next_filled(sheet, 0);
    sheet_begin_body(sheet, names + 1);
    sheet->rows_name_parameters = true;
    if (!has_header)
        begin_without_header(sheet);
    for (size_t column = 0; column < sheet->needed_width; column++)
        if (column < names || column > names + 1)
            unused_columns_add(&unused, sheet, column);
    while (sheet_next_record(sheet) && unused_columns_check(&unused, sheet))
        read_scalar(merge, sheet, &seen);
    given_set_free(&seen);
    VECTOR_FREE(unused);
}
