/* The set or the parameter that a cell names. */
#ifndef ECHELON_IMPORT_HEADINGS_H
#define ECHELON_IMPORT_HEADINGS_H

#include "runtime/import/sheet.h"
#include "runtime/tables/subscript_headings.h"

typedef enum { POINT_LOW, POINT_MODE, POINT_HIGH, POINT_COUNT } Point;

#define WHOLE NO_INDEX

typedef struct {
    const Declaration *declaration; /* NULL if the cell names none */
    const Declaration *rival;       /* another that fits as well, since only letter case tells them apart */
    Index part;                     /* the point in `cost.low`, the component from 0 in `ARCS.1`, or WHOLE */
    bool is_exact, has_unit;
    CsvCell cell; /* its text lasts as long as its row */
} Heading;

Heading heading_read(const Program *program, CsvCell cell);

static inline bool heading_is_set(Heading heading) {
    return heading.declaration && heading.declaration->kind == DECLARATION_SET;
}

static inline bool heading_is_parameter(Heading heading) {
    return heading.declaration && heading.declaration->kind == DECLARATION_PARAMETER;
}

/* Whether it is `value`, which stands for the parameter that the table is named after. */
bool heading_is_value(Heading heading);
/* Whether it is `0`, as pandas heads values that have no name. */
bool heading_is_unnamed_series(Heading heading);
/* Whether the heading can take data. Reports why not, and warns of a unit that may mislead. */
bool heading_check(Sheet *sheet, Heading heading);
/* The name of a parameter that the cell is a likely slip for, or NULL. */
const char *heading_suggest(const Program *program, CsvCell cell);
/* The same, or else one whose name begins like the cell, as cap does like "capacity". That is too vague for an error.
 */
const char *heading_guess(const Program *program, CsvCell cell);
const char *point_name(Point point);

bool heading_names_index(Heading heading, Subscript subscript);
bool heading_names_set_of(Heading heading, Subscript subscript);
/* Whether it names the index or the set of one of the declaration's subscripts. */
bool heading_names_subscript(Heading heading, const Declaration *declaration);

#endif
