/* Members that differ only in letter case or in spaces, such as Bolt and bolt, are nearly always meant to be one. */
#ifndef ECHELON_IMPORT_LOOKALIKES_H
#define ECHELON_IMPORT_LOOKALIKES_H

#include "compiler/data/section.h"
#include "runtime/import/mentions.h"

typedef struct {
    Atom member;
    Index place;
} Sighting;

/* The texts of a set that tables define, and of the sets that the model joins it with. */
typedef struct {
    const DataTarget *target;
    const Declaration *set;
    Set *hashes;             /* of each folded text and its component */
    VECTOR(Sighting) firsts; /* by hash */
    Mentions reported;
    Text folded;
} Lookalikes;

/* A text that a cell adds to a set. */
typedef struct {
    const Declaration *set; /* NULL for none */
    const char *text;
    Span span;
} Newcomer;

Lookalikes lookalikes_begin(const DataTarget *target, const Declaration *set);
/* Warns if the member looks like another. If it is a new text, it is kept and becomes the newcomer. */
void lookalikes_add(Lookalikes *lookalikes, Index component, Atom member, Span span, Newcomer *newcomer);
/* Only warns, for a list of single members, which has each of them on purpose. */
void lookalikes_check(Lookalikes *lookalikes, Atom member, Span span);
/* Accepts a zeroed one. */
void lookalikes_free(Lookalikes *lookalikes);

/* Replaces `folded` by the text in lower case, with one space for each run of spaces and underscores. */
const char *fold_text(const char *text, Text *folded);

#endif
