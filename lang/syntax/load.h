/* From a model file, and the files that it imports, to one syntax tree. */
#ifndef ECHELON_SYNTAX_LOAD_H
#define ECHELON_SYNTAX_LOAD_H

#include "lang/base/diagnostics.h"
#include "lang/syntax/tree.h"

/* Parses `source` into the program. `library` lists the folders, separated by colons, where an import of a bare name
 * looks after the importing file's own. Returns false after reporting errors. */
bool program_load(Program *program, const Source *source, const char *library, Symbols *symbols,
                  Diagnostics *diagnostics);

#endif
