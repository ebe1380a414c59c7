/* Draws a plot. */
#ifndef ECHELON_RENDER_SVG_H
#define ECHELON_RENDER_SVG_H

#include "runtime/render/plot.h"

/* Appends one <svg> element. Its styles reach nothing outside it. */
void svg_append_plot(Text *out, const Plot *plot);
/* The same for a phone: one panel wide. */
void svg_append_narrow_plot(Text *out, const Plot *plot);
/* Appends text so that it stays text in XML or HTML, in an attribute too. What XML forbids becomes U+FFFD. */
void markup_append(Text *out, const char *text);

#endif
