/* The format strings of MathProg's printf. */
#ifndef ECHELON_SESSION_FORMAT_H
#define ECHELON_SESSION_FORMAT_H

#include "lang/base/text.h"

/* The largest width or precision. */
enum { FORMAT_WIDTH_LIMIT = 10000 };

typedef enum {
    FORMAT_END,
    FORMAT_INTEGER, /* %d and %i */
    FORMAT_REAL,    /* %f, %e, %g and their capitals */
    FORMAT_TEXT,    /* %s */
    FORMAT_BAD_CONVERSION,
    FORMAT_BAD_ESCAPE,
    FORMAT_TOO_WIDE,
} FormatItem;

typedef struct {
    FormatItem item;
    const char *text; /* from its `%` */
    size_t length;
} Conversion;

/* Appends the plain text at the cursor, with its escapes replaced, and moves past the conversion that follows. */
Conversion format_next(const char **cursor, Text *out);
/* An integer conversion rounds halves up. Returns false if the number is too large for one. */
bool format_number(Conversion conversion, double number, Text *out);
void format_text(Conversion conversion, const char *text, Text *out);

#endif
