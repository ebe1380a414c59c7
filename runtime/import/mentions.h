/* A fault that runs through a table is mentioned for its first few cases only, so that it does not crowd out others. */
#ifndef ECHELON_IMPORT_MENTIONS_H
#define ECHELON_IMPORT_MENTIONS_H

#include "lang/base/vector.h"

enum { MOST_MENTIONS = 5 };

/* A zeroed one is empty. */
typedef struct {
    uint32_t cases[MOST_MENTIONS]; /* members or places */
    size_t count;
} Mentions;

/* Returns whether the case is new, and among the first few. */
static inline bool mentions_add(Mentions *mentions, uint32_t which) {
    for (size_t i = 0; i < mentions->count; i++)
        if (mentions->cases[i] == which)
            return false;
    if (mentions->count == MOST_MENTIONS)
        return false;
    mentions->cases[mentions->count++] = which;
    return true;
}

#endif
