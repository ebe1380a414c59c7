/* The typeset model, as a section of a web page. */
#ifndef ECHELON_REPORT_FORMULAS_H
#define ECHELON_REPORT_FORMULAS_H

#include "runtime/render/page.h"
#include "runtime/session/session.h"

extern const char FORMULAS_CSS[];

/* Adds nothing if the model was never loaded. */
void formulas_add(Page *page, const Session *session);

#endif
