/* `1,234` and `1.234` may each be about one or about a thousand. The cells that are read as numbers say which. */
#ifndef ECHELON_IMPORT_DECIMAL_MARK_H
#define ECHELON_IMPORT_DECIMAL_MARK_H

#include "runtime/import/numeral.h"
#include "runtime/import/sheet.h"

/* Chooses between the two meanings of a cell. Returns false after reporting that nothing tells them apart. */
bool decimal_mark_choose(Sheet *sheet, CsvCell cell, Numeral numeral, double *number);

#endif
