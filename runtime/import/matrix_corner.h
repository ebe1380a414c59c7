/* The corner of a matrix: where it is, and what it says of the rows and the columns. */
#ifndef ECHELON_IMPORT_MATRIX_CORNER_H
#define ECHELON_IMPORT_MATRIX_CORNER_H

#include "runtime/import/sheet.h"

typedef struct {
    size_t column;              /* that of the row labels */
    bool is_transposed;         /* the rows are the second subscript */
    const Declaration *sets[2]; /* that it names for the rows and for the columns, or NULL */
} Corner;

/* The header is the current row, and stays so. A second row of the header is passed over. */
Corner corner_read(Sheet *sheet, const Declaration *parameter);

#endif
