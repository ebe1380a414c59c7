/* The files that a task read by itself, with `table` statements: each one's path, and a checksum of its bytes. */
#ifndef ECHELON_STUDIES_INPUT_CHECKSUMS_H
#define ECHELON_STUDIES_INPUT_CHECKSUMS_H

#include "runtime/system/wire.h"

/* Appends those of the sources from `first` on, as one field. */
void input_checksums_put(Text *wire, const Sources *sources, size_t first);

/* A zeroed one is ready. */
typedef struct {
    Text sound; /* the checksums that last passed, as the next are most likely the same */
    Arena paths;
} InputCheck;

/* Takes the checksums from the front of a result. Returns the path of a file that is not as it was then; or NULL. */
const char *input_checksums_find_change(InputCheck *check, Bytes result);
void input_checksums_check_free(InputCheck *check);

#endif
