/* A CSV file or a worksheet, read row by row, and the meaning of its cells. */
#ifndef ECHELON_IMPORT_SHEET_H
#define ECHELON_IMPORT_SHEET_H

#include "compiler/data/section.h"
#include "lang/base/encoding.h"
#include "runtime/import/mentions.h"
#include "runtime/import/merged_cells.h"

/* The decimal marks that some cells prove to use. */
typedef struct {
    bool point, comma;
} Marks;

/* A header or a title. */
typedef struct {
    const Declaration *parameter; /* that it speaks of, or NULL for all */
    Span span;
    char *text;
} Caption;

typedef struct {
    const DataTarget *target;
    size_t known_strings; /* the atoms below this come from the model and its data section */
    CsvReader csv;
    size_t header_width, needed_width;               /* with and without the blank cells at its end */
    size_t row_width;                                /* of the first row below the header */
    uint32_t body;                                   /* where the rows of data begin */
    size_t first_value;                              /* the first column of values */
    size_t late_keys[MAX_DIMENSION], late_key_count; /* the columns after that which hold subscripts */
    VECTOR(const Declaration *) parameters;          /* by column: whose values it holds, or NULL */
    bool rows_name_parameters;                       /* in the cell before the value, as scalars do */
    Formatting formatting;                           /* of a workbook; the sheet owns it */
    MergedCells merged;
    VECTOR(Caption) percent_captions; /* those that every number so far bears out */

    bool is_surveyed;
    Marks marks, other_marks; /* of the cells that are read as numbers, and of the rest */

    /* What the user has been told. */
    bool is_garbled, has_guessed_mark, has_missing_numbers;
    Mentions merged_texts, merged_numbers, durations;
} Sheet;

/* For printing a cell with "%.*s". */
#define CELL_TEXT(cell) (int)encoding_prefix((cell).text, (cell).length < 200 ? (cell).length : 200), (cell).text

Sheet sheet_open(const DataTarget *target, const Source *source, char separator);
void sheet_close(Sheet *sheet);

/* Reads the next row that is not blank, and trims its cells. Returns false at the end, or after an error. */
bool sheet_next_row(Sheet *sheet);
/* Takes the current row as the header, with values from the given column on. */
void sheet_begin_body(Sheet *sheet, size_t first_value);
/* Says whose values a column holds, before any of them is read. */
void sheet_assign_column(Sheet *sheet, size_t column, const Declaration *parameter);
/* As sheet_next_row, but passes over Markdown round the data, and reports a row that does not fit the header. */
bool sheet_next_record(Sheet *sheet);
bool sheet_is_late_key(const Sheet *sheet, size_t column);

/* A cell of the current row; blank beyond its end. */
CsvCell sheet_cell(const Sheet *sheet, size_t column);
/* The merged cell that covers a column of the current row, if it begins in that column or from `leftmost` on. */
const MergedCell *sheet_merged_cell(const Sheet *sheet, size_t column, size_t leftmost);
/* As sheet_cell, but such a merged cell stands in for a blank one. */
CsvCell sheet_shown_cell(Sheet *sheet, size_t column, size_t leftmost);
/* The same for a subscript, which is never merged across. */
CsvCell sheet_key_cell(Sheet *sheet, size_t column);
/* Whether a workbook holds the cell as a number, which has no style of writing. */
bool sheet_stores_number(const Sheet *sheet, CsvCell cell);
/* The first column from `column` on whose cell is not blank, or the row's width. */
size_t sheet_next_filled(const Sheet *sheet, size_t column);
/* One past the last column whose cell is not blank. */
size_t sheet_filled_width(const Sheet *sheet);

/* Reports an error, which ends the reading of the sheet. */
PRINTF_LIKE(3, 4) Diagnostic *sheet_fail(Sheet *sheet, Span span, const char *format, ...);
/* Returns false after reporting that the cell holds an error such as `#DIV/0!`. */
bool sheet_check_no_error(Sheet *sheet, CsvCell cell);
/* Adds the row's key to those seen, or reports that it is repeated. */
bool sheet_add_key(Sheet *sheet, GivenSet *seen, const Atom *key, Span span);

CsvCell cell_trim(CsvCell cell);
/* In any letter case. */
bool cell_is(CsvCell cell, const char *word);

#endif
