/* A sweep, for a terminal and as JSON. */
#ifndef ECHELON_REPORT_SWEEP_H
#define ECHELON_REPORT_SWEEP_H

#include "runtime/render/json.h"
#include "runtime/report/variables.h"
#include "runtime/studies/sweep.h"

/* A PointDescriber: the JSON document of a solve, with "parameters" and "shown". */
Text sweep_describe_point(const Sweep *sweep, size_t point, Session *session, const char *output);
void sweep_add_to_document(Json *json, const Sweep *sweep, Status status);
void sweep_render(Page *page, const Sweep *sweep, Layout layout);
/* The report's first line. */
void sweep_render_status(Page *page, const Sweep *sweep);

#endif
