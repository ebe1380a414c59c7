/* Reads the AUX files that mark a follower's part of an MPS file, by index, by name, in sections, or for interdiction.
 */
#ifndef ECHELON_MPS_AUX_READER_H
#define ECHELON_MPS_AUX_READER_H

#include "lang/base/diagnostics.h"
#include "lang/mps/matrix.h"

/* Returns false after reporting the first error. */
bool aux_read(Matrix *matrix, const Source *source, Symbols *symbols, Diagnostics *diagnostics);

#endif
