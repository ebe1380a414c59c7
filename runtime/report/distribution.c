#include "runtime/report/distribution.h"

#include "compiler/model/functions.h"
#include "runtime/render/grid.h"

#include <math.h>

enum {
    MOST_LISTED = 12,
    BINS = 10,
    BAR_WIDTH = 24,
    LONGEST_QUOTE = 40,
    DIGITS = 7,
    PROBABILITY_DIGITS = 4,
    INDENT = 2
};

/* A value or a relative spread below this is rounding noise. */
static const double NEGLIGIBLE = 1e-9;

/* Quotes the expression if that is short. */
static void render_heading(Page *page, const Results *results, const Sources *sources) {
    Span span = results->scenarios.shown;
    Position position = sources_locate(sources, span.start);
    Text quote = {0};
    sources_quote(sources, span, &quote);
    page_end_line(page);
    if (quote.count <= LONGEST_QUOTE)
        page_printf(page, STYLE_STRONG, "Distribution of %s", text_string(&quote));
    else if (results->scenarios.is_whole)
        page_append(page, STYLE_STRONG, "Distribution of the objective");
    else
        page_printf(page, STYLE_STRONG, "Distribution of the expression at line %u, column %u", position.line,
                    position.column);
    page_end_line(page);
    page_end_line(page);
    text_free(&quote);
}

static void fill_list(Grid *grid, const Results *results, Samples samples) {
    Text name = {0};
    grid_add(grid, STYLE_STRONG, ALIGN_LEFT, "scenario");
    grid_add(grid, STYLE_FAINT, ALIGN_RIGHT, "probability");
    grid_add(grid, STYLE_PLAIN, ALIGN_RIGHT, "value");
    for (size_t i = 0; i < samples.count; i++) {
        name.count = 0;
        events_append_outcomes(results->events, results->symbols, results->scenarios.spread.events.items[i], &name);
        grid_end_row(grid);
        grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, text_string(&name));
        grid_add_number(grid, STYLE_FAINT, samples.items[i].probability, PROBABILITY_DIGITS);
        grid_add_number(grid, STYLE_PLAIN, samples.items[i].value, DIGITS);
    }
    text_free(&name);
}

static void add_bar(Grid *grid, double share) {
    char bar[BAR_WIDTH + 1] = {0};
    memset(bar, '#', (size_t)lround(share * BAR_WIDTH));
    grid_add(grid, STYLE_REMARK, ALIGN_LEFT, bar);
}

static void fill_histogram(Grid *grid, Samples samples, double lowest, double highest) {
    double chances[BINS] = {0}, most = 0, step = (highest - lowest) / BINS;
    for (size_t i = 0; i < samples.count; i++) {
        size_t bin = (size_t)fmin(BINS - 1, (samples.items[i].value - lowest) / step);
        chances[bin] += samples.items[i].probability;
        most = fmax(most, chances[bin]);
    }
    grid_add(grid, STYLE_STRONG, ALIGN_RIGHT, "from");
    grid_add(grid, STYLE_STRONG, ALIGN_RIGHT, "to");
    grid_add(grid, STYLE_FAINT, ALIGN_RIGHT, "probability");
    for (int bin = 0; bin < BINS; bin++) {
        grid_end_row(grid);
        grid_add_number(grid, STYLE_PLAIN, lowest + bin * step, DIGITS);
        grid_add_number(grid, STYLE_PLAIN, lowest + (bin + 1) * step, DIGITS);
        grid_add_number(grid, STYLE_FAINT, chances[bin], PROBABILITY_DIGITS);
        add_bar(grid, chances[bin] / most);
    }
}

Samples distribution_samples(const Results *results) {
    const ResultTable *spread = &results->scenarios.spread;
    Samples samples = {0};
    for (size_t i = 0; i < spread->values.count; i++) {
        double value = fabs(spread->values.items[i]) < NEGLIGIBLE ? 0 : spread->values.items[i];
        VECTOR_PUSH(samples, (Sample){value, events_probability(results->events, spread->events.items[i])});
    }
    return samples;
}

static void render_samples(Page *page, const Results *results, Layout layout) {
    Samples samples = distribution_samples(results);
    Grid grid = {0};
    if (layout.all || samples.count <= MOST_LISTED)
        fill_list(&grid, results, samples);
    double lowest = samples_measure(samples, FUNCTION_MIN, 0), highest = samples_measure(samples, FUNCTION_MAX, 0);
    bool varies = highest - lowest > NEGLIGIBLE * fmax(1, fabs(highest));
    if (grid.cells.count == 0 && varies)
        fill_histogram(&grid, samples, lowest, highest);
    grid_render(&grid, page, INDENT);
    if (grid.cells.count > 0)
        page_end_line(page);
    page_printf(page, STYLE_PLAIN, "%*smean %.7g, standard deviation %.7g, from %.7g to %.7g", INDENT, "",
                samples_mean(samples), varies ? sqrt(samples_measure(samples, FUNCTION_VARIANCE, 0)) : 0, lowest,
                highest);
    page_end_line(page);
    grid_free(&grid);
    VECTOR_FREE(samples);
}

static void render_mean_only(Page *page, const Results *results) {
    Text limit = {0};
    count_append(&limit, SPREAD_LIMIT, "scenario");
    page_end_line(page);
    page_printf(page, STYLE_FAINT, "The objective depends on more than %s, so %s.", text_string(&limit),
                results->scenarios.is_whole ? "only its mean is shown" : "its distribution is not shown");
    page_end_line(page);
    text_free(&limit);
}

void distribution_render(Page *page, const Results *results, const Sources *sources, Layout layout) {
    if (results->scenarios.spread.values.count > 1) {
        render_heading(page, results, sources);
        render_samples(page, results, layout);
    } else if (results->scenarios.too_many) {
        render_mean_only(page, results);
    }
}
