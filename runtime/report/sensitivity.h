/* The sensitivity report, laid out like that of Excel's Solver. Each form adds nothing if there is no report. */
#ifndef ECHELON_REPORT_SENSITIVITY_H
#define ECHELON_REPORT_SENSITIVITY_H

#include "runtime/render/json.h"
#include "runtime/report/variables.h"
#include "runtime/tables/listing.h"

/* Opens with a blank line. */
void sensitivity_render(Page *page, const Sensitivity *sensitivity, Layout layout);
void sensitivity_add_to_document(Json *json, const Sensitivity *sensitivity);
/* Adds a list for each figure of some rows of the model, or of some columns. */
void sensitivity_add_columns(Json *json, const Sensitivity *sensitivity, bool of_rows, const Indices *lines);
void sensitivity_tabulate(Listings *listings, const Sensitivity *sensitivity);

#endif
