/* What the columns of a declaration's subscripts are called. */
#ifndef ECHELON_TABLES_SUBSCRIPT_HEADINGS_H
#define ECHELON_TABLES_SUBSCRIPT_HEADINGS_H

#include "lang/syntax/tree.h"

/* Where one subscript of a declaration comes from. */
typedef struct {
    const Expression *range; /* the set expression that it ranges over */
    const Expression *set;   /* the reference to a declared set, or NULL */
    Index component;         /* of that set's tuples */
    const char *index;       /* the name of the dummy index, or NULL */
} Subscript;

Subscript subscript_of(const Declaration *declaration, Index position);
/* Replaces the text by the heading of one subscript, and returns it: its set's name, `ARCS.2` for a component of a set
 * of tuples, or else its index's name. */
const char *subscript_heading(const Declaration *declaration, Index position, Text *heading);
/* The same for one component of a set's own members. */
const char *component_heading(const Declaration *set, Index component, Text *heading);

#endif
