#include "runtime/import/values.h"

#include "compiler/data/fuzzy_literal.h"
#include "lang/base/number.h"
#include "runtime/import/decimal_mark.h"
#include "runtime/import/members.h"
#include "runtime/import/units.h"

#include <ctype.h>
#include <float.h>
#include <math.h>

bool cell_is_number(CsvCell cell) {
    return numeral_is_number(numeral_read(cell.text, cell.length));
}

/* Only three digits after the point could be a group of thousands. */
static bool is_plainly_number(const Sheet *sheet, CsvCell cell, double *number) {
    bool may_be_grouped = cell.length > 4 && cell.text[cell.length - 4] == '.' && !sheet_stores_number(sheet, cell) &&
                          !(sheet->marks.point && !sheet->marks.comma);
    return !may_be_grouped && number_parse(cell.text, cell.length, number);
}

static bool read_amount(Sheet *sheet, CsvCell cell, const Declaration *parameter, double *number) {
    Numeral numeral = numeral_read_amount(cell.text, cell.length);
    if (!numeral_is_number(numeral)) {
        if (sheet_check_no_error(sheet, cell))
            diagnostic_hint(sheet_fail(sheet, cell.span, "%s needs a number, but this cell holds \"%.*s\"",
                                       parameter->name.text, CELL_TEXT(cell)),
                            "write %s, or leave the cell empty for no value",
                            cell_is(cell, "-") ? "0 for zero" : "the number alone");
        return false;
    }
    *number = isnan(numeral.with_point) ? numeral.with_comma : numeral.with_point;
    return isnan(numeral.with_comma) || numeral.with_comma == *number ||
           decimal_mark_choose(sheet, cell, numeral, number);
}

bool cell_read_number(Sheet *sheet, CsvCell cell, const Declaration *parameter, double *number) {
    if (!is_plainly_number(sheet, cell, number) && !read_amount(sheet, cell, parameter, number))
        return false;
    unit_check_number(sheet, cell, parameter, *number);
    return true;
}

bool cell_is_infinite(CsvCell cell, double *number) {
    bool is_negative = cell.text[0] == '-', has_sign = is_negative || cell.text[0] == '+';
    CsvCell word = {.text = cell.text + has_sign, .length = cell.length - has_sign};
    if (word.length == 0 || isdigit((unsigned char)word.text[0]) ||
        !(cell_is(word, "Inf") || cell_is(word, "Infinity") || cell_is(word, "∞")))
        return false;
    *number = is_negative ? -DBL_MAX : DBL_MAX;
    return true;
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

static bool read_symbol(Sheet *sheet, CsvCell cell, Codes *codes, Datum *value) {
    Atom symbol = NO_ATOM;
    if (!cell_read_member(sheet, cell, codes, &symbol))
        return false;
    datum_set_symbol(value, sheet->target->symbols, symbol);
    return true;
}

bool cell_says_missing(CsvCell cell) {
    static const char *const WORDS[] = {"NA", "N/A", "<NA>", "NaN", "null", "None"};
    for (size_t i = 0; cell.length > 0 && cell.text[0] > '9' && i < COUNT_OF(WORDS); i++)
        if (cell_is(cell, WORDS[i]))
            return true;
    return false;
}

bool cell_lacks_number(Sheet *sheet, CsvCell cell) {
    bool lacks = cell_says_missing(cell);
    if (lacks && !sheet->has_missing_numbers)
        diagnostic_hint(
            diagnostics_inform(sheet->csv.diagnostics, cell.span,
                               "%.*s gives no value, here and below, so the default applies if there is one",
                               CELL_TEXT(cell)),
            "if it stands for a number, write the number");
    sheet->has_missing_numbers |= lacks;
    return lacks;
}

/* A number that is merged over several members may be meant for each, or for all of them together. */
CsvCell sheet_number_cell(Sheet *sheet, size_t column) {
    CsvCell cell = sheet_cell(sheet, column);
    const MergedCell *merged = cell.length == 0 ? sheet_merged_cell(sheet, column, sheet->first_value) : NULL;
    if (merged && !cell_lacks_number(sheet, merged->cell) &&
        mentions_add(&sheet->merged_numbers, merged->cell.span.start))
        diagnostic_hint(diagnostics_warning(sheet->csv.diagnostics, merged->cell.span,
                                            "this %s is merged over several cells, but counts only in the first",
                                            cell_is_number(merged->cell) ? "number" : "text"),
                        "unmerge the cells, and repeat the number in each");
    if (cell_lacks_number(sheet, cell))
        cell.length = 0;
    return cell;
}

bool sheet_read_value(Sheet *sheet, size_t column, const Declaration *parameter, Codes *codes, Datum *value) {
    CsvCell cell =
        parameter->symbolic ? sheet_shown_cell(sheet, column, sheet->first_value) : sheet_number_cell(sheet, column);
    *value = (Datum){.span = cell.span};
    if (cell.length == 0)
        return false;
    if (parameter->symbolic)
        return read_symbol(sheet, cell, codes, value);
    if (parameter->fuzzy_points && cell.text[0] == '(')
        return read_shape(sheet, cell, parameter, value);
    return (!parameter->fuzzy_points && cell_is_infinite(cell, &value->number)) ||
           cell_read_number(sheet, cell, parameter, &value->number);
}
