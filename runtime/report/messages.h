/* Diagnostics as people read them: the place, the message, and the source line with the place underlined. */
#ifndef ECHELON_REPORT_MESSAGES_H
#define ECHELON_REPORT_MESSAGES_H

#include "lang/base/diagnostics.h"
#include "runtime/report/style.h"

const char *severity_text(Severity severity);
/* All of them, but notes only if `with_notes`. */
void messages_render(Page *page, const Diagnostics *diagnostics, bool with_notes);

#endif
