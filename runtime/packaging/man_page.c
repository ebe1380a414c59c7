#include "runtime/packaging/man_page.h"

#include "runtime/cli/help.h"

#include <stdio.h>

/* Typeset hyphens and quotes could not be pasted into a shell. */
static const char *const ESCAPES[] = {
    ['-'] = "\\-", ['\''] = "\\(aq", ['"'] = "\\(dq", ['`'] = "\\(ga", ['^'] = "\\(ha", ['\\'] = "\\e"};

/* `before` and `after` are roff. */
static void print_text(const char *before, const char *text, const char *after) {
    fputs(before, stdout);
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at < COUNT_OF(ESCAPES) && ESCAPES[*at])
            fputs(ESCAPES[*at], stdout);
        else
            putchar(*at);
    }
    fputs(after, stdout);
}

void man_page_print_synopsis(void) {
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++) {
        printf(subcommand == SUBCOMMANDS ? "\\fBechelon\\fR [\\fB%s\\fR]" : "\\fBechelon %s\\fR", (*subcommand)->name);
        print_text(" ", (*subcommand)->arguments, " [OPTION...]\n");
    }
}

void man_page_print_operands(void) {
    print_text("", HELP_OPERANDS, "");
}

void man_page_print_commands(void) {
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++) {
        print_text(".TP\n.B ", (*subcommand)->name, "\n");
        print_text("", (*subcommand)->summary, ":\n");
        print_text(".br\n.I ", (*subcommand)->example, "\n");
    }
}

static size_t count_commands(OptionGroup group, bool taking) {
    size_t count = 0;
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++)
        count += (((*subcommand)->groups & group) != 0) == taking;
    return count;
}

/* Names the commands that take a group of options, or those that do not if they are fewer. */
static void print_takers(OptionGroup group) {
    bool taking = count_commands(group, true) <= count_commands(group, false);
    size_t left = count_commands(group, taking);
    if (left > 0)
        fputs(taking ? ".br\nFor " : ".br\nNot for ", stdout);
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++)
        if ((((*subcommand)->groups & group) != 0) == taking)
            print_text("\\fB", (*subcommand)->name, --left > 0 ? "\\fR, " : "\\fR.\n");
}

void man_page_print_options(void) {
    for (const Option *option = OPTIONS; option->name; option++) {
        puts(".TP");
        if (option->short_name)
            print_text("\\fB", option->short_name, "\\fR, ");
        print_text("\\fB", option->name, "\\fR");
        if (option->value)
            print_text(" \\fI", option->value, "\\fR");
        print_text("\n\\&", option->help, "\n");
        print_takers(option->group);
    }
}

void man_page_print_exit_codes(void) {
    for (int code = 0; HELP_EXIT_CODES[code]; code++)
        printf(".TP\n.B %d\n%s\n", code, HELP_EXIT_CODES[code]);
}
