/* Diagnostics as people read them: the place, the message, and the source line with the place underlined. */
#ifndef ECHELON_RENDER_DIAGNOSTICS_H
#define ECHELON_RENDER_DIAGNOSTICS_H

#include "lang/base/diagnostics.h"
#include "runtime/render/page.h"

const char *severity_text(Severity severity);
/* All of them, but notes only if `with_notes`. */
void messages_render(Page *page, const Diagnostics *diagnostics, bool with_notes);

#endif
