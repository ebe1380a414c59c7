/* The report of `echelon vss`. */
#ifndef ECHELON_REPORT_VSS_H
#define ECHELON_REPORT_VSS_H

#include "runtime/render/json.h"
#include "runtime/render/page.h"
#include "runtime/studies/vss.h"

void vss_render(Page *page, const ValueStudy *study);
/* Adds keys to the object that is open. The status is that of the run. */
void vss_add_keys(Json *json, const ValueStudy *study, Status status);

#endif
