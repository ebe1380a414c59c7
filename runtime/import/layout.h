/* Works out how a table is laid out: what separates its cells, which row is its header, and which form it has. */
#ifndef ECHELON_IMPORT_LAYOUT_H
#define ECHELON_IMPORT_LAYOUT_H

#include "runtime/import/headings.h"

typedef enum { FORM_NONE, FORM_LONG, FORM_MATRIX, FORM_SCALARS, FORM_BARE_SCALARS, FORM_SET } TableForm;

typedef struct {
    TableForm form;
    uint32_t header;            /* the offset from which the next row is the header, or the first of bare scalars */
    const Declaration *subject; /* of a matrix or a set */
} TableLayout;

char layout_find_separator(const DataTarget *target, const Source *source);
/* `namesake` is what the file or the sheet is named after, or NULL. Leaves the header as the current row. */
TableLayout layout_find(Sheet *sheet, const Declaration *namesake);

#endif
