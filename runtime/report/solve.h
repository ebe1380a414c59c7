/* The report of a solve, for a person to read. */
#ifndef ECHELON_REPORT_SOLVE_H
#define ECHELON_REPORT_SOLVE_H

#include "runtime/report/variables.h"

void terminal_render(Page *page, const Results *results, const Sources *sources, Layout layout);
/* What comes before the variables, and the line that comes last. */
void terminal_render_summary(Page *page, const Results *results, const Sources *sources, Layout layout);
void terminal_render_effort(Page *page, const Results *results);
/* The status, and the objectives or the conflict. */
void terminal_render_brief(Page *page, const Results *results, const Sources *sources, Layout layout);
/* The report's first line. */
void terminal_render_status(Page *page, const Results *results);
/* Appends "5 rows, 6 columns (2 integer), 12 non-zeros". */
void size_append(Text *out, ModelSize size);
/* What `--gap` limits. */
double relative_gap(double objective, double bound);

#endif
