/* What each kind of results puts on a web page. */
#ifndef ECHELON_REPORT_WEB_PAGE_H
#define ECHELON_REPORT_WEB_PAGE_H

#include "runtime/report/pareto.h"
#include "runtime/studies/sweep.h"
#include "runtime/studies/vss.h"

void compose_results(Page *page, const Results *results, const Session *session, Layout layout);
void compose_frontier(Page *page, const FrontierResults *results, const Session *session, Layout layout);
void compose_sweep(Page *page, const Sweep *sweep, Layout layout);
void compose_vss(Page *page, const ValueStudy *study);

#endif
