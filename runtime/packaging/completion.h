/* The subcommands and their options, printed in the shells' own languages. A "case" is a branch of the `case` statement
 * in a template, which says what one subcommand takes. */
#ifndef ECHELON_PACKAGING_COMPLETION_H
#define ECHELON_PACKAGING_COMPLETION_H

void completion_print_bash_commands(void);
void completion_print_bash_cases(void);
void completion_print_zsh_commands(void);
void completion_print_zsh_cases(void);

#endif
