/* Ordered sets of tuples. A range or a product is never written out: its members are found by arithmetic. */
#ifndef ECHELON_DATA_SET_H
#define ECHELON_DATA_SET_H

#include "lang/base/symbols.h"

/* The most members that can be visited, and that can be written out. A product may have more, as long as it is only
 * searched. */
enum { SET_SIZE_LIMIT = 1000000000, LISTED_LIMIT = 100000000 };

#define NOT_FOUND SIZE_MAX

typedef enum { SET_LIST, SET_RANGE, SET_PRODUCT } SetKind;

typedef struct Set Set;

/* Sets are shared, and counted references free them. Only a list changes, and only by growing. */
struct Set {
    SetKind kind;
    Index dimension;
    size_t count; /* a product's saturates at SIZE_MAX - 1 */
    size_t references;

    Atoms atoms;     /* a list's tuples, end to end */
    Indices buckets; /* a list's hash table of positions plus 1, made when first searched */
    Indices direct;  /* in its place for single atoms that lie close together: by atom - first */
    Index recent; /* where a list was last visited or searched: the next search is often for that tuple, or the next */
    Atom first;   /* of a range, or of `direct` */
    int32_t step; /* of a range */
    VECTOR(Set *) factors;    /* of a product; none is a product itself */
    struct SetIndex *indices; /* for slices */
};

Set *set_new_list(Index dimension);
/* `count` small integers. */
Set *set_new_range(int32_t first, int32_t step, size_t count);
/* The product of no factors, which holds the empty tuple. */
Set *set_new_product(void);
/* Appends a factor, and takes over the reference to it. */
void set_multiply(Set *product, Set *factor);

static inline Set *set_retain(Set *set) {
    set->references++;
    return set;
}

/* Accepts NULL. */
void set_release(Set *set);

/* Adds a tuple to a list unless it is there. Returns whether it was new. */
bool set_add(Set *list, const Atom *tuple);
/* The same, returning the tuple's position. */
size_t set_intern(Set *list, const Atom *tuple);

/* The same for a hash, in a list of pairs. */
static inline size_t set_intern_hash(Set *list, uint64_t hash) {
    return set_intern(list, (Atom[]){(Atom)hash, (Atom)(hash >> 32)});
}
/* Adds a tuple that is known to be new, without searching. */
void set_append(Set *list, const Atom *tuple);

size_t set_search(Set *set, const Atom *tuple);

/* The position of a tuple, or NOT_FOUND. */
static inline size_t set_find(Set *set, const Atom *tuple) {
    if (set->step == 1) {
        Atom offset = tuple[0] - set->first;
        return offset < set->count ? offset : NOT_FOUND;
    }
    if (set->direct.count > 0) {
        Atom offset = tuple[0] - set->first;
        return offset < set->direct.count ? (size_t)set->direct.items[offset] - 1 : NOT_FOUND;
    }
    return set_search(set, tuple);
}

/* Writes the tuple at a position. */
void set_tuple(const Set *set, size_t position, Atom *tuple);

typedef struct {
    const Index *positions; /* ascending */
    size_t count;
} Slice;

/* The members whose components in `mask` (bit 0 for the first) equal `key`, which lists just those components. The
 * first call for a mask indexes the set; later ones cost a search. The set must not grow while a slice is in use. */
Slice set_slice(Set *set, uint32_t mask, const Atom *key);

#endif
