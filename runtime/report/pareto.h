/* A frontier in the modeller's names, for a terminal and as JSON. */
#ifndef ECHELON_REPORT_PARETO_H
#define ECHELON_REPORT_PARETO_H

#include "runtime/render/json.h"
#include "runtime/report/variables.h"
#include "runtime/studies/pareto.h"

/* Valid while the session and the frontier are. */
typedef struct {
    const Frontier *frontier;
    Results outcome; /* of the frontier as a whole; its conflict is all there is to show without any point */
    VECTOR(Results) points;
} FrontierResults;

/* The frontier is that of the model that the session last generated. */
FrontierResults frontier_results_collect(Session *session, const Frontier *frontier);
void frontier_results_free(FrontierResults *results);

void frontier_render(Page *page, const FrontierResults *results, const Sources *sources, Layout layout);
/* The report's first line. */
void frontier_render_status(Page *page, const FrontierResults *results);
/* Its last line. */
void frontier_render_effort(Page *page, const FrontierResults *results);
void frontier_add_to_document(Json *json, const FrontierResults *results);

#endif
