/* The unit that may follow the name in a header, as in `cost ($)` or `weight [kg]`. Nothing is converted. */
#ifndef ECHELON_IMPORT_UNITS_H
#define ECHELON_IMPORT_UNITS_H

#include "runtime/import/sheet.h"

CsvCell cell_without_unit(CsvCell header);
/* Warns if the header has a unit such as `%` or `$000`, by which its numbers are not what they seem. */
void unit_warn_of_scale(const Sheet *sheet, CsvCell header);

#endif
