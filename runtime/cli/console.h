/* Standard output and standard error, and the progress line that must make way for both. */
#ifndef ECHELON_CLI_CONSOLE_H
#define ECHELON_CLI_CONSOLE_H

#include "lang/base/watch.h"
#include "runtime/cli/options.h"

#include <sys/types.h>

typedef struct {
    bool output_colour, error_colour;
    size_t width;
    int failure;    /* why standard output could not be written, or 0 */
    char last_byte; /* on standard output, or 0 */
    pid_t owner;    /* its workers have copies of the console, and must not draw on it */
    bool progress_is_shown;
    bool has_time_limit, has_advised; /* the latter, how to stop a long search */
    double started, next_progress;
} Console;

Console console_open(ColourChoice colour);
/* Progress is timed from now. */
void console_restart_clock(Console *console);
bool console_can_show_progress(void);
/* For a Watch, with the console as its context. */
void console_show_progress(void *context, const Progress *progress);
void console_write(Console *console, const char *bytes, size_t length);
void console_write_error(Console *console, const char *bytes, size_t length);
/* Returns why output was lost, or 0. A reader that has gone away, as `head` does, has lost nothing that it wanted. */
int console_flush(Console *console);

#endif
