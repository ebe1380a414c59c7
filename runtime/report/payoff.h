/* The pay-off table and the satisfactions of a compromise. Both add nothing after any other solve. */
#ifndef ECHELON_REPORT_PAYOFF_H
#define ECHELON_REPORT_PAYOFF_H

#include "runtime/render/json.h"
#include "runtime/render/page.h"
#include "runtime/session/results.h"

/* Opens with a blank line. */
void payoff_render(Page *page, const Results *results);
void payoff_add_to_document(Json *json, const Results *results);

#endif
