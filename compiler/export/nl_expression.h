/* The nonlinear parts of an NL file: expression trees in prefix order, one node a line. */
#ifndef ECHELON_EXPORT_NL_EXPRESSION_H
#define ECHELON_EXPORT_NL_EXPRESSION_H

#include "compiler/export/nl_layout.h"
#include "compiler/export/sink.h"

/* Writes the polynomial but for its terms in variables, which the file lists elsewhere. */
void nl_write_nonlinear_part(const NlLayout *layout, Sink *sink, Polynomial polynomial);
/* Returns false after reporting a function for which the format has no operator. */
bool nl_has_operators(const NlLayout *layout, Diagnostics *diagnostics);
void nl_write_function(const NlLayout *layout, Sink *sink, const Function *function);

/* Writes a prefix and a number, and ends the line. */
void nl_write_number(Sink *sink, const char *prefix, double number);
void nl_write_count(Sink *sink, const char *prefix, size_t count, const char *suffix);

#endif
