/* Numbers as spreadsheets show them: `1,234.5`, `1 234,5`, `12%`, `$40`, `TRUE`. */
#ifndef ECHELON_IMPORT_NUMERAL_H
#define ECHELON_IMPORT_NUMERAL_H

#include "lang/base/text.h"

/* What a text means if the decimal mark is a point, and if it is a comma. NAN where it is then no number. */
typedef struct {
    double with_point, with_comma;
} Numeral;

Numeral numeral_read(const char *text, size_t length);
/* The same, and the formats of accounting: `$(3.00)` and `3.00-` are -3, and `$ -` is 0. Outside a column of numbers,
 * such a text is more likely a footnote or a dash. */
Numeral numeral_read_amount(const char *text, size_t length);
/* Whether the text is a number with either mark. */
bool numeral_is_number(Numeral numeral);

#endif
