/* Comma-separated values, as in RFC 4180. Every cell knows its place, so a message can point at it. */
#ifndef ECHELON_TABLES_CSV_H
#define ECHELON_TABLES_CSV_H

#include "lang/base/diagnostics.h"

typedef struct {
    const char *text; /* without its quotes, and not terminated */
    size_t length;
    bool quoted;
    Span span;
} CsvCell;

typedef VECTOR(CsvCell) Cells;

/* Start with the first four fields set and the rest zeroed. */
typedef struct {
    const Source *source;
    char separator;
    Diagnostics *diagnostics;
    bool is_lenient; /* spaces may stand round a quoted cell, and a quote inside a bare one */

    Cells cells; /* the record last read; valid until the next is */
    bool failed;
    uint32_t offset;
    Text unquoted;
} CsvReader;

/* Skips the lines that begin with `#`, which MathProg allows above the header. */
void csv_skip_comments(CsvReader *reader);
/* Reads the next record, passing over blank lines. Returns false at the end, or after reporting an error. */
bool csv_read_record(CsvReader *reader);
/* The whole of the record last read. */
Span csv_record_span(const CsvReader *reader);
void csv_reader_free(CsvReader *reader);

/* Appends a cell in quotes. */
void csv_append_quoted(Text *out, const char *text);

#endif
