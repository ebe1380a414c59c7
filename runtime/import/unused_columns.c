#include "runtime/import/unused_columns.h"

#include "runtime/import/headings.h"
#include "runtime/import/values.h"

static const char HOW_TO_LEAVE_OUT[] = "to have a column left out, give it a header that begins with #";

bool cell_is_comment(CsvCell cell) {
    return cell.length > 0 && cell.text[0] == '#' && !strchr("!?", cell.text[cell.length - 1]) &&
           !cell_is(cell, "#N/A");
}

bool cell_is_unnamed(CsvCell header) {
    return header.length == 0 || cell_is(header, "Unnamed: 0");
}

void unused_columns_add(UnusedColumns *unused, Sheet *sheet, size_t column) {
    CsvCell header = sheet_cell(sheet, column);
    const Program *program = sheet->target->program;
    if (cell_is_comment(header))
        return;
    const char *meant = heading_suggest(program, header);
    Heading heading = heading_read(program, header);
    if (heading_is_set(heading) && !heading.has_unit)
        diagnostic_hint(
            sheet_fail(sheet, header.span, "the column %.*s is not one of the subscripts", CELL_TEXT(header)),
            "subscripts stand just before the values, and each table needs a sheet of its own");
    else if (meant)
        diagnostic_hint(sheet_fail(sheet, header.span, "the column \"%.*s\" names no parameter", CELL_TEXT(header)),
                        "did you mean \"%s\"?", meant);
    bool may_number_rows = column == 0 && cell_is_unnamed(header);
    VECTOR_PUSH(*unused, (UnusedColumn){column, header.length > 0 ? header.span : NOWHERE,
                                        heading_guess(program, header), false, may_number_rows});
}

/* They need not be in order, since a data frame keeps them when it is sorted or filtered. */
static bool is_row_number(CsvCell cell) {
    for (size_t at = 0; at < cell.length; at++)
        if (cell.text[at] < '0' || cell.text[at] > '9')
            return false;
    return true;
}

static void report(UnusedColumn *stray, Sheet *sheet, CsvCell cell) {
    Diagnostics *diagnostics = sheet->csv.diagnostics;
    Text header = {0};
    sources_quote(&diagnostics->sources, stray->header, &header);
    Diagnostic *message = NULL;
    if (header.count == 0)
        message = sheet_fail(sheet, cell.span, "\"%.*s\" stands in a column that has no header", CELL_TEXT(cell));
    else if (cell_is_number(cell))
        message = sheet_fail(sheet, stray->header, "the column %s holds numbers, but names no parameter",
                             text_string(&header));
    else
        message = diagnostics_warning(diagnostics, stray->header, "the column %s names no parameter, and is left out",
                                      text_string(&header));
    if (stray->guess)
        diagnostic_hint(message, "did you mean \"%s\"? Or, %s", stray->guess, HOW_TO_LEAVE_OUT);
    else
        diagnostic_hint(message, HOW_TO_LEAVE_OUT);
    stray->is_reported = true;
    text_free(&header);
}

bool unused_columns_check(UnusedColumns *unused, Sheet *sheet) {
    for (size_t i = 0; i < unused->count && !sheet->csv.failed; i++) {
        CsvCell cell = sheet_cell(sheet, unused->items[i].column);
        if (unused->items[i].may_number_rows && is_row_number(cell))
            continue;
        if (cell.length > 0 && (!unused->items[i].is_reported || cell_is_number(cell)))
            report(&unused->items[i], sheet, cell);
    }
    return !sheet->csv.failed;
}
