/* The data of a run, as they were given. Readers only append here. The evaluator checks a declaration's data against
 * its domain and its attributes, and finds repeated keys, when it first needs them, as MathProg does. */
#ifndef ECHELON_DATA_STORE_H
#define ECHELON_DATA_STORE_H

#include "compiler/data/set.h"
#include "lang/syntax/tree.h"

/* One value of a parameter. */
typedef struct {
    double number;
    Atom string; /* NO_ATOM for a number */
    Index shape; /* for a fuzzy number, what store_add_shape returned; otherwise 0 */
    Span span;
} Datum;

static inline void datum_set_symbol(Datum *datum, const Symbols *symbols, Atom symbol) {
    if (atom_text(symbols, symbol))
        datum->string = symbol;
    else
        datum->number = atom_number(symbols, symbol);
}

/* A fuzzy number as it was written. The evaluator checks the count and the order of its points. */
typedef struct {
    double points[4];
    Index count;
} FuzzyLiteral;

/* One set, or one member of an indexed set. */
typedef struct {
    Set *set; /* a list */
    Span span;
    Indices places; /* where each tuple starts */
    size_t rising;  /* how many tuples, from the first, each begin with a higher atom than the one before */
} GivenSet;

/* The data of one declaration. */
typedef struct {
    Atoms keys; /* the subscripts of each value or set, end to end */
    VECTOR(Datum) values;
    VECTOR(GivenSet) sets;
    Datum fallback; /* a data section's `default` */
    bool has_fallback;
    bool is_gathered; /* the sets come from the subscript columns of tables, and any table may add to them */
    bool is_imported; /* the values come from tables that no statement names */
    Set *overridden;  /* the subscripts of the values that win over all others, `:=` included; or NULL */
    VECTOR(Datum) overrides;
    size_t pinned;              /* how many of them, from the first, come from the command line */
    VECTOR(Set *) replacements; /* in the place of `overrides`, for a set */
} Given;

typedef struct {
    VECTOR(Given) given; /* by the declaration's index */
    VECTOR(FuzzyLiteral) shapes;
} Store;

void store_init(Store *store, const Program *program);
/* Makes room for the declarations that have been added to the program. */
void store_grow(Store *store, const Program *program);
void store_free(Store *store);

static inline Given *store_given(const Store *store, const Declaration *declaration) {
    return &store->given.items[declaration->index];
}

/* Drops the values or the sets of a declaration. Its default and its overrides stay. */
void store_forget(Store *store, const Declaration *declaration);
Index store_add_shape(Store *store, FuzzyLiteral shape);
void store_add_value(Store *store, const Declaration *parameter, const Atom *subscripts, Datum value);
void store_override(Store *store, const Declaration *parameter, const Atom *subscripts, Datum value);
/* Adds a value that a statement has read, which displaces that of an earlier `let`. */
void store_renew_value(Store *store, const Declaration *parameter, const Atom *subscripts, Datum value);
/* Takes a reference of its own to the contents. */
void store_replace_set(Store *store, const Declaration *set, const Atom *subscripts, Set *contents);
/* Starts an empty set. The result is valid until the next is added to the same declaration. */
GivenSet *store_add_set(Store *store, const Declaration *set, const Atom *subscripts, Span span);
/* Returns false, adding nothing, if the tuple is already there. */
bool given_set_add(GivenSet *given, const Atom *tuple, Span span);
void given_set_free(GivenSet *given);

#endif
