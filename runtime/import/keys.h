/* The subscript columns of a table: which subscript each one holds, and which sets they define. */
#ifndef ECHELON_IMPORT_KEYS_H
#define ECHELON_IMPORT_KEYS_H

#include "runtime/import/codes.h"
#include "runtime/import/headings.h"
#include "runtime/import/merge.h"

/* For each subscript of a declaration, its place among the keys. */
typedef struct {
    uint8_t keys[MAX_DIMENSION];
} KeyOrder;

/* A set that is gathered from the keys: the places of its subscripts, and then of its member. */
typedef struct {
    const Declaration *set;
    uint8_t keys[2 * MAX_DIMENSION];
} Gathering;

typedef struct {
    Merge *merge;
    Sheet *sheet;
    size_t columns[MAX_DIMENSION];
    Index count;
    Heading headings[MAX_DIMENSION];
    Codes codes[MAX_DIMENSION];
    VECTOR(Gathering) gatherings;
    GivenSet seen;

    /* of the current row */
    Atom current[MAX_DIMENSION];
    Span spans[MAX_DIMENSION];
    Newcomer newcomer;
} Keys;

/* These two are called while the header is the current row. */
Keys keys_begin(Merge *merge, Sheet *sheet, const size_t *columns, Index count);
/* Matches the keys to the subscripts by their headings, or else in order, and notes the sets that they define. */
KeyOrder keys_match(Keys *keys, const Declaration *declaration);

/* Reads the keys of the current row. Returns false after an error. */
bool keys_read(Keys *keys);
/* The same, and reports keys that an earlier row had. */
bool keys_read_unique(Keys *keys);
void keys_arrange(const Keys *keys, const KeyOrder *order, Atom *subscripts);
void keys_free(Keys *keys);

#endif
