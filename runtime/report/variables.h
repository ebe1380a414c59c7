/* The variables of a solution, as tables for a terminal. */
#ifndef ECHELON_REPORT_VARIABLES_H
#define ECHELON_REPORT_VARIABLES_H

#include "runtime/render/page.h"
#include "runtime/session/results.h"

typedef struct {
    size_t width; /* of the terminal */
    bool all;     /* nothing is cut short */
} Layout;

/* The non-zero values, player by player. Each table opens with a blank line. */
void variables_render(Page *page, const Results *results, Layout layout);

#endif
