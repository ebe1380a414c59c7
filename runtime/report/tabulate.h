/* Results as tables. A workbook takes several, and a CSV file, for which `single` is true, takes one. */
#ifndef ECHELON_REPORT_TABULATE_H
#define ECHELON_REPORT_TABULATE_H

#include "runtime/report/pareto.h"
#include "runtime/studies/sweep.h"
#include "runtime/studies/vss.h"

void tabulate_results(Listings *listings, const Results *results, bool single);
void tabulate_frontier(Listings *listings, const FrontierResults *results, bool single);
/* In a sweep's worker: the variables' tables in wire format, for tabulate_sweep. */
Text tabulate_sweep_point(Session *session);
void tabulate_sweep(Listings *listings, const Sweep *sweep, Status status, bool single);
void tabulate_worth(Listings *listings, const ValueStudy *study, bool single);

#endif
