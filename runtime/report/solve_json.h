/* The parts of the command's JSON documents. Each adds keys to the object that is open. */
#ifndef ECHELON_REPORT_SOLVE_JSON_H
#define ECHELON_REPORT_SOLVE_JSON_H

#include "runtime/render/json.h"
#include "runtime/session/results.h"

void document_add_results(Json *json, const Results *results);
/* The same, without the variables, the duals and the sensitivity. */
void document_add_summary(Json *json, const Results *results);
void document_add_size(Json *json, ModelSize size);
void document_add_seconds(Json *json, const Results *results);
/* The diagnostics, and the text that display and printf wrote. */
void document_add_messages(Json *json, const Diagnostics *diagnostics, const char *output);

#endif
