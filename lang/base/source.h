/* The files of a run. They lie end to end in one range of offsets, so a place in any of them is a single number. */
#ifndef ECHELON_BASE_SOURCE_H
#define ECHELON_BASE_SOURCE_H

#include "lang/base/text.h"

/* The bytes from `start` up to `end`. Offset 0 is in no file, so a zeroed span is "nowhere". */
typedef struct {
    uint32_t start, end;
} Span;

#define NOWHERE ((Span){0, 0})

typedef struct {
    char *path;
    char *text; /* UTF-8 with "\n" line ends and a terminating zero */
    uint32_t length;
    uint32_t base; /* the offset of text[0] */
    char *sheet;   /* for a sheet of a workbook, whose text is CSV with a line for each row, its name; or NULL */
} Source;

typedef VECTOR(Source *) Sources;

typedef struct {
    const Source *source;   /* NULL for nowhere */
    unsigned line, column;  /* from 1; the column counts characters */
    const char *line_start; /* in the source's text */
} Position;

/* Reads a file, or standard input for "-". On failure returns NULL and sets *reason. */
const Source *sources_read(Sources *sources, const char *path, const char **reason);
/* Adds a copy of text that is already UTF-8. */
const Source *sources_add(Sources *sources, const char *path, const char *text);
const Source *sources_add_sheet(Sources *sources, const char *path, const char *sheet, const char *text);
/* Appends "sheet costs, cell B3" if the offset is in a sheet, and returns whether it is. */
bool sources_name_cell(const Sources *sources, uint32_t offset, Text *out);
/* The one that holds an offset, or NULL for nowhere. */
const Source *sources_find(const Sources *sources, uint32_t offset);
Position sources_locate(const Sources *sources, uint32_t offset);
/* Appends the text of a span, with each run of white space as one space. */
void sources_quote(const Sources *sources, Span span, Text *out);
/* A CRC-32 of all their texts. */
uint32_t sources_checksum(const Sources *sources);
void sources_free(Sources *sources);

static inline Span span_join(Span first, Span last) {
    return (Span){first.start, last.end};
}

#endif
