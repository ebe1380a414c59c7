#include "runtime/import/sheet.h"

Sheet sheet_open(const DataTarget *target, const Source *source, char separator) {
    return (Sheet){
        .target = target,
        .known_strings = target->symbols->table.count,
        .csv = {.source = source, .separator = separator, .diagnostics = target->diagnostics, .is_lenient = true}};
}

void sheet_close(Sheet *sheet) {
    csv_reader_free(&sheet->csv);
    formatting_free(&sheet->formatting);
    merged_cells_free(&sheet->merged);
    for (size_t i = 0; i < sheet->percent_captions.count; i++)
        free(sheet->percent_captions.items[i].text);
    VECTOR_FREE(sheet->percent_captions);
    VECTOR_FREE(sheet->parameters);
}

/* The length of the space that the text begins with, or 0. */
static size_t space_length(const char *text, size_t length) {
    int32_t character = (unsigned char)*text;
    if (character < 0x80)
        return character == ' ' || (character >= '\t' && character <= '\r');
    size_t used = encoding_decode(text, length, &character);
    return encoding_is_space(character) ? used : 0;
}

CsvCell cell_trim(CsvCell cell) {
    for (size_t space = 0; cell.length > 0 && (space = space_length(cell.text, cell.length)); cell.length -= space)
        cell.text += space;
    while (cell.length > 0) {
        size_t last = cell.length - 1;
        while (last > 0 && (cell.text[last] & 0xC0) == 0x80)
            last--;
        if (space_length(cell.text + last, cell.length - last) == 0)
            break;
        cell.length = last;
    }
    return cell;
}

bool cell_is(CsvCell cell, const char *word) {
    return cell.length == strlen(word) && strncasecmp(cell.text, word, cell.length) == 0;
}

CsvCell sheet_cell(const Sheet *sheet, size_t column) {
    const Cells *cells = &sheet->csv.cells;
    if (column < cells->count)
        return cells->items[column];
    return (CsvCell){.text = "", .span = csv_record_span(&sheet->csv)};
}

const MergedCell *sheet_merged_cell(const Sheet *sheet, size_t column, size_t leftmost) {
    const MergedCell *merged = merged_cells_find(&sheet->merged, column);
    return merged && (merged->column == column || merged->column >= leftmost) ? merged : NULL;
}

CsvCell sheet_shown_cell(Sheet *sheet, size_t column, size_t leftmost) {
    CsvCell cell = sheet_cell(sheet, column);
    const MergedCell *merged = cell.length == 0 ? sheet_merged_cell(sheet, column, leftmost) : NULL;
    if (merged && mentions_add(&sheet->merged_texts, merged->cell.span.start))
        diagnostics_inform(sheet->csv.diagnostics, merged->cell.span,
                           "\"%.*s\" is merged over several cells, and counts in each", CELL_TEXT(merged->cell));
    return merged ? merged->cell : cell;
}

CsvCell sheet_key_cell(Sheet *sheet, size_t column) {
    return sheet_shown_cell(sheet, column, column);
}

bool sheet_stores_number(const Sheet *sheet, CsvCell cell) {
    return sheet->csv.source->sheet && !cell.quoted;
}

size_t sheet_next_filled(const Sheet *sheet, size_t column) {
    while (column < sheet->csv.cells.count && sheet->csv.cells.items[column].length == 0)
        column++;
    return column;
}

size_t sheet_filled_width(const Sheet *sheet) {
    size_t width = sheet->csv.cells.count;
    while (width > 0 && sheet->csv.cells.items[width - 1].length == 0)
        width--;
    return width;
}

/* Programs write `="007"` into a CSV file so that a spreadsheet keeps the text, which is what quotes do here. */
static CsvCell without_formula(const Sheet *sheet, CsvCell cell) {
    if (cell.length < 3 || cell.text[0] != '=' || cell.text[1] != '"' || sheet->csv.source->sheet ||
        memchr(cell.text + 2, '"', cell.length - 2) != cell.text + cell.length - 1)
        return cell;
    return cell_trim((CsvCell){cell.text + 2, cell.length - 3, true, cell.span});
}

bool sheet_next_row(Sheet *sheet) {
    while (csv_read_record(&sheet->csv)) {
        for (size_t i = 0; i < sheet->csv.cells.count; i++)
            sheet->csv.cells.items[i] = without_formula(sheet, cell_trim(sheet->csv.cells.items[i]));
        if (sheet_filled_width(sheet) > 0)
            return true;
    }
    return false;
}

void sheet_begin_body(Sheet *sheet, size_t first_value) {
    sheet->header_width = sheet->csv.cells.count;
    sheet->needed_width = sheet_filled_width(sheet);
    sheet->body = sheet->csv.offset;
    sheet->first_value = first_value;
}

void sheet_assign_column(Sheet *sheet, size_t column, const Declaration *parameter) {
    VECTOR_EXTEND(sheet->parameters, column + 1);
    sheet->parameters.items[column] = parameter;
}

Diagnostic *sheet_fail(Sheet *sheet, Span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    Diagnostic *error = diagnostics_add(sheet->csv.diagnostics, SEVERITY_ERROR, span, format, values);
    va_end(values);
    sheet->csv.failed = true;
    return error;
}

/* `#DIV/0!`, `#NAME?` and their translations, `#N/A`, or the marks of a column that is too narrow. */
static bool is_spreadsheet_error(const Sheet *sheet, CsvCell cell) {
    if (cell.length < 3 || cell.text[0] != '#')
        return false;
    if (sheet->csv.source->sheet && !cell.quoted)
        return true;
    return strchr("!?#", cell.text[cell.length - 1]) || cell_is(cell, "#N/A") || cell_is(cell, "#NV");
}

bool sheet_check_no_error(Sheet *sheet, CsvCell cell) {
    if (!is_spreadsheet_error(sheet, cell))
        return true;
    if (cell_is(cell, UNCALCULATED))
        diagnostic_hint(sheet_fail(sheet, cell.span, "this cell holds a formula that has not been calculated"),
                        "open the workbook in a spreadsheet, recalculate it, and save it");
    else
        diagnostic_hint(sheet_fail(sheet, cell.span, "this cell holds the error %.*s", CELL_TEXT(cell)),
                        "mend the cell in the spreadsheet, and save it again");
    return false;
}

/* Some programs end every row with a separator, but a row that differs from its neighbours has shifted. */
static bool is_ragged(const Sheet *sheet) {
    size_t width = sheet->csv.cells.count;
    return !sheet->csv.source->sheet &&
           (width < sheet->needed_width ||
            (width > sheet->header_width &&
             (width != sheet->row_width || sheet_filled_width(sheet) > sheet->header_width)));
}

static void report_ragged(Sheet *sheet) {
    size_t width = sheet->csv.cells.count;
    Diagnostic *error =
        sheet_fail(sheet, csv_record_span(&sheet->csv), "this row has %zu cell%s, but the header has %zu", width,
                   width == 1 ? "" : "s", sheet->header_width);
    if (width < sheet->header_width)
        diagnostic_hint(error, "every row needs a cell for each column, even if it is empty%s",
                        width == 1 ? "; a note belongs above the header" : "");
    else if (width == sheet->header_width + 1 && width == sheet->row_width && width > 2 && sheet->csv.separator != ',')
        diagnostic_hint(error, "if the rows begin with their names, the header needs a cell for those too; "
                               "in R, give write.table the option col.names = NA");
    else if (sheet->csv.separator == ',')
        diagnostic_hint(error, "a cell that holds a comma needs quotes, as in \"1,5\" or \"(4, 5, 7)\"");
}

static bool is_fence(const Sheet *sheet) {
    CsvCell cell = sheet_cell(sheet, 0);
    return sheet_filled_width(sheet) == 1 && (!cell.quoted || sheet->csv.source->sheet) && cell.length >= 3 &&
           (memcmp(cell.text, "```", 3) == 0 || memcmp(cell.text, "~~~", 3) == 0);
}

/* As in `|---|--:|`. */
static bool is_rule(const Sheet *sheet) {
    for (size_t column = 0; column < sheet->csv.cells.count; column++) {
        CsvCell cell = sheet_cell(sheet, column);
        if (cell.length > 0 && (cell.quoted || cell.length < 3 || strspn(cell.text, "-:") < cell.length))
            return false;
    }
    return true;
}

/* A table that was copied out of Markdown may have a rule below its header, and a fence at its end. */
static bool next_data_row(Sheet *sheet) {
    if (!sheet_next_row(sheet) || (sheet->row_width == 0 && is_rule(sheet) && !sheet_next_row(sheet)))
        return false;
    if (!is_fence(sheet))
        return true;
    if (sheet_next_row(sheet))
        diagnostic_hint(
            sheet_fail(sheet, csv_record_span(&sheet->csv), "this row follows the Markdown fence that ends the table"),
            "remove the fence and what is not data; each table needs a sheet of its own");
    return false;
}

bool sheet_next_record(Sheet *sheet) {
    if (!next_data_row(sheet))
        return false;
    if (sheet->row_width == 0)
        sheet->row_width = sheet->csv.cells.count;
    merged_cells_advance(&sheet->merged, &sheet->formatting.merged, &sheet->csv, sheet->needed_width);
    CsvCell beyond = sheet_cell(sheet, sheet_next_filled(sheet, sheet->needed_width));
    if (is_ragged(sheet))
        report_ragged(sheet);
    else if (beyond.length > 0)
        diagnostic_hint(
            sheet_fail(sheet, beyond.span, "\"%.*s\" stands in a column that has no header", CELL_TEXT(beyond)),
            "to have a column left out, give it a header that begins with #");
    return !sheet->csv.failed;
}

bool sheet_is_late_key(const Sheet *sheet, size_t column) {
    for (size_t i = 0; i < sheet->late_key_count; i++)
        if (sheet->late_keys[i] == column)
            return true;
    return false;
}

bool sheet_add_key(Sheet *sheet, GivenSet *seen, const Atom *key, Span span) {
    if (given_set_add(seen, key, span))
        return true;
    Position earlier = sources_locate(&sheet->csv.diagnostics->sources, seen->places.items[set_find(seen->set, key)]);
    Text text = {0};
    tuple_append(sheet->target->symbols, key, seen->set->dimension, &text);
    diagnostic_note(sheet_fail(sheet, span, "the key %s is repeated", text_string(&text)), "it first stands %s %u",
                    earlier.source->sheet ? "in row" : "on line", earlier.line);
    text_free(&text);
    return false;
}
