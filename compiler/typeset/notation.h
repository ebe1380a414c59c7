/* One way to write a document with mathematics in it, as plain text, LaTeX or HTML with MathML. */
#ifndef ECHELON_TYPESET_NOTATION_H
#define ECHELON_TYPESET_NOTATION_H

#include "lang/base/text.h"

typedef enum { MEDIUM_TEXT, MEDIUM_LATEX, MEDIUM_HTML, MEDIUM_COUNT } Medium;

/* A mark has a spelling in each medium, in which every @ is a hole for the caller to fill. */
typedef enum {
    MARK_DOCUMENT, /* the title */
    MARK_DOCUMENT_END,
    MARK_SECTION, /* the title */
    MARK_HEADING, /* the title */
    MARK_PARAGRAPH,
    MARK_LISTING,
    MARK_CODE,
    MARK_LISTING_END,
    MARK_DISPLAY,
    MARK_LINE, /* what leads the line */
    MARK_LINE_END,
    MARK_NAMED_LINE_END,
    MARK_NEXT_LINE,
    MARK_DISPLAY_END,
    MARK_BREAK,

    MARK_LETTER,
    MARK_NAME,
    MARK_NUMBER,
    MARK_STRING,
    MARK_WORDS,
    MARK_FUNCTION,
    MARK_SUBSCRIPT,
    MARK_POWER,
    MARK_SUFFIX,
    MARK_FRACTION,
    MARK_ROOT,
    MARK_UNDER, /* a large operator, and what it ranges over */
    MARK_STACK,
    MARK_STACK_COMMA,
    MARK_STACK_COLON,
    MARK_FUZZY,

    MARK_OPEN,
    MARK_CLOSE,
    MARK_OPEN_SET,
    MARK_CLOSE_SET,
    MARK_OPEN_BRACKET,
    MARK_CLOSE_BRACKET,
    MARK_OPEN_BAR,
    MARK_CLOSE_BAR,
    MARK_COMMA,
    MARK_COLON,
    MARK_GAP,
    MARK_TIMES,
    MARK_DOT,
    MARK_SLASH,
    MARK_PLUS,
    MARK_MINUS,
    MARK_NEGATIVE,
    MARK_LESS, /* this and the next five are in the order of Relation */
    MARK_AT_MOST,
    MARK_EQUAL,
    MARK_AT_LEAST,
    MARK_GREATER,
    MARK_UNEQUAL,
    MARK_DEFINED,
    MARK_IMPLIES,
    MARK_COMPLEMENTS,
    MARK_IN,
    MARK_WITHIN,
    MARK_UNION,
    MARK_INTER,
    MARK_DIFF,
    MARK_SYMDIFF,
    MARK_CROSS,
    MARK_DOTS,
    MARK_NOT,
    MARK_AND,
    MARK_OR,
    MARK_FORALL,
    MARK_EXISTS,
    MARK_SUM,
    MARK_PRODUCT,
    MARK_MIN,
    MARK_MAX,
    MARK_EXPECT,
    MARK_PROBABILITY,
    MARK_REALS,
    MARK_INTEGERS,
    MARK_PARTIAL,
    MARK_COUNT
} Mark;

/* Start with (Notation){medium, out}. It holds no memory once every mark is finished. */
typedef struct {
    Medium medium;
    Text *out;
    VECTOR(const char *) open; /* what remains of each unfinished mark */
    double width;              /* of the line, in letters */
    size_t last_break;         /* where in `out` the line may be broken, or 0 */
    double width_at_break;
} Notation;

/* Writes a mark, up to its first hole if it has one. */
void notation_mark(Notation *notation, Mark mark);
/* Ends the hole that is being filled, and writes on to the next one or to the mark's end. */
void notation_next(Notation *notation);
/* Writes any text so that it stays text. */
void notation_text(Notation *notation, const char *text);
/* Writes a mark whose one hole holds text. */
void notation_fill(Notation *notation, Mark mark, const char *text);
void notation_paragraph(Notation *notation, const char *words);
void notation_name(Notation *notation, const char *name);
void notation_number(Notation *notation, double number);
/* A long line may be broken here, unless a hole is being filled. */
void notation_allow_break(Notation *notation);
/* The same, but only if there has been no better place for most of a line. */
void notation_tolerate_break(Notation *notation);
/* Begins a line of a display, after a few words that may be empty. */
void notation_begin_line(Notation *notation, const char *lead);
/* The name may be NULL. */
void notation_end_line(Notation *notation, const char *name);

#endif
