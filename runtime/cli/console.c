#include "runtime/cli/console.h"

#include "runtime/report/solve.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* The width of what is not a terminal. */
enum { USUAL_WIDTH = 100 };

/* In seconds. A run that is over at once shows no progress at all. */
static const double FIRST_PROGRESS = 0.5, PROGRESS_INTERVAL = 0.1, LONG_WAIT = 5;

static bool is_capable_terminal(int descriptor) {
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static bool wants_colour(ColourChoice colour, int descriptor) {
    const char *refusal = getenv("NO_COLOR");
    return colour == COLOUR_AUTO ? !(refusal && *refusal) && is_capable_terminal(descriptor) : colour == COLOUR_ALWAYS;
}

static size_t width_of(int descriptor) {
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : USUAL_WIDTH;
}

Console console_open(ColourChoice colour) {
    Console console = {.output_colour = wants_colour(colour, STDOUT_FILENO),
                       .error_colour = wants_colour(colour, STDERR_FILENO),
                       .width = width_of(STDOUT_FILENO),
                       .owner = getpid()};
    console_restart_clock(&console);
    return console;
}

void console_restart_clock(Console *console) {
    console->started = watch_now();
    console->next_progress = console->started + FIRST_PROGRESS;
    console->has_advised = false;
}

bool console_can_show_progress(void) {
    return is_capable_terminal(STDERR_FILENO);
}

static void clear_progress(Console *console) {
    if (console->progress_is_shown)
        fputs("\r\033[K", stderr);
    console->progress_is_shown = false;
}

static void describe_progress(Page *line, const Progress *progress, double seconds) {
    page_printf(line, STYLE_PLAIN, "%.1f s  %s", seconds, progress->activity);
    if (isfinite(progress->incumbent))
        page_printf(line, STYLE_PLAIN, "  best %.8g", progress->incumbent);
    if (isfinite(progress->bound))
        page_printf(line, STYLE_PLAIN, "  bound %.8g", progress->bound);
    if (isfinite(progress->incumbent) && isfinite(progress->bound))
        page_printf(line, STYLE_PLAIN, "  gap %.3g%%", 100 * relative_gap(progress->incumbent, progress->bound));
}

/* Without a time limit, a search may go on for ever. */
static void advise(Console *console, const Progress *progress, double seconds) {
    bool is_solving = strcmp(progress->activity, "searching") == 0 || strcmp(progress->activity, "solving") == 0;
    if (console->has_advised || console->has_time_limit || seconds < LONG_WAIT || !is_solving)
        return;
    console->has_advised = true;
    clear_progress(console);
    if (isfinite(progress->incumbent))
        fprintf(stderr, "No proof yet. The best solution so far has the objective %.8g.\n", progress->incumbent);
    else
        fputs("No solution yet, and no proof that there is none.\n", stderr);
    fputs("Ctrl-C stops the search and reports what it has. Next time, --time-limit or --gap can end it.\n", stderr);
}

void console_show_progress(void *context, const Progress *progress) {
    Console *console = context;
    double now = watch_now();
    if (now < console->next_progress)
        return;
    console->next_progress = now + PROGRESS_INTERVAL;
    if (getpid() != console->owner)
        return;
    /* Drawing would wipe out a line that the model has only begun. */
    if (console->last_byte && console->last_byte != '\n' && isatty(STDOUT_FILENO))
        return;
    advise(console, progress, now - console->started);
    Page line = {0};
    describe_progress(&line, progress, now - console->started);
    fprintf(stderr, "\r%.*s\033[K", (int)width_of(STDERR_FILENO) - 1, text_string(&line.text));
    console->progress_is_shown = true;
    text_free(&line.text);
}

void console_write(Console *console, const char *bytes, size_t length) {
    if (length == 0 || console->failure != 0)
        return;
    clear_progress(console);
    if (fwrite(bytes, 1, length, stdout) < length)
        console->failure = errno;
    console->last_byte = bytes[length - 1];
}

int console_flush(Console *console) {
    clear_progress(console);
    if (fflush(stdout) != 0 && console->failure == 0)
        console->failure = errno;
    return console->failure == EPIPE ? 0 : console->failure;
}

void console_write_error(Console *console, const char *bytes, size_t length) {
    console_flush(console);
    if (length == 0)
        return;
    if (console->last_byte && console->last_byte != '\n' && isatty(STDOUT_FILENO) && isatty(STDERR_FILENO))
        fputc('\n', stderr);
    fwrite(bytes, 1, length, stderr);
}
