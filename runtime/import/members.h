/* The member of a set that a cell holds. */
#ifndef ECHELON_IMPORT_MEMBERS_H
#define ECHELON_IMPORT_MEMBERS_H

#include "runtime/import/codes.h"

/* Returns false after reporting why the cell will not do. */
bool cell_read_member(Sheet *sheet, CsvCell cell, Codes *codes, Atom *member);

#endif
