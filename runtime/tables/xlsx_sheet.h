/* The cells of one sheet of a workbook. */
#ifndef ECHELON_TABLES_XLSX_SHEET_H
#define ECHELON_TABLES_XLSX_SHEET_H

#include "runtime/tables/xlsx_read.h"

/* Stands, like a spreadsheet's own errors, for a formula whose value was never saved. */
#define UNCALCULATED "#UNCALCULATED!"

/* Adds the sheet to the sources. Returns NULL after reporting an error. */
const Source *worksheet_read(Xlsx *book, const XlsxSheet *sheet);
/* The same for the sheet of that name, or for the first if `name` is NULL. */
const Source *worksheet_read_named(const char *path, const char *name, Span place, Diagnostics *diagnostics);

#endif
