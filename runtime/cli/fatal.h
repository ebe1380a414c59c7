/* What the command says when it must end at once, and so cannot show its diagnostics in the usual way. Output files
 * have no name until they are whole, and other processes end with this one, so there is nothing to tidy up. */
#ifndef ECHELON_CLI_FATAL_H
#define ECHELON_CLI_FATAL_H

#include <stdbool.h>

/* From now on a crash gives a message, and Ctrl-C or SIGTERM gives one and ends the process. With `json`, these and a
 * lack of memory also print a short document. */
void fatal_errors_prepare(bool json);

#endif
