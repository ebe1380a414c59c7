/* The plots of scenarios and of fuzzy numbers. One with nothing to show has no panel. The caller frees each. */
#ifndef ECHELON_REPORT_UNCERTAIN_CHARTS_H
#define ECHELON_REPORT_UNCERTAIN_CHARTS_H

#include "runtime/render/plot.h"
#include "runtime/session/results.h"
#include "runtime/studies/vss.h"

/* The objective in each scenario, if they are few, and its distribution function. */
Plot chart_spread(const Results *results);
Plot chart_worth(const ValueStudy *study);
/* A panel for each of the first few fuzzy numbers of a model as written. */
Plot chart_fuzzy_numbers(const Model *model);

#endif
