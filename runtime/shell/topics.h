/* What `help` says in the shell. */
#ifndef ECHELON_SHELL_TOPICS_H
#define ECHELON_SHELL_TOPICS_H

#include "runtime/render/page.h"

/* Renders the statements that begin with the word, or all if it is empty. Returns false if there are none. */
bool topics_render(Page *page, const char *word, size_t length);

#endif
