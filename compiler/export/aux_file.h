/* A linear game as an MPS file with both players, and an AUX file that marks the follower, as MibS reads them. */
#ifndef ECHELON_EXPORT_AUX_FILE_H
#define ECHELON_EXPORT_AUX_FILE_H

#include "compiler/model/model.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

/* Writes NAME.aux and NAME.mps, both or neither. Returns false after Ctrl-C, or after reporting why it could not. */
bool aux_export(const Model *model, const char *path, const Watch *watch, Diagnostics *diagnostics);

#endif
