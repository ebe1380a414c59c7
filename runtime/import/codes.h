/* Members that look like numbers, such as 007 and 1.10. A CSV file does not say whether they are text, so the sets that
 * a column ranges over are asked. */
#ifndef ECHELON_IMPORT_CODES_H
#define ECHELON_IMPORT_CODES_H

#include "runtime/import/sheet.h"

/* What is known of the members of one column. A zeroed one knows nothing. */
typedef struct {
    Set *listed;         /* the members of those sets that have a text which looks like a number; or NULL */
    Set *visited;        /* the indices of the sets' declarations; or NULL */
    bool has_numbers;    /* besides those that are listed */
    bool has_unknown;    /* members that are computed, or that tables are still to give */
    Diagnostic *warning; /* of the first spelling that was lost */
    Mentions lost;
} Codes;

/* The column ranges over a set expression, or over anything if that is NULL. */
void codes_expect(Codes *codes, const DataTarget *target, const Expression *set);
void codes_expect_set(Codes *codes, const DataTarget *target, const Declaration *set);
/* The column holds the values of a symbolic parameter. */
void codes_expect_values(Codes *codes, const DataTarget *target, const Declaration *parameter);
void codes_free(Codes *codes);

/* The member that a cell stands for which reads as `number`: its text if the model has that, and else the number. */
Atom codes_read(Codes *codes, const Sheet *sheet, CsvCell cell, double number);
/* Whether the number is printed just as the cell has it. */
bool cell_spells(CsvCell cell, double number);

#endif
