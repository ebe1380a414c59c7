/* The files that a task read by itself, with `table` statements: each one's path, and a checksum of its bytes. */
#ifndef ECHELON_STUDIES_FOOTPRINT_H
#define ECHELON_STUDIES_FOOTPRINT_H

#include "runtime/studies/parcel.h"

/* Appends those of the sources from `first` on. */
void footprint_put(Text *parcel, const Sources *sources, size_t first);
/* The path of a file that is no longer as it was; or NULL. */
const char *footprint_find_change(Parcel footprint, Arena *paths);

#endif
