/* Models that are known by a bare name. `library` lists their folders, separated by colons. */
#ifndef ECHELON_SYNTAX_LIBRARY_H
#define ECHELON_SYNTAX_LIBRARY_H

#include "lang/base/diagnostics.h"

/* Sets `path` to NAME.scm in the first folder that has it. */
bool library_find(const char *library, const char *name, Text *path);
/* Gives the error a hint if a model in one of the folders, or in `beside` unless that is NULL, has nearly that name. */
void library_suggest(const char *library, const char *beside, const char *name, Diagnostic *error);

#endif
