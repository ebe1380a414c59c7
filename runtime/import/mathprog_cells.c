#include "runtime/import/mathprog_cells.h"

#include "compiler/data/fuzzy_literal.h"
#include "lang/base/number.h"
#include "runtime/import/numeral.h"
#include "runtime/import/units.h"
#include "runtime/import/values.h"

#include <math.h>

static bool check_filled(MathprogColumn column, CsvCell cell) {
    if (cell.length == 0)
        diagnostic_hint(sheet_fail(column.sheet, cell.span, "the cell in column %s is empty", column.heading),
                        "fill it in, or remove the row; among numbers, NA gives no value");
    return cell.length > 0;
}

bool mathprog_read_member(MathprogColumn column, Atom *member) {
    CsvCell cell = sheet_cell(column.sheet, column.position);
    double number = 0;
    if (!check_filled(column, cell))
        return false;
    *member = !cell.quoted && number_parse(cell.text, cell.length, &number)
                  ? codes_read(column.codes, column.sheet, cell, number)
                  : symbols_string(column.sheet->target->symbols, cell.text, cell.length);
    return true;
}

/* Besides MathProg's numbers, amounts that a decimal comma would not give another meaning. */
static bool parse_amount(CsvCell cell, double *number) {
    if (number_parse(cell.text, cell.length, number))
        return true;
    Numeral numeral = numeral_read_amount(cell.text, cell.length);
    bool has_comma = memchr(cell.text, ',', cell.length);
    *number = numeral.with_point;
    return !isnan(numeral.with_point) && (!has_comma || isnan(numeral.with_comma));
}

static bool read_shape(Sheet *sheet, CsvCell cell, Datum *value) {
    FuzzyLiteral shape;
    if (!shape_parse(cell.text, cell.length, &shape)) {
        diagnostic_hint(sheet_fail(sheet, cell.span, "\"%.*s\" is not a fuzzy number", CELL_TEXT(cell)),
                        "write three or four numbers in parentheses, with quotes round them, as in \"(4, 5, 9)\"");
        return false;
    }
    value->shape = store_add_shape(sheet->target->store, shape);
    return true;
}

static bool read_symbol(MathprogColumn column, Datum *value) {
    Atom symbol = NO_ATOM;
    if (!mathprog_read_member(column, &symbol))
        return false;
    datum_set_symbol(value, column.sheet->target->symbols, symbol);
    return true;
}

bool mathprog_read_value(MathprogColumn column, const Declaration *parameter, Datum *value) {
    CsvCell cell = cell_trim(sheet_cell(column.sheet, column.position));
    *value = (Datum){.span = cell.span};
    if (parameter->symbolic)
        return read_symbol(column, value);
    if (!check_filled(column, cell) || cell_lacks_number(column.sheet, cell))
        return false;
    if (parameter->fuzzy_points && memchr(cell.text, '(', cell.length))
        return read_shape(column.sheet, cell, value);
    if (!parameter->fuzzy_points && cell_is_infinite(cell, &value->number))
        return true;
    if (parse_amount(cell, &value->number)) {
        unit_check_number(column.sheet, cell, parameter, value->number);
        return true;
    }
    diagnostic_hint(sheet_fail(column.sheet, cell.span, "column %s must hold numbers, but this is \"%.*s\"",
                               column.heading, CELL_TEXT(cell)),
                    "write the number with a decimal point and no commas, or NA for no value");
    return false;
}
