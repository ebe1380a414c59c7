/* Writes a model in the format that a file's name asks for. */
#ifndef ECHELON_EXPORT_EXPORT_H
#define ECHELON_EXPORT_EXPORT_H

#include "compiler/model/model.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

typedef enum { FORMAT_UNKNOWN, FORMAT_MPS, FORMAT_LP, FORMAT_SMPS, FORMAT_NL, FORMAT_AUX } ExportFormat;

/* By the extension, before any ".gz". */
ExportFormat export_format(const char *path);
/* Of the path of an NL file, without its extensions. */
size_t export_stem_length(const char *path);

/* Writes a model as NL, or a linear one as MPS or LP, whole or not at all, with each line of `remarks` as a comment.
 * Each side of a pair must be the lower bound 0 of a column. Returns false after Ctrl-C, or after reporting why it
 * could not. */
bool export_model(const Model *model, const char *path, const char *remarks, const Watch *watch,
                  Diagnostics *diagnostics);

#endif
