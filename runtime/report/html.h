/* The parts of a web page that needs no other file. Each takes a Page of markup. */
#ifndef ECHELON_REPORT_HTML_H
#define ECHELON_REPORT_HTML_H

#include "runtime/render/plot.h"
#include "runtime/report/variables.h"
#include "runtime/tables/listing.h"

/* report.css and report.js, which the build embeds. */
extern const char REPORT_CSS[], REPORT_JS[];

Page html_begin(const char *title, const char *subtitle);
void html_end(Page *page);

void html_add_heading(Page *page, const char *heading);
/* Adds nothing for a plot without a panel. It frees the plot. */
void html_add_plot(Page *page, Plot plot);
/* A table that the reader can sort. */
void html_add_listing(Page *page, const Listing *listing, Layout layout);
/* Adds nothing for an empty text. */
void html_add_verbatim(Page *page, const char *heading, const char *text);

#endif
