/* What a workbook's number format makes of a number, where the cell then shows something else than it holds. */
#ifndef ECHELON_TABLES_NUMBER_FORMAT_H
#define ECHELON_TABLES_NUMBER_FORMAT_H

#include <stddef.h>

typedef enum { SHOWN_PLAIN, SHOWN_DATE, SHOWN_DURATION, SHOWN_PERCENT } Shown;

typedef struct {
    Shown shown;
    int least_digits; /* 3 for the format `000`, which shows 7 as 007; 0 for most */
} NumberFormat;

NumberFormat number_format_parse(const char *code);
/* One of those that ECMA-376 gives a number. */
NumberFormat number_format_built_in(size_t id);

#endif
