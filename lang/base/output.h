/* A file that is written whole or not at all: an earlier file of the same name stays until the new one is complete. */
#ifndef ECHELON_BASE_OUTPUT_H
#define ECHELON_BASE_OUTPUT_H

#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

typedef struct Output Output;

/* A name that ends in ".gz" is compressed. Returns NULL after reporting why, at `place`. */
Output *output_open(const char *path, Span place, Diagnostics *diagnostics);
/* From now on Ctrl-C makes a write fail. That failure is for the caller to report. */
void output_heed(Output *output, const Watch *watch);
/* Why a file cannot be written, given the errno. */
const char *output_reason(int failure);
/* Whether both paths lead to one file that exists. */
bool output_would_replace(const char *path, const char *other);
/* A failure is remembered for output_commit. */
void output_write(Output *output, const char *bytes, size_t length);
bool output_has_failed(const Output *output);
/* Puts the file in place and frees the output. Returns false after reporting why. */
bool output_commit(Output *output);
/* Frees the output and leaves no trace of it. */
void output_discard(Output *output);

#endif
