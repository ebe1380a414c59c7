/* `expand`: the rows and columns that a declaration generates, with the data filled in. */
#ifndef ECHELON_SHELL_EXPAND_H
#define ECHELON_SHELL_EXPAND_H

#include "runtime/session/session.h"

/* Appends those of the declarations or members that the source lists after its first word, or all if it lists none. */
void expand(Session *session, const Source *source, Text *out);

#endif
