/* What a sweep shows. Each --show is a list of expressions, which share an axis in the plot. */
#ifndef ECHELON_STUDIES_SHOW_LISTS_H
#define ECHELON_STUDIES_SHOW_LISTS_H

#include "runtime/session/session.h"

/* The positions of its expressions among all that are shown. */
typedef LIST(size_t) ShowList;

/* A zeroed one is empty. */
typedef struct {
    LIST(ShowList) lists;
    Arena arena;
} ShowLists;

/* Reads `EXPRESSION,EXPRESSION,...`, and adds to `shown` those that it lacks. Their texts are valid while `text` and
 * the lists are. Returns false if one is empty. */
bool show_lists_add(ShowLists *lists, Words *shown, const char *text);
void show_lists_free(ShowLists *lists);

#endif
