/* The unit that may follow the name in a header, as in `cost ($)` or `weight [kg]`. Nothing is converted, so there is a
 * warning wherever a number is not what it seems. */
#ifndef ECHELON_IMPORT_UNITS_H
#define ECHELON_IMPORT_UNITS_H

#include "runtime/import/sheet.h"

CsvCell cell_without_unit(CsvCell header);
/* Warns of a unit such as `$000`. One of percent waits for a number that is not written as a percentage. */
void unit_check_header(Sheet *sheet, CsvCell header, const Declaration *parameter);
/* The same for the current row, which is a title such as "Amounts in thousands". */
void unit_check_title(Sheet *sheet);
/* Takes each number that is read. Also warns of a duration, which a workbook holds in days. */
void unit_check_number(Sheet *sheet, CsvCell cell, const Declaration *parameter, double number);

#endif
