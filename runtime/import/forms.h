/* The forms that a table can take. Each reader starts with the header as the sheet's current row, and reads to the end
 * of the sheet or to its first error. */
#ifndef ECHELON_IMPORT_FORMS_H
#define ECHELON_IMPORT_FORMS_H

#include "runtime/import/headings.h"
#include "runtime/import/merge.h"

/* Subscript columns, and then a column for each parameter. A column headed `value` is for `namesake`, if not NULL. */
void read_long_form(Merge *merge, Sheet *sheet, const Declaration *namesake);
/* Row labels down and column labels across. */
void read_matrix_form(Merge *merge, Sheet *sheet, Heading parameter);
/* A name and a value in each row. The current row may be the first of them. */
void read_scalar_form(Merge *merge, Sheet *sheet, bool has_header);
/* A member in each row, after the set's own subscripts. */
void read_set_form(Merge *merge, Sheet *sheet, Heading heading);

#endif
