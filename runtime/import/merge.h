/* How the data of tables join the store. A table replaces what a data section gave the same parameter or set. A set
 * that nothing lists is gathered from the subscript columns that bear its name. */
#ifndef ECHELON_IMPORT_MERGE_H
#define ECHELON_IMPORT_MERGE_H

#include "runtime/import/lookalikes.h"
#include "runtime/import/sheet.h"

typedef struct {
    bool is_replaced;
    size_t earlier_count;  /* how many values the data section gave */
    Set *families;         /* the subscripts of each set that tables have begun, in the order of the store; or NULL */
    Lookalikes lookalikes; /* among their members */
} SetClaim;

typedef struct {
    const DataTarget *target;
    size_t known_strings; /* see Sheet */
    SetClaim *claims;     /* by the declaration's index */
} Merge;

Merge merge_begin(const DataTarget *target);
/* Warns of parameters that lost values by being replaced, and frees the merge. */
void merge_end(Merge *merge);

void merge_add_value(Merge *merge, const Declaration *parameter, const Atom *subscripts, Datum value);
/* Makes way for a table that lists a set. Returns false, after reporting it, if another table has. */
bool merge_claim_set(Merge *merge, Sheet *sheet, const Declaration *set, Span span);
/* The members of a claimed set, which begins empty. The result is valid until the next call. */
GivenSet *merge_members(Merge *merge, const Declaration *set, const Atom *subscripts, Span span);
/* Whether subscript columns are to define the set, which has then been claimed for them. */
bool merge_gathers(Merge *merge, const Declaration *set);
/* Adds a member to a set that is gathered. `tuple` has the set's subscripts, and then the member, whose
 * components stand at `spans`. A new text among them becomes the newcomer. */
void merge_gather(Merge *merge, const Declaration *set, const Atom *tuple, const Span *spans, Newcomer *newcomer);
/* Warns of a member of a listed set that looks like another, and gives its last new text. */
Newcomer merge_check_listed(Merge *merge, const Declaration *set, const Atom *member, const Span *spans);

#endif
