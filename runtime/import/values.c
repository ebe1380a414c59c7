#include "runtime/import/values.h"

#include "compiler/data/fuzzy_literal.h"
#include "lang/base/number.h"
#include "runtime/import/numeral.h"
#include "runtime/tables/xlsx_sheet.h"

#include <math.h>

enum { NO_BREAK_SPACE = 0xA0, NARROW_NO_BREAK_SPACE = 0x202F };

bool cell_is_number(CsvCell cell) {
    return numeral_is_number(numeral_read(cell.text, cell.length));
}

/* `#DIV/0!`, `#NAME?` and their translations, `#N/A`, or the marks of a column that is too narrow. */
static bool is_spreadsheet_error(const Sheet *sheet, CsvCell cell) {
    if (cell.length < 3 || cell.text[0] != '#')
        return false;
    if (sheet->csv.source->sheet && !cell.quoted)
        return true;
    return strchr("!?#", cell.text[cell.length - 1]) || cell_is(cell, "#N/A") || cell_is(cell, "#NV");
}

static bool check_no_error(Sheet *sheet, CsvCell cell) {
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

/* A number that a workbook holds as one has no style of writing. */
static bool is_stored_number(const Sheet *sheet, CsvCell cell) {
    return sheet->csv.source->sheet && !cell.quoted;
}

static void note_marks(Marks *marks, CsvCell cell) {
    Numeral numeral = numeral_read(cell.text, cell.length);
    marks->point |= isnan(numeral.with_comma) && !isnan(numeral.with_point);
    marks->comma |= isnan(numeral.with_point) && !isnan(numeral.with_comma);
}

/* Without a comma in any cell, a file that commas separate can only mean a decimal point. */
static Marks survey_marks(const Sheet *sheet) {
    const Source *source = sheet->csv.source;
    bool has_commas_between = sheet->csv.separator == ',' && !source->sheet;
    Marks marks = {.are_known = true, .point = has_commas_between && !strchr(source->text + sheet->body, '"')};
    if (marks.point)
        return marks;
    Sheet ahead = sheet_open(sheet->target, source, sheet->csv.separator);
    ahead.csv.offset = sheet->body;
    while (sheet_next_row(&ahead))
        for (size_t column = sheet->first_value; column < ahead.csv.cells.count; column++)
            if (!sheet_is_late_key(sheet, column) && !is_stored_number(sheet, sheet_cell(&ahead, column)))
                note_marks(&marks, sheet_cell(&ahead, column));
    sheet_close(&ahead);
    return marks;
}

/* `1,234` and `1.234` each have two meanings. The other numbers of the sheet may tell which is meant. */
static bool choose_meaning(Sheet *sheet, CsvCell cell, Numeral numeral, double *number) {
    if (!sheet->marks.are_known)
        sheet->marks = survey_marks(sheet);
    Marks marks = sheet->marks;
    *number = marks.comma ? numeral.with_comma : numeral.with_point;
    if (marks.point != marks.comma)
        return true;
    bool point_is_usual = !marks.comma && sheet->csv.separator == ',' && !sheet->csv.source->sheet;
    if (point_is_usual && memchr(cell.text, '.', cell.length))
        return true;
    double small = fmin(fabs(numeral.with_point), fabs(numeral.with_comma));
    Diagnostic *error = sheet_fail(sheet, cell.span, "\"%.*s\" is ambiguous: it may be %.10g or %.10g", CELL_TEXT(cell),
                                   copysign(small, *number), copysign(small, *number) * 1000);
    diagnostic_note(error, "%s",
                    marks.point
                        ? "some numbers here have a decimal point, and some a decimal comma"
                        : "no other number here shows whether the mark is a decimal one or separates thousands");
    diagnostic_hint(error, "leave out a thousands separator, or add a 0 after the decimals");
    return false;
}

/* Only three digits after the point could be a group of thousands. */
static bool is_plainly_number(const Sheet *sheet, CsvCell cell, double *number) {
    bool may_be_grouped = cell.length > 4 && cell.text[cell.length - 4] == '.' && !is_stored_number(sheet, cell) &&
                          !(sheet->marks.point && !sheet->marks.comma);
    return !may_be_grouped && number_parse(cell.text, cell.length, number);
}

bool cell_read_number(Sheet *sheet, CsvCell cell, const Declaration *parameter, double *number) {
    if (is_plainly_number(sheet, cell, number))
        return true;
    Numeral numeral = numeral_read(cell.text, cell.length);
    if (!numeral_is_number(numeral)) {
        if (check_no_error(sheet, cell))
            diagnostic_hint(sheet_fail(sheet, cell.span, "%s needs a number, but this cell holds \"%.*s\"",
                                       parameter->name.text, CELL_TEXT(cell)),
                            "write the number alone, or leave the cell empty for no value");
        return false;
    }
    *number = isnan(numeral.with_point) ? numeral.with_comma : numeral.with_point;
    return isnan(numeral.with_comma) || numeral.with_comma == *number || choose_meaning(sheet, cell, numeral, number);
}

static bool is_shortest_spelling(CsvCell cell, double number) {
    char spelling[NUMBER_TEXT_SIZE];
    return number_write(spelling, number) == cell.length && memcmp(spelling, cell.text, cell.length) == 0;
}

static bool has_decimal_comma(const Sheet *sheet, CsvCell cell, double *number) {
    if (cell.quoted || sheet->csv.separator == ',' || !memchr(cell.text, ',', cell.length))
        return false;
    Numeral numeral = numeral_read(cell.text, cell.length);
    *number = numeral.with_comma;
    return isnan(numeral.with_point) && !isnan(numeral.with_comma);
}

/* Western words never have so many accented letters or signs in a row, but another code page read as theirs does. */
static bool looks_garbled(CsvCell cell) {
    enum { SUSPECT_RUN = 4, LAST_LATIN = 0x2DC, FIRST_SIGN = 0x2013, LAST_SIGN = 0x2122 };
    size_t run = 0;
    for (size_t at = 0; at < cell.length && run < SUSPECT_RUN;) {
        int32_t character = 0;
        at += encoding_decode(cell.text + at, cell.length - at, &character);
        bool is_western = (character >= 0x80 && character <= 0xFF) || character == 0x192 || character == LAST_LATIN ||
                          (character >= FIRST_SIGN && character <= LAST_SIGN);
        run = is_western ? run + 1 : 0;
    }
    return run == SUSPECT_RUN;
}

static bool is_ascii(CsvCell cell) {
    for (size_t at = 0; at < cell.length; at++)
        if (cell.text[at] & 0x80)
            return false;
    return true;
}

/* A space that does not break looks like any other, so it becomes one. */
static Atom intern_text(Sheet *sheet, CsvCell cell) {
    if (is_ascii(cell))
        return symbols_string(sheet->target->symbols, cell.text, cell.length);
    if (!sheet->is_garbled && (sheet->is_garbled = looks_garbled(cell)))
        diagnostic_hint(
            diagnostics_warning(sheet->csv.diagnostics, cell.span,
                                "\"%.*s\" looks like text in an encoding other than UTF-8, UTF-16 or Windows-1252",
                                CELL_TEXT(cell)),
            "save the file as \"CSV UTF-8\"");
    Text text = {0};
    for (size_t at = 0, length = 0; at < cell.length; at += length) {
        int32_t character = 0;
        length = encoding_decode(cell.text + at, cell.length - at, &character);
        if (character == NO_BREAK_SPACE || character == NARROW_NO_BREAK_SPACE)
            text_append_char(&text, ' ');
        else
            text_append_bytes(&text, cell.text + at, length);
    }
    Atom atom = symbols_string(sheet->target->symbols, text.items, text.count);
    text_free(&text);
    return atom;
}

/* The text "2027" is the number, unless the model knows it as a string. The text "007" stays text, and so does
 * whatever stands between quotes that the cell itself shows. */
bool cell_read_member(Sheet *sheet, CsvCell cell, Atom *member) {
    Symbols *symbols = sheet->target->symbols;
    double number = 0;
    if (cell.length == 0) {
        diagnostic_hint(sheet_fail(sheet, cell.span, "a subscript is missing from this row"),
                        "every row needs all its subscripts: repeat one that is merged or left out");
        return false;
    }
    if (cell.length >= 2 && cell.text[0] == '"' && cell.text[cell.length - 1] == '"') {
        *member = symbols_string(symbols, cell.text + 1, cell.length - 2);
        return true;
    }
    bool is_number = number_parse(cell.text, cell.length, &number) || has_decimal_comma(sheet, cell, &number);
    *member = is_number && !cell.quoted ? symbols_number(symbols, number) : intern_text(sheet, cell);
    if (is_number && cell.quoted && *member >= sheet->known_strings && is_shortest_spelling(cell, number))
        *member = symbols_number(symbols, number);
    return check_no_error(sheet, cell);
}

/* `(4,5; 5; 7)`, as it is written where the comma is the decimal mark. */
static bool read_points_between_semicolons(Sheet *sheet, CsvCell cell, const Declaration *parameter,
                                           FuzzyLiteral *shape) {
    const char *at = cell.text + 1, *end = cell.text + cell.length - 1;
    for (*shape = (FuzzyLiteral){0}; at < end && *end == ')' && shape->count < COUNT_OF(shape->points);
         shape->count++) {
        const char *semicolon = memchr(at, ';', (size_t)(end - at)), *stop = semicolon ? semicolon : end;
        CsvCell point = cell_trim((CsvCell){at, (size_t)(stop - at), true, cell.span});
        if (!cell_read_number(sheet, point, parameter, &shape->points[shape->count]))
            return false;
        at = stop + 1;
    }
    return at > end && shape->count > 0;
}

static bool read_shape(Sheet *sheet, CsvCell cell, const Declaration *parameter, Datum *value) {
    FuzzyLiteral shape;
    bool read = memchr(cell.text, ';', cell.length) ? read_points_between_semicolons(sheet, cell, parameter, &shape)
                                                    : shape_parse(cell.text, cell.length, &shape);
    if (read)
        value->shape = store_add_shape(sheet->target->store, shape);
    else if (!sheet->csv.failed)
        diagnostic_hint(sheet_fail(sheet, cell.span, "\"%.*s\" is not a fuzzy number", CELL_TEXT(cell)),
                        "write three or four numbers in parentheses, as in (4, 5.5, 9) or (4; 5,5; 9)");
    return read;
}

static bool read_symbol(Sheet *sheet, CsvCell cell, Datum *value) {
    Atom symbol = NO_ATOM;
    if (!cell_read_member(sheet, cell, &symbol))
        return false;
    if (atom_text(sheet->target->symbols, symbol))
        value->string = symbol;
    else
        value->number = atom_number(sheet->target->symbols, symbol);
    return true;
}

bool cell_read_value(Sheet *sheet, CsvCell cell, const Declaration *parameter, Datum *value) {
    *value = (Datum){.span = cell.span};
    if (parameter->symbolic)
        return read_symbol(sheet, cell, value);
    if (parameter->fuzzy_points && cell.text[0] == '(')
        return read_shape(sheet, cell, parameter, value);
    return cell_read_number(sheet, cell, parameter, &value->number);
}
