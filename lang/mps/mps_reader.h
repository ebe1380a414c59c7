/* Reads MPS files, fixed or free. */
#ifndef ECHELON_MPS_MPS_READER_H
#define ECHELON_MPS_MPS_READER_H

#include "lang/base/diagnostics.h"
#include "lang/mps/matrix.h"

/* Whether the path ends in .mps or .mps.gz, in either case. */
bool is_mps_path(const char *path);
/* Into an empty matrix. Returns false after reporting the first error. */
bool mps_read(Matrix *matrix, const Source *source, Symbols *symbols, Diagnostics *diagnostics);

#endif
