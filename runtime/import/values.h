/* The value of a parameter that a cell holds. */
#ifndef ECHELON_IMPORT_VALUES_H
#define ECHELON_IMPORT_VALUES_H

#include "runtime/import/codes.h"

/* Reads a cell of the current row. Returns false if it gives no value, or after reporting why it will not do. `codes`
 * serve a symbolic parameter. */
bool sheet_read_value(Sheet *sheet, size_t column, const Declaration *parameter, Codes *codes, Datum *value);

/* A cell of the current row that is to hold a number; blank if it gives none. */
CsvCell sheet_number_cell(Sheet *sheet, size_t column);
/* Takes a cell that is not blank. Returns false after reporting an error. */
bool cell_read_number(Sheet *sheet, CsvCell cell, const Declaration *parameter, double *number);
/* Takes a cell that is not blank. If it says `Inf` or the like, gives the number that stands for Infinity. */
bool cell_is_infinite(CsvCell cell, double *number);
/* As `NA` does. */
bool cell_says_missing(CsvCell cell);
/* The same for a cell that is to hold a number. The first in a sheet gets a note. */
bool cell_lacks_number(Sheet *sheet, CsvCell cell);

bool cell_is_number(CsvCell cell);

#endif
