/* AMPL's format for nonlinear models, in its text form (Gay, "Writing .nl Files", 2005). */
#ifndef ECHELON_EXPORT_NL_H
#define ECHELON_EXPORT_NL_H

#include "compiler/export/nl_layout.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

/* Writes NAME.nl or NAME.nl.gz, and the names in NAME.row and NAME.col: all of them or none. Each side of a pair must
 * be the lower bound 0 of a column of its own. Returns false after Ctrl-C, or after reporting why it could not. */
bool nl_export(const NlLayout *layout, const char *path, const char *remarks, const Watch *watch,
               Diagnostics *diagnostics);

#endif
