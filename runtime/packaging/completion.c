#include "runtime/packaging/completion.h"

#include "runtime/cli/run.h"

#include <stdio.h>

typedef void OptionPrinter(const Option *option, const char *name);

static void print_choices(const Option *option) {
    for (const char *const *choice = option->choices; choice && *choice; choice++)
        printf(" %s", *choice);
}

static void print_case(const Subcommand *subcommand, const char *label, OptionPrinter *print_option) {
    printf("    %s)\n        operand=%s\n        takes=(\n", label,
           subcommand == &EXAMPLES_SUBCOMMAND ? "example" : "model");
    for (const Option *option = OPTIONS; option->name; option++) {
        if (!(option->group & subcommand->groups))
            continue;
        print_option(option, option->name);
        if (option->short_name)
            print_option(option, option->short_name);
    }
    puts("        ) ;;");
}

/* The first subcommand is meant where none is named, so it comes last and matches anything. */
static void print_cases(OptionPrinter *print_option) {
    for (const Subcommand *const *subcommand = SUBCOMMANDS + 1; *subcommand; subcommand++)
        print_case(*subcommand, (*subcommand)->name, print_option);
    print_case(SUBCOMMANDS[0], "*", print_option);
}

void completion_print_bash_commands(void) {
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++)
        printf("        %s\n", (*subcommand)->name);
}

static void print_bash_option(const Option *option, const char *name) {
    printf("            [%s]='%s", name, option->takes_path ? "path" : option->value ? "value" : "flag");
    print_choices(option);
    puts("'");
}

void completion_print_bash_cases(void) {
    print_cases(print_bash_option);
}

/* Within single quotes, and within a field that zsh ends at a bracket or a colon. */
static void print_zsh_field(const char *text) {
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\''", stdout);
        else
            printf("%s%c", strchr("[]:\\", *text) ? "\\" : "", *text);
    }
}

void completion_print_zsh_commands(void) {
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++) {
        printf("        %s '", (*subcommand)->name);
        print_zsh_field((*subcommand)->summary);
        puts("'");
    }
}

static void print_zsh_value(const Option *option) {
    putchar(':');
    print_zsh_field(option->value);
    if (option->choices) {
        fputs(":{compadd", stdout);
        print_choices(option);
        fputs(option->takes_path ? " || _files}" : "}", stdout);
    } else {
        fputs(option->takes_path ? ":_files" : ": ", stdout);
    }
}

/* The star allows an option to be repeated, and `=` allows its value in the same word. */
static void print_zsh_option(const Option *option, const char *name) {
    printf("            '*%s%s[", name, option->value && name == option->name ? "=" : "");
    print_zsh_field(option->help);
    putchar(']');
    if (option->value)
        print_zsh_value(option);
    puts("'");
}

void completion_print_zsh_cases(void) {
    print_cases(print_zsh_option);
}
