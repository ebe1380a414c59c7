#include "runtime/report/html.h"

#include "runtime/render/svg.h"
#include "runtime/report/formulas.h"

#include <math.h>

enum { MOST_ROWS = 1000, MOST_ROWS_WITH_ZEROS = 50 };

/* A smaller number is rounding noise, and is shown as 0. */
static const double NEGLIGIBLE = 1e-12;

static void add_element(Page *page, const char *tag, const char *text) {
    text_printf(&page->text, "<%s>", tag);
    markup_append(&page->text, text);
    text_printf(&page->text, "</%s>\n", tag);
}

/* The policy forbids the page to fetch anything. */
Page html_begin(const char *title, const char *subtitle) {
    Page page = {.markup = true};
    text_append(&page.text, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                            "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n");
    add_element(&page, "title", title);
    text_printf(&page.text, "<style>\n%s\n%s</style>\n</head>\n<body>\n<header>\n", FORMULAS_CSS, REPORT_CSS);
    add_element(&page, "p", subtitle);
    add_element(&page, "h1", title);
    text_append(&page.text, "</header>\n<main>\n");
    return page;
}

void html_end(Page *page) {
    text_printf(&page->text, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", REPORT_JS);
}

void html_add_heading(Page *page, const char *heading) {
    add_element(page, "h2", heading);
}

/* A wide plot that shrank to fit a phone could not be read, so the style sheet has two to choose from. */
void html_add_plot(Page *page, Plot plot) {
    if (plot.panels.count > 0) {
        text_append(&page->text, "<figure class=\"wide\">\n");
        svg_append_plot(&page->text, &plot);
        text_append(&page->text, "</figure>\n<figure class=\"narrow\">\n");
        svg_append_narrow_plot(&page->text, &plot);
        text_append(&page->text, "</figure>\n");
    }
    plot_free(&plot);
}

static void add_cell(Text *out, Scalar cell) {
    text_append(out, cell.symbol ? "<td>" : "<td class=\"number\">");
    if (cell.symbol)
        markup_append(out, cell.symbol);
    else if (isinf(cell.number))
        text_append(out, cell.number > 0 ? "&#8734;" : "-&#8734;");
    else if (!isnan(cell.number))
        text_printf(out, "%.10g", fabs(cell.number) < NEGLIGIBLE ? 0 : cell.number);
    text_append(out, "</td>");
}

static void add_headings(Text *out, const Listing *listing) {
    text_append(out, "<thead><tr>");
    for (size_t i = 0; i < listing->headings.count; i++) {
        text_append(out, listing->cells.items[i].symbol ? "<th>" : "<th class=\"number\">");
        markup_append(out, listing->headings.items[i]);
        text_append(out, "</th>");
    }
    text_append(out, "</tr></thead>\n");
}

/* Returns how many it added. */
static size_t add_rows(Text *out, const Listing *listing, size_t most, bool without_zeros) {
    size_t width = listing->headings.count, added = 0;
    for (size_t first = 0; first < listing->cells.count && added < most; first += width) {
        if (without_zeros && listing->cells.items[first + width - 1].number == 0)
            continue;
        text_append(out, "<tr>");
        for (size_t i = 0; i < width; i++)
            add_cell(out, listing->cells.items[first + i]);
        text_append(out, "</tr>\n");
        added++;
    }
    return added;
}

void html_add_listing(Page *page, const Listing *listing, Layout layout) {
    size_t rows = listing_count_rows(listing);
    if (rows == 0)
        return;
    bool without_zeros =
        !layout.all && rows > MOST_ROWS_WITH_ZEROS && strcmp(VECTOR_LAST(listing->headings), "value") == 0;
    text_append(&page->text, "<section class=\"listing\">\n");
    add_element(page, "h3", listing->name);
    text_append(&page->text, "<div class=\"scroll\"><table>\n");
    add_headings(&page->text, listing);
    size_t shown = add_rows(&page->text, listing, layout.all ? rows : MOST_ROWS, without_zeros);
    text_append(&page->text, "</table></div>\n");
    if (shown < rows)
        page_printf(page, STYLE_FAINT, "%s%zu of %zu rows%s; --all shows every one.",
                    shown == MOST_ROWS ? "The first " : "", shown, rows, without_zeros ? ", without zeros" : "");
    page_end_line(page);
    text_append(&page->text, "</section>\n");
}

void html_add_verbatim(Page *page, const char *heading, const char *text) {
    if (*text) {
        html_add_heading(page, heading);
        add_element(page, "pre", text);
    }
}
