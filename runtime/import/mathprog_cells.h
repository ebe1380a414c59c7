/* The cells of a CSV file that a `table` statement reads. Whatever glpsol reads means the same here: a member keeps its
 * spaces and is a number only if it is bare, and the decimal mark is a point. */
#ifndef ECHELON_IMPORT_MATHPROG_CELLS_H
#define ECHELON_IMPORT_MATHPROG_CELLS_H

#include "runtime/import/codes.h"

typedef struct {
    Sheet *sheet;
    size_t position;
    const char *heading;
    Codes *codes;
} MathprogColumn;

/* Both read the column's cell in the current row, and return false after reporting an error. */
bool mathprog_read_member(MathprogColumn column, Atom *member);
/* Also returns false if the cell gives no value. */
bool mathprog_read_value(MathprogColumn column, const Declaration *parameter, Datum *value);

#endif
