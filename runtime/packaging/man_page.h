/* The parts of the man page that --help also gives, printed in roff. */
#ifndef ECHELON_PACKAGING_MAN_PAGE_H
#define ECHELON_PACKAGING_MAN_PAGE_H

void man_page_print_synopsis(void);
void man_page_print_operands(void);
void man_page_print_commands(void);
void man_page_print_options(void);
void man_page_print_exit_codes(void);

#endif
