/* Makes the man page and the shells' completions while Echelon is built, from the tables that --help is made from.
 * It copies a template from standard input, and replaces each line that is one of the marks below. */
#include "runtime/packaging/completion.h"
#include "runtime/packaging/man_page.h"

#include "lang/base/text.h"

#include <stdio.h>

static const struct {
    const char *mark;
    void (*print)(void);
} PARTS[] = {
    {"@MAN_SYNOPSIS@\n", man_page_print_synopsis},     {"@MAN_OPERANDS@\n", man_page_print_operands},
    {"@MAN_COMMANDS@\n", man_page_print_commands},     {"@MAN_OPTIONS@\n", man_page_print_options},
    {"@MAN_EXIT_CODES@\n", man_page_print_exit_codes}, {"@BASH_COMMANDS@\n", completion_print_bash_commands},
    {"@BASH_CASES@\n", completion_print_bash_cases},   {"@ZSH_COMMANDS@\n", completion_print_zsh_commands},
    {"@ZSH_CASES@\n", completion_print_zsh_cases},
};

static void print_line(const char *line) {
    for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
        if (strcmp(line, PARTS[i].mark) == 0) {
            PARTS[i].print();
            return;
        }
    }
    fputs(line, stdout);
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0)
        print_line(line);
    free(line);
    return fflush(stdout) == 0 && !ferror(stdout) && !ferror(stdin) ? EXIT_SUCCESS : EXIT_FAILURE;
}
