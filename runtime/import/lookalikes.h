/* Members that differ only in how they are written, such as Bolt and bolt, or "007" and 7, are nearly always meant to
 * be one. */
#ifndef ECHELON_IMPORT_LOOKALIKES_H
#define ECHELON_IMPORT_LOOKALIKES_H

#include "compiler/data/section.h"
#include "runtime/import/folding.h"
#include "runtime/import/mentions.h"

typedef struct {
    Atom member;
    Index component, place;
} Sighting;

/* The members of a set that tables define, and of the sets that the model joins it with. */
typedef struct {
    const DataTarget *target;
    const Declaration *set;
    Set *hashes;             /* of each folded text or number, and its component */
    VECTOR(Sighting) firsts; /* by hash */

    /* While no two members can be alike, they only wait here: a large table is read faster without the hashing. */
    VECTOR(Sighting) waiting;
    Alphabet alphabet;
    bool has_numbers, has_codes; /* a code is a text that spells a number */

    Mentions reported;
    Text folded;
} Lookalikes;

/* A text that a cell adds to a set. */
typedef struct {
    const Declaration *set; /* NULL for none */
    Atom member;
    const char *text;
    Span span;
} Newcomer;

Lookalikes lookalikes_begin(const DataTarget *target, const Declaration *set);
/* Takes a component of a new member, and returns an earlier one that it looks like, or NULL. A new text becomes the
 * newcomer. */
const Sighting *lookalikes_meet(Lookalikes *lookalikes, Index component, Atom member, Span span, Newcomer *newcomer);
/* The same, and warns of that one. */
void lookalikes_add(Lookalikes *lookalikes, Index component, Atom member, Span span, Newcomer *newcomer);
/* Only warns, for a list of single members, which has each of them on purpose. */
void lookalikes_check(Lookalikes *lookalikes, Atom member, Span span);
/* Accepts a zeroed one. */
void lookalikes_free(Lookalikes *lookalikes);

/* What sets two such members apart, as the end of a hint. */
const char *lookalikes_difference(const Symbols *symbols, Atom first, Atom second);

#endif
