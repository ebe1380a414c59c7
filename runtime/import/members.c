#include "runtime/import/members.h"

#include "lang/base/number.h"
#include "runtime/import/numeral.h"

#include <math.h>

enum { NO_BREAK_SPACE = 0xA0, NARROW_NO_BREAK_SPACE = 0x202F };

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
bool cell_read_member(Sheet *sheet, CsvCell cell, Codes *codes, Atom *member) {
    Symbols *symbols = sheet->target->symbols;
    double number = 0;
    if (cell.length == 0) {
        diagnostic_hint(sheet_fail(sheet, cell.span, "a subscript is missing from this row"),
                        "every row needs all its subscripts: repeat one that is left out, or remove a total or a note");
        return false;
    }
    if (cell.length >= 2 && cell.text[0] == '"' && cell.text[cell.length - 1] == '"') {
        *member = symbols_string(symbols, cell.text + 1, cell.length - 2);
        return true;
    }
    bool is_number = number_parse(cell.text, cell.length, &number) || has_decimal_comma(sheet, cell, &number);
    if (is_number && !cell.quoted) {
        *member = codes_read(codes, sheet, cell, number);
        return true;
    }
    *member = intern_text(sheet, cell);
    if (is_number && *member >= sheet->known_strings && cell_spells(cell, number))
        *member = codes_read(codes, sheet, cell, number);
    return sheet_check_no_error(sheet, cell);
}
