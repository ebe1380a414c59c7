#include "runtime/report/web_page.h"

#include "runtime/report/charts.h"
#include "runtime/report/distribution.h"
#include "runtime/report/feasible_region.h"
#include "runtime/report/html.h"
#include "runtime/report/sensitivity.h"
#include "runtime/report/solve.h"
#include "runtime/report/sweep.h"
#include "runtime/report/tabulate.h"
#include "runtime/report/uncertain_charts.h"
#include "runtime/report/vss.h"

/* Variables without subscripts share one table. */
static void add_scalars(Page *page, const Listings *listings, Layout layout) {
    Listings gathered = {0};
    Listing *scalars = listings_add(&gathered, "scalars");
    listing_add_heading(scalars, "variable");
    listing_add_heading(scalars, "value");
    for (size_t i = 1; i < listings->count; i++) {
        if (listings->items[i]->cells.count == 1) {
            listing_add_text(scalars, listings->items[i]->name);
            listing_add(scalars, listings->items[i]->cells.items[0]);
        }
    }
    html_add_listing(page, scalars, layout);
    listings_free(&gathered);
}

/* The first listing is a summary of what the page has said already. This frees them. */
static void add_tables(Page *page, const char *heading, Listings *listings, Layout layout) {
    if (listings->count > 1 && listings->items[1]->cells.count + listings->count > 2) {
        html_add_heading(page, heading);
        text_append(&page->text, "<div class=\"listings\">\n");
        add_scalars(page, listings, layout);
        for (size_t i = 1; i < listings->count; i++)
            if (listings->items[i]->cells.count > 1)
                html_add_listing(page, listings->items[i], layout);
        text_append(&page->text, "</div>\n");
    }
    listings_free(listings);
}

static void add_variables(Page *page, Results results, Layout layout) {
    Listings listings = {0};
    results.sensitivity = (Sensitivity){0};
    tabulate_results(&listings, &results, false);
    add_tables(page, "Variables", &listings, layout);
}

void compose_results(Page *page, const Results *results, const Session *session, Layout layout) {
    const Sources *sources = &session->setup.diagnostics->sources;
    terminal_render_summary(page, results, sources, layout);
    if (!results->solved)
        return;
    terminal_render_effort(page, results);
    html_add_plot(page, feasible_region_chart(session->model, results->solution));
    html_add_plot(page, chart_spread(results));
    distribution_render(page, results, sources, layout);
    add_variables(page, *results, layout);
    if (results->sensitivity.model)
        html_add_heading(page, "Sensitivity");
    sensitivity_render(page, &results->sensitivity, layout);
    html_add_plot(page, chart_fuzzy_numbers(session->model));
}

void compose_frontier(Page *page, const FrontierResults *results, const Session *session, Layout layout) {
    if (results->points.count == 0) {
        compose_results(page, &results->outcome, session, layout);
        return;
    }
    Listings listings = {0};
    frontier_render_status(page, results);
    frontier_render_effort(page, results);
    html_add_plot(page, chart_frontier(results));
    tabulate_frontier(&listings, results, false);
    add_tables(page, "Points", &listings, layout);
    html_add_plot(page, chart_fuzzy_numbers(session->model));
}

void compose_sweep(Page *page, const Sweep *sweep, Layout layout) {
    Listings listings = {0};
    sweep_render_status(page, sweep);
    html_add_plot(page, chart_sweep(sweep));
    tabulate_sweep(&listings, sweep, sweep_status(sweep), false);
    add_tables(page, "Points", &listings, layout);
}

void compose_vss(Page *page, const ValueStudy *study) {
    vss_render(page, study);
    html_add_plot(page, chart_worth(study));
}
