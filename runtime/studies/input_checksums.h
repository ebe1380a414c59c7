/* The files that a task read by itself, with `table` statements: each one's path, and a checksum of its bytes. */
#ifndef ECHELON_STUDIES_INPUT_CHECKSUMS_H
#define ECHELON_STUDIES_INPUT_CHECKSUMS_H

#include "runtime/system/wire.h"

/* Appends those of the sources from `first` on, as one field. */
void footprint_put(Text *parcel, const Sources *sources, size_t first);

/* A zeroed one is ready. */
typedef struct {
    Text sound; /* the footprint that last passed, as the next is most likely the same */
    Arena paths;
} FootprintCheck;

/* Takes a footprint from the front of a result. Returns the path of a file that is not as it was then; or NULL. */
const char *footprint_find_change(FootprintCheck *check, Parcel result);
void footprint_check_free(FootprintCheck *check);

#endif
