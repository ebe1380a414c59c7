#include "runtime/import/decimal_mark.h"

#include "runtime/import/headings.h"

#include <math.h>

static const char HOW_TO_BE_CLEAR[] = "leave out a thousands separator, or add a 0 after the decimals";

/* The cells of a fuzzy number have commas of their own. */
static bool is_read_as_number(const Sheet *sheet, const Sheet *ahead, size_t column) {
    const Declaration *parameter = column < sheet->parameters.count ? sheet->parameters.items[column] : NULL;
    if (sheet->rows_name_parameters && column == sheet->first_value)
        parameter = heading_read(sheet->target->program, sheet_cell(ahead, column - 1)).declaration;
    return parameter && !parameter->symbolic && !(parameter->fuzzy_points && sheet_cell(ahead, column).text[0] == '(');
}

static void note_marks(Marks *marks, Numeral numeral) {
    marks->point |= isnan(numeral.with_comma) && !isnan(numeral.with_point);
    marks->comma |= isnan(numeral.with_point) && !isnan(numeral.with_comma);
}

static void survey_row(Sheet *sheet, const Sheet *ahead) {
    for (size_t column = 0; column < ahead->csv.cells.count; column++) {
        CsvCell cell = sheet_cell(ahead, column);
        if (cell.length == 0 || sheet_stores_number(sheet, cell))
            continue;
        if (is_read_as_number(sheet, ahead, column))
            note_marks(&sheet->marks, numeral_read_amount(cell.text, cell.length));
        else if (column >= sheet->first_value && !sheet_is_late_key(sheet, column))
            note_marks(&sheet->other_marks, numeral_read(cell.text, cell.length));
    }
}

/* The decimal mark of the countries whose spreadsheets save this separator, or 0. */
static char usual_mark(const Sheet *sheet) {
    if (sheet->csv.source->sheet)
        return 0;
    return (char)(sheet->csv.separator == ',' ? '.' : sheet->csv.separator == ';' ? ',' : 0);
}

/* Without a comma in any cell, a file that commas separate can only mean a decimal point. */
static void survey(Sheet *sheet) {
    const Source *source = sheet->csv.source;
    sheet->is_surveyed = true;
    sheet->marks.point = usual_mark(sheet) == '.' && !strchr(source->text + sheet->body, '"');
    if (sheet->marks.point)
        return;
    Sheet ahead = sheet_open(sheet->target, source, sheet->csv.separator);
    ahead.csv.offset = sheet->body;
    while (sheet_next_row(&ahead))
        survey_row(sheet, &ahead);
    sheet_close(&ahead);
}

static char sole_mark(Marks marks) {
    return (char)(marks.point == marks.comma ? 0 : marks.point ? '.' : ',');
}

/* For a sheet whose numbers show no mark; 0 if there is no likely one. Other cells, such as remarks, count only if the
 * cell's own mark is not the one that goes with the separator. */
static char likely_mark(const Sheet *sheet, char own) {
    return (char)(own == usual_mark(sheet) ? own : sole_mark(sheet->other_marks));
}

static double meaning(Numeral numeral, char mark) {
    return mark == ',' ? numeral.with_comma : numeral.with_point;
}

static void warn_of_guess(Sheet *sheet, CsvCell cell, Numeral numeral, char mark) {
    if (sheet->has_guessed_mark)
        return;
    sheet->has_guessed_mark = true;
    Diagnostic *warning = diagnostics_warning(
        sheet->csv.diagnostics, cell.span, "\"%.*s\" is ambiguous, and is read as %.10g, not as %.10g", CELL_TEXT(cell),
        meaning(numeral, mark), meaning(numeral, mark == ',' ? '.' : ','));
    diagnostic_note(warning, "so are the others like it: no number here shows which mark is the decimal one");
    diagnostic_hint(warning, HOW_TO_BE_CLEAR);
}

static void report_ambiguous(Sheet *sheet, CsvCell cell, Numeral numeral, char own) {
    Diagnostic *error = sheet_fail(sheet, cell.span, "\"%.*s\" is ambiguous: it may be %.10g or %.10g", CELL_TEXT(cell),
                                   meaning(numeral, own), meaning(numeral, own == ',' ? '.' : ','));
    diagnostic_note(error, "%s",
                    sheet->marks.point
                        ? "some numbers here have a decimal point, and some a decimal comma"
                        : "no other number here shows whether the mark is a decimal one or separates thousands");
    diagnostic_hint(error, HOW_TO_BE_CLEAR);
}

bool decimal_mark_choose(Sheet *sheet, CsvCell cell, Numeral numeral, double *number) {
    if (!sheet->is_surveyed)
        survey(sheet);
    char own = memchr(cell.text, ',', cell.length) ? ',' : '.', mark = sole_mark(sheet->marks);
    if (!sheet->marks.point && !sheet->marks.comma) {
        mark = likely_mark(sheet, own);
        if (mark && !(own == '.' && usual_mark(sheet) == '.'))
            warn_of_guess(sheet, cell, numeral, mark);
    }
    if (!mark)
        report_ambiguous(sheet, cell, numeral, own);
    *number = meaning(numeral, mark);
    return mark != 0;
}
