/* What a cell holds. Each reader returns false after reporting why the cell will not do. */
#ifndef ECHELON_IMPORT_VALUES_H
#define ECHELON_IMPORT_VALUES_H

#include "runtime/import/sheet.h"

/* A subscript, or a member of a set. */
bool cell_read_member(Sheet *sheet, CsvCell cell, Atom *member);
/* These two take a cell that is not blank. */
bool cell_read_number(Sheet *sheet, CsvCell cell, const Declaration *parameter, double *number);
bool cell_read_value(Sheet *sheet, CsvCell cell, const Declaration *parameter, Datum *value);

bool cell_is_number(CsvCell cell);

#endif
