/* The columns of a table that hold neither subscripts nor values. Remarks are left out with a warning. Numbers, or a
 * header that is nearly a parameter's name, are an error. A header that begins with `#` leaves a column out, and
 * so are the row numbers that pandas and R write in a first column without one. */
#ifndef ECHELON_IMPORT_UNUSED_COLUMNS_H
#define ECHELON_IMPORT_UNUSED_COLUMNS_H

#include "runtime/import/sheet.h"

typedef struct {
    size_t column;
    Span header;
    const char *guess; /* the parameter that it may be for, or NULL */
    bool is_reported, may_number_rows;
} UnusedColumn;

typedef VECTOR(UnusedColumn) UnusedColumns;

/* While the header is the current row. */
void unused_columns_add(UnusedColumns *unused, Sheet *sheet, size_t column);
/* Looks at the current row. Returns false after an error. */
bool unused_columns_check(UnusedColumns *unused, Sheet *sheet);
bool cell_is_comment(CsvCell cell);
/* Blank, or what pandas makes of a blank first header. */
bool cell_is_unnamed(CsvCell header);

#endif
