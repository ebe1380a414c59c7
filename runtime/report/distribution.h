/* How the objective is spread over the scenarios, for a terminal. */
#ifndef ECHELON_REPORT_DISTRIBUTION_H
#define ECHELON_REPORT_DISTRIBUTION_H

#include "compiler/model/functions.h"
#include "runtime/report/variables.h"

/* The caller frees them. */
Samples distribution_samples(const Results *results);
void distribution_render(Page *page, const Results *results, const Sources *sources, Layout layout);

#endif
