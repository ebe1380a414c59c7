/* Numbers that are written with thousands separators, as in `1,000`. The language reads them as several numbers. */
#ifndef ECHELON_BASE_GROUPED_NUMBER_H
#define ECHELON_BASE_GROUPED_NUMBER_H

#include "lang/base/diagnostics.h"

/* The one that holds the byte at an offset, or NOWHERE. */
Span grouped_number_at(const Sources *sources, uint32_t offset);
/* For one that has caused a syntax error. */
void grouped_number_report(Diagnostics *diagnostics, Span number);
/* Adds a note to an error that it may have caused. */
void grouped_number_note(const Sources *sources, Diagnostic *error, Span number);
/* Where a comma may stand, as in `min(x, 1,000)`, only the zero after it shows the slip. Warns if the number token at
 * the offset is such a group. */
void grouped_number_check(Diagnostics *diagnostics, uint32_t offset);

#endif
