/* A solution as JSON tables of typed columns. Names such as `x[7]` cannot be taken apart quickly, nor exactly. */
#ifndef ECHELON_REPORT_COLUMNS_H
#define ECHELON_REPORT_COLUMNS_H

#include "runtime/render/json.h"
#include "runtime/session/results.h"

/* Adds "tables", if there is a solution. */
void columns_add_to_document(Json *json, const Results *results, Session *session);

#endif
