/* What the statements of a data section share: items, names, slices and errors. A function that returns false or NULL
 * has reported why. */
#ifndef ECHELON_DATA_READER_H
#define ECHELON_DATA_READER_H

#include "compiler/data/scanner.h"
#include "compiler/data/section.h"

typedef struct {
    DataTarget target;
    DataToken token;
    /* Keywords are not reserved in data, so a statement without its ";" swallows the next. This is the first item that
     * looked like the start of one; its source is NULL if there was none. */
    DataToken swallowed;
    DataToken row;    /* the first item of the present row */
    Span out_of_step; /* the first row that began a line, but did not end one */
    Span grouped;     /* the last value that looked like `1,200` */
    Text scratch;
} DataReader;

/* A tuple with some components fixed, such as `[a,*,*]`. Each record fills in the stars. */
typedef struct {
    Atom tuple[MAX_DIMENSION];
    Index stars[MAX_DIMENSION];
    Index star_count;
    bool transposed;
} DataSlice;

static inline bool reader_accept(DataReader *reader, DataTokenKind kind) {
    bool found = reader->token.kind == kind;
    if (found)
        data_token_advance(&reader->token);
    return found;
}

/* Whether a fuzzy number such as `(4, 5, 9)` comes next. */
static inline bool reader_at_shape(const DataReader *reader) {
    return reader->token.kind == DATA_OPEN_PARENTHESIS && data_token_next(reader->token).kind == DATA_NUMBER;
}

static inline bool reader_at_value(const DataReader *reader) {
    return data_token_is_item(&reader->token) || reader_at_shape(reader);
}

/* Skips a comma, and says whether the statement goes on. */
static inline bool reader_at_record(DataReader *reader) {
    reader_accept(reader, DATA_COMMA);
    return reader->token.kind != DATA_SEMICOLON && reader->token.kind != DATA_END_OF_FILE;
}

bool reader_expect(DataReader *reader, DataTokenKind kind, const char *wanted);
/* Reports that the token is not what was wanted, and returns false. */
bool reader_expected(DataReader *reader, const char *wanted);
/* Reports a missing ";" instead if that is the likely cause, and then returns NULL. */
PRINTF_LIKE(3, 4) Diagnostic *reader_error(DataReader *reader, Span span, const char *format, ...);
/* `next` is the token that it should stand before, unless an earlier one was swallowed. */
void reader_missing_semicolon(DataReader *reader, const DataToken *next);

/* The token must be an item. */
Atom reader_take_atom(DataReader *reader);
const Declaration *reader_take_name(DataReader *reader, DeclarationKind kind);
/* The name of a set or a parameter that the model does not compute. */
const Declaration *reader_take_data_name(DataReader *reader, DeclarationKind kind);
/* `[a,b]`, or nothing if the declaration takes no subscripts. */
bool reader_take_subscripts(DataReader *reader, const Declaration *declaration, Atom *subscripts);
/* Reports data for a declaration that has some already, at `earlier`. Returns false. */
bool reader_given_twice(DataReader *reader, const Declaration *declaration, Span span, Span earlier);

/* Reports that the present row ends before it has `wanted` items, and returns false. */
bool reader_short_row(DataReader *reader, size_t wanted);
/* Whether the token would carry a row that began a line over to the next. */
bool reader_row_wraps(const DataReader *reader);

DataSlice slice_of_stars(Index dimension);
/* Reads from the opening bracket or parenthesis to the closing one. */
bool reader_take_slice(DataReader *reader, const char *name, Index dimension, DataSlice *slice);
/* Begins a row of `row_length` items, and fills in the stars from its first ones. */
bool reader_take_key(DataReader *reader, DataSlice *slice, size_t row_length);

/* Whether `:` or `(tr)` comes next. */
bool reader_at_matrix(const DataReader *reader);
/* Reads a matrix. `take_cell` reads the value that comes next as the entry for the slice's tuple. */
typedef bool (*CellReader)(void *context, size_t row_length);
bool reader_take_matrix(DataReader *reader, DataSlice *slice, CellReader take_cell, void *context);

#endif
