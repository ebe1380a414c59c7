/* The plots of studies. The caller frees each. */
#ifndef ECHELON_REPORT_CHARTS_H
#define ECHELON_REPORT_CHARTS_H

#include "runtime/render/plot.h"
#include "runtime/report/pareto.h"
#include "runtime/studies/sweep.h"

/* A panel for the objective and for each list of shown numbers, over the first parameter, with a line for each
 * combination of the others. */
Plot chart_sweep(const Sweep *sweep);
/* A panel for each pair of objectives. The points have the numbers that the tables give them. */
Plot chart_frontier(const FrontierResults *results);

#endif
