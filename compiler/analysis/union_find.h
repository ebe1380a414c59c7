/* Disjoint groups of numbers, which can be joined. */
#ifndef ECHELON_ANALYSIS_UNION_FIND_H
#define ECHELON_ANALYSIS_UNION_FIND_H

#include "lang/base/vector.h"

/* By number: another of its group plus 1, or 0 for the one that stands for the group. In a zeroed partition each
 * number is alone. */
typedef Indices UnionFind;

static inline Index union_find_find(UnionFind *partition, Index member) {
    VECTOR_EXTEND(*partition, (size_t)member + 1);
    Index *links = partition->items;
    for (; links[member]; member = links[member] - 1)
        if (links[links[member] - 1])
            links[member] = links[links[member] - 1];
    return member;
}

static inline void union_find_join(UnionFind *partition, Index first, Index second) {
    Index kept = union_find_find(partition, first), joined = union_find_find(partition, second);
    if (kept != joined)
        partition->items[joined] = kept + 1;
}

#endif
