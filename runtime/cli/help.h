/* The text of --help, made from the tables of subcommands and options. */
#ifndef ECHELON_CLI_HELP_H
#define ECHELON_CLI_HELP_H

#include "runtime/cli/options.h"
#include "runtime/render/page.h"

/* What MODEL and DATA stand for. */
extern const char HELP_OPERANDS[];
/* What each exit code means. Ends with NULL. */
extern const char *const HELP_EXIT_CODES[];

/* For the command as a whole if `subcommand` is NULL. */
void help_render(Page *page, const Subcommand *subcommand);

#endif
