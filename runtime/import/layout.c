#include "runtime/import/layout.h"

#include "runtime/import/units.h"
#include "runtime/import/unused_columns.h"
#include "runtime/import/values.h"

/* How many rows, blank ones apart, are searched for a header. */
enum { ROWS_SEARCHED = 50 };

/* What one row would be as a header. */
typedef struct {
    size_t filled, numbers, sets, parameters; /* counts of cells */
    size_t first_column, width;
    size_t subscripts; /* how many name exactly a set that the first is indexed by */
    Heading first, last;
    bool names_value, names_namesake; /* in a cell after the first */
    bool is_all_namesake;
    bool needs_unit; /* every parameter that it names is followed by one */
} Survey;

static bool is_set_of(Heading heading, Heading first, const Declaration *namesake) {
    const Declaration *subject = !first.declaration && heading_is_value(first) ? namesake : first.declaration;
    return subject && subject->kind == DECLARATION_PARAMETER && heading_is_set(heading) && heading.is_exact &&
           heading_names_subscript(heading, subject);
}

/* "Supply (tons)" or "Plants (2027)", alone or before other words. */
static bool is_caption(const Survey *row) {
    return row->first.declaration && row->first.has_unit && row->numbers + row->sets + row->parameters == 1;
}

static Survey without_names(Survey row) {
    row.first.declaration = row.last.declaration = NULL;
    row.sets = row.parameters = 0;
    return row;
}

static Survey survey_columns(const Sheet *sheet, const Declaration *namesake, size_t end) {
    Survey row = {.first_column = sheet_next_filled(sheet, 0), .is_all_namesake = true, .needs_unit = true};
    row.width = end - row.first_column;
    for (size_t column = row.first_column; column < row.first_column + row.width;
         column = sheet_next_filled(sheet, column + 1)) {
        row.last = heading_read(sheet->target->program, sheet_cell(sheet, column));
        if (row.filled++ == 0)
            row.first = row.last;
        row.numbers += cell_is_number(row.last.cell);
        row.sets += heading_is_set(row.last);
        row.parameters += heading_is_parameter(row.last);
        row.subscripts += is_set_of(row.last, row.first, namesake);
        row.names_namesake |= row.filled > 1 && namesake && row.last.declaration == namesake;
        row.is_all_namesake &= namesake && row.last.declaration == namesake && row.last.part == WHOLE;
        row.names_value |= row.filled > 1 && heading_is_value(row.last);
        row.needs_unit &= !heading_is_parameter(row.last) || row.last.has_unit;
    }
    row.needs_unit &= row.parameters > 0;
    return is_caption(&row) ? without_names(row) : row;
}

static Survey survey_row(const Sheet *sheet, const Declaration *namesake) {
    return survey_columns(sheet, namesake, sheet_filled_width(sheet));
}

/* Rows that split count for a separator, and far more so if one of them then names something. */
static size_t score_separator(const DataTarget *target, const Source *source, char separator) {
    Diagnostics unheard = {0};
    Sheet sheet = sheet_open(target, source, separator);
    sheet.csv.diagnostics = &unheard;
    size_t split = 0;
    bool names_something = false;
    for (size_t rows = 0; rows < ROWS_SEARCHED && sheet_next_row(&sheet); rows++) {
        Survey row = survey_row(&sheet, NULL);
        split += sheet.csv.cells.count > 1;
        names_something |= sheet.csv.cells.count > 1 && row.sets + row.parameters > 0;
    }
    sheet_close(&sheet);
    diagnostics_free(&unheard);
    return split + (names_something ? ROWS_SEARCHED : 0);
}

char layout_find_separator(const DataTarget *target, const Source *source) {
    char best = ',';
    size_t best_score = 0;
    for (const char *separator = "\t;,|"; *separator && !source->sheet; separator++) {
        size_t score = score_separator(target, source, *separator);
        if (score > best_score)
            best = *separator, best_score = score;
    }
    return best;
}

static bool has_arity(const Declaration *declaration, Index arity) {
    return declaration && declaration->kind == DECLARATION_PARAMETER && declaration->arity == arity;
}

static bool fits_set(const Survey *row, const Declaration *set) {
    return set && set->kind == DECLARATION_SET && row->filled == row->width &&
           row->width == set->arity + set->dimension && row->numbers == 0;
}

/* A matrix may have labels that are also the names of parameters, but hardly all of them. */
static bool is_long_header(const Survey *row, const Declaration *namesake) {
    bool may_be_matrix = has_arity(namesake, 2) || has_arity(row->first.declaration, 2);
    size_t values = row->parameters - heading_is_parameter(row->first);
    if (row->numbers > 0)
        return heading_is_unnamed_series(row->last) && row->sets + 1 == row->filled &&
               has_arity(namesake, (Index)row->sets);
    if (row->names_value && namesake && has_arity(namesake, (Index)row->filled - 1) && namesake->arity > 0)
        return true;
    if (row->subscripts + 1 == row->filled && (!may_be_matrix || row->subscripts == 2))
        return true;
    if (may_be_matrix)
        return values > 0 && (row->names_namesake || (heading_is_parameter(row->last) &&
                                                      values + row->last.declaration->arity >= row->filled));
    return values > 0 || (heading_is_parameter(row->first) && row->first.declaration->arity > 0);
}

/* The form that a row of several cells is clearly the header of. */
static TableLayout clear_layout(const Survey *row, const Declaration *namesake) {
    if (row->filled < 2 || (cell_is_comment(row->first.cell) && row->parameters == 0))
        return (TableLayout){.form = FORM_NONE};
    if (!has_arity(namesake, 2) && fits_set(row, row->last.declaration))
        return (TableLayout){.form = FORM_SET, .subject = row->last.declaration};
    if (is_long_header(row, namesake))
        return (TableLayout){.form = FORM_LONG};
    if (fits_set(row, namesake) && row->sets > 0)
        return (TableLayout){.form = FORM_SET, .subject = namesake};
    if (has_arity(namesake, 2))
        return (TableLayout){.form = FORM_NONE};
    if (has_arity(row->first.declaration, 2))
        return (TableLayout){.form = FORM_MATRIX, .subject = row->first.declaration};
    return (TableLayout){
        .form = heading_is_parameter(row->first) && row->first.declaration->arity == 0 ? FORM_BARE_SCALARS : FORM_NONE};
}

/* The list of a set may have columns of remarks after it. */
static const Declaration *set_before_remarks(const Sheet *sheet) {
    size_t first = sheet_next_filled(sheet, 0), width = sheet_filled_width(sheet), end = width;
    while (end > first && cell_is_comment(sheet_cell(sheet, end - 1)))
        end--;
    Survey row = survey_columns(sheet, NULL, end);
    return end < width && fits_set(&row, row.last.declaration) ? row.last.declaration : NULL;
}

/* The form that a row is the header of, unless it proves to be a title above a clear one. */
static TableLayout likely_layout(const Sheet *sheet, const Survey *row, const Declaration *namesake) {
    if (has_arity(namesake, 2))
        return (TableLayout){.form = row->filled > 1 || row->first_column > 0 ? FORM_MATRIX : FORM_NONE,
                             .subject = namesake};
    const Declaration *set = set_before_remarks(sheet);
    if (set)
        return (TableLayout){.form = FORM_SET, .subject = set};
    if (row->filled > 1)
        return (TableLayout){.form = cell_is(row->first.cell, "name") && row->names_value ? FORM_SCALARS : FORM_NONE};
    if (fits_set(row, row->first.declaration))
        return (TableLayout){.form = FORM_SET, .subject = row->first.declaration};
    if (!heading_is_parameter(row->first))
        return (TableLayout){.form = FORM_NONE};
    return (TableLayout){.form = sheet->csv.cells.count > row->first_column + 1 && row->first.declaration->arity == 0
                                     ? FORM_BARE_SCALARS
                                     : FORM_LONG};
}

/* A row that looks like data must not pass for a title, and a title may give a unit. */
static void check_titles(Sheet *sheet, TableLayout *layout) {
    for (uint32_t start = sheet->csv.offset = 0; start < layout->header && sheet_next_row(sheet);
         start = sheet->csv.offset) {
        Survey row = survey_row(sheet, NULL);
        if (row.numbers == 0 && layout->form != FORM_SET)
            unit_check_title(sheet);
        if (row.filled < 2 || cell_is_comment(row.first.cell))
            continue;
        if (layout->form == FORM_BARE_SCALARS && (row.numbers > 0 || sheet->csv.offset == layout->header))
            *layout = (TableLayout){.form = row.numbers > 0 ? FORM_BARE_SCALARS : FORM_SCALARS, .header = start};
        else if (row.numbers > 0)
            diagnostics_warning(sheet->csv.diagnostics, csv_record_span(&sheet->csv),
                                "this row stands above the header, and is left out");
    }
}

/* A title gives way to a wider row of a matrix, to one with a blank corner, or to a header that repeats it. */
static bool gives_way(TableLayout earlier, const Survey *title, TableLayout later, const Survey *row) {
    if (earlier.form == FORM_NONE)
        return later.form != FORM_NONE;
    if (earlier.form == FORM_MATRIX && later.form == FORM_MATRIX)
        return title->filled == 1 ? row->numbers + 1 < row->filled
                                  : title->first_column < row->first_column && title->filled <= row->filled &&
                                        !heading_is_set(title->first);
    return earlier.form == FORM_SET && later.form == FORM_SET && later.subject == earlier.subject &&
           row->first.is_exact;
}

/* As in "Supply, by plant". */
static bool may_be_title(const Survey *row) {
    return heading_is_parameter(row->first) && !row->first.is_exact && row->parameters == 1 &&
           row->numbers + row->sets == 0;
}

/* Over a pivot table, pandas repeats the name of its values in each column. */
static bool is_banner(const Survey *row, const Declaration *namesake) {
    return row->is_all_namesake && row->filled > 1 && row->first_column > 0 && has_arity(namesake, 2);
}

/* A row such as `City,Supply (tons)` is the header, unless it only describes the names in the row below. */
static TableLayout search(Sheet *sheet, const Declaration *namesake) {
    TableLayout likely = {.form = FORM_NONE};
    Survey likely_row = {0};
    for (uint32_t rows = 0, start = 0; rows < ROWS_SEARCHED && sheet_next_row(sheet);
         rows++, start = sheet->csv.offset) {
        Survey row = survey_row(sheet, namesake);
        if (is_banner(&row, namesake))
            continue;
        TableLayout clear = clear_layout(&row, namesake);
        TableLayout candidate = clear.form != FORM_NONE ? clear : likely_layout(sheet, &row, namesake);
        candidate.header = start;
        if (clear.form == FORM_BARE_SCALARS && (likely.form == FORM_SCALARS || likely.form == FORM_BARE_SCALARS))
            return likely;
        if (likely.form == FORM_LONG && likely_row.needs_unit && (clear.form != FORM_LONG || row.needs_unit))
            return likely;
        bool may_describe = clear.form == FORM_LONG && row.needs_unit;
        if (clear.form != FORM_NONE && !may_be_title(&row) && !may_describe)
            return candidate;
        if (gives_way(likely, &likely_row, candidate, &row) || candidate.form == FORM_SCALARS || may_describe)
            likely = candidate, likely_row = row;
    }
    return likely;
}

TableLayout layout_find(Sheet *sheet, const Declaration *namesake) {
    TableLayout layout = search(sheet, namesake);
    check_titles(sheet, &layout);
    sheet->csv.offset = layout.header;
    return sheet_next_row(sheet) ? layout : (TableLayout){.form = FORM_NONE};
}
