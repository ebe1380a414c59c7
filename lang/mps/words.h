/* The lines and words of a file that is not in the modelling language. */
#ifndef ECHELON_MPS_WORDS_H
#define ECHELON_MPS_WORDS_H

#include "lang/base/diagnostics.h"
#include "lang/syntax/tree.h"

typedef struct {
    const Source *source;
    Symbols *symbols;
    Diagnostics *diagnostics;
    const char *line, *end; /* in hand; both NULL before the first */
    VECTOR(Name) words;     /* of that line */
} LineReader;

/* Goes on to the next line that has a word, and is no comment. Returns false at the end of the file. */
bool lines_next(LineReader *reader);
/* What the line has from one of its bytes up to another, without the blanks around it. It has no text if that is none.
 */
Name lines_field(const LineReader *reader, size_t start, size_t end);
/* Where an error belongs that is about what the file lacks. */
Span lines_last_place(const LineReader *reader);

/* Returns false after reporting that it is none. 1e20 and more is infinite. */
bool word_to_number(const LineReader *reader, Name word, double *number);
/* Without regard to case. */
bool word_is(Name word, const char *text);

#endif
