/* The cells of one sheet of a workbook. */
#ifndef ECHELON_TABLES_XLSX_SHEET_H
#define ECHELON_TABLES_XLSX_SHEET_H

#include "runtime/tables/xlsx_read.h"

/* Stands, like a spreadsheet's own errors, for a formula whose value was never saved. */
#define UNCALCULATED "#UNCALCULATED!"

/* Rows and columns count from 0. */
typedef struct {
    size_t first_row, first_column, last_row, last_column;
} MergedRange;

typedef VECTOR(MergedRange) MergedRanges;

/* What a sheet shows that its CSV does not say. A zeroed one says nothing. */
typedef struct {
    MergedRanges merged;            /* in the order of their rows */
    Indices durations, percentages; /* where the cells with such a format begin in the CSV, in order */
} Formatting;

/* Adds the sheet to the sources, and gives its formatting. Returns NULL, and gives none, after reporting an error. */
const Source *worksheet_read(Xlsx *book, const XlsxSheet *sheet, Formatting *formatting);
/* The same for the sheet of that name, or for the first if `name` is NULL. */
const Source *worksheet_read_named(const char *path, const char *name, Span place, Diagnostics *diagnostics,
                                   Formatting *formatting);

/* How the number is shown that begins at an offset of the CSV. A date is text there. */
Shown formatting_at(const Formatting *formatting, Index offset);
void formatting_free(Formatting *formatting);

#endif
