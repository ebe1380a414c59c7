/* Atoms: strings and numbers interned as 32 bits, so that two values are equal exactly when their atoms are. */
#ifndef ECHELON_BASE_SYMBOLS_H
#define ECHELON_BASE_SYMBOLS_H

#include "lang/base/arena.h"
#include "lang/base/text.h"

/* With the top bit set, an atom is a small integer held in place, and consecutive integers have consecutive atoms.
 * Any other atom is a position in the table. */
typedef uint32_t Atom;
typedef VECTOR(Atom) Atoms;

#define NO_ATOM 0U
#define ATOM_OF_ZERO 0xC0000000U
enum { SMALL_INTEGER_LIMIT = 1 << 30 };

typedef struct {
    const char *text; /* NULL for a number */
    double number;
    uint32_t length, hash;
} Symbol;

/* A zeroed table is empty. */
typedef struct {
    VECTOR(Symbol) table;
    Atoms buckets;
    Arena texts;
} Symbols;

Atom symbols_string(Symbols *symbols, const char *text, size_t length);
/* The same, but NO_ATOM for a string that is not there yet. */
Atom symbols_find(const Symbols *symbols, const char *text, size_t length);
Atom symbols_large_number(Symbols *symbols, double number);
void symbols_free(Symbols *symbols);

static inline bool atom_is_small(Atom atom) {
    return atom >> 31;
}

static inline int32_t atom_small_value(Atom atom) {
    return (int32_t)(atom - ATOM_OF_ZERO);
}

static inline Atom symbols_number(Symbols *symbols, double number) {
    if (number > -SMALL_INTEGER_LIMIT && number < SMALL_INTEGER_LIMIT && number == (int32_t)number)
        return ATOM_OF_ZERO + (Atom)(int32_t)number;
    return symbols_large_number(symbols, number);
}

/* The text of a string, or NULL for a number. It lives as long as the table. */
static inline const char *atom_text(const Symbols *symbols, Atom atom) {
    return atom_is_small(atom) ? NULL : symbols->table.items[atom].text;
}

static inline double atom_number(const Symbols *symbols, Atom atom) {
    return atom_is_small(atom) ? atom_small_value(atom) : symbols->table.items[atom].number;
}

/* Negative, zero or positive. Numbers come before strings. */
int atom_compare(const Symbols *symbols, Atom first, Atom second);
/* Appends a string as it is, and a number to 15 digits. */
void atom_append(const Symbols *symbols, Atom atom, Text *out);
/* Appends the atom as MathProg shows it: a string that does not look like a name is quoted. */
void atom_append_quoted(const Symbols *symbols, Atom atom, Text *out);
/* Appends `a` for one atom and `(a,b)` for more. */
void tuple_append(const Symbols *symbols, const Atom *tuple, size_t dimension, Text *out);
/* Appends `name[a,b]`, or the name alone if there are no subscripts. */
void member_append(const Symbols *symbols, const char *name, const Atom *tuple, size_t dimension, Text *out);

#endif
