#include "runtime/report/uncertain_charts.h"

#include "compiler/model/names.h"
#include "compiler/model/uncertainty.h"
#include "runtime/report/distribution.h"

#include <math.h>

enum { MOST_BARS = 8, MOST_FUZZY_PANELS = 8, CUTS = 4 };

static void add_level(Plot *plot, Panel *panel, Drawing mark, size_t colour, double from, double to, double height) {
    Series *series = plot_add_series(plot, panel, mark, colour);
    plot_add_spot(plot, series, from, height);
    plot_add_spot(plot, series, to, height);
}

static void add_bars(Plot *plot, const Results *results, const char *name, double mean) {
    const ResultTable *spread = &results->scenarios.spread;
    Panel *panel = plot_add_panel(plot, "scenario", name);
    Series *bars = plot_add_series(plot, panel, DRAW_BARS, 0);
    Text outcomes = {0};
    for (size_t i = 0; i < spread->values.count; i++, outcomes.count = 0) {
        events_append_outcomes(results->events, results->symbols, spread->events.items[i], &outcomes);
        plot_add_category(plot, panel, text_string(&outcomes));
        plot_add_spot(plot, bars, (double)i, spread->values.items[i]);
    }
    add_level(plot, panel, DRAW_DASHES, 1, -0.5, (double)spread->values.count - 0.5, mean);
    text_free(&outcomes);
}

static int compare_samples(const void *first, const void *second) {
    double left = ((const Sample *)first)->value, right = ((const Sample *)second)->value;
    return (left > right) - (left < right);
}

static void add_staircase(Plot *plot, Samples samples, const char *name, double mean) {
    Panel *panel = plot_add_panel(plot, name, "probability of this or less");
    Series *stairs = plot_add_series(plot, panel, DRAW_LINE, 0), *middle = plot_add_series(plot, panel, DRAW_DASHES, 1);
    qsort(samples.items, samples.count, sizeof(Sample), compare_samples);
    double total = 0;
    for (size_t i = 0; i < samples.count; i++) {
        plot_add_spot(plot, stairs, samples.items[i].value, total);
        total += samples.items[i].probability;
        plot_add_spot(plot, stairs, samples.items[i].value, total);
    }
    plot_add_spot(plot, middle, mean, 0);
    plot_add_spot(plot, middle, mean, 1);
}

Plot chart_spread(const Results *results) {
    const ScenarioResults *scenarios = &results->scenarios;
    if (scenarios->spread.values.count < 2)
        return (Plot){0};
    Plot plot = plot_new(scenarios->is_whole ? "The objective over the scenarios" : "What the objective measures");
    const char *name = scenarios->is_whole ? "objective" : "value";
    Samples samples = distribution_samples(results);
    double mean = samples_mean(samples);
    if (samples.count <= MOST_BARS)
        add_bars(&plot, results, name, mean);
    add_staircase(&plot, samples, name, mean);
    plot_add_legend(&plot, DRAW_DASHES, 1, "mean");
    VECTOR_FREE(samples);
    return plot;
}

Plot chart_worth(const ValueStudy *study) {
    static const char *const NAMES[] = {"EEV", "RP", "WS"};
    const Figure figures[] = {study->eev, study->rp, study->ws};
    if (isnan(study->rp.value))
        return (Plot){0};
    Plot plot = plot_new("From the mean data to a perfect forecast");
    Panel *panel = plot_add_panel(&plot, "plan", "expected objective");
    add_level(&plot, panel, DRAW_THREAD, PLOT_INK, -0.5, 2.5, study->rp.value);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        plot_add_category(&plot, panel, NAMES[i]);
        if (i != 1 && !isnan(i == 0 ? study->vss : study->evpi)) {
            Series *gap = plot_add_series(&plot, panel, DRAW_BAND, i);
            plot_add_spot(&plot, gap, (double)i, study->rp.value);
            plot_add_spot(&plot, gap, (double)i, figures[i].value);
            plot_add_legend(&plot, DRAW_BAND, i, i == 0 ? "VSS" : "EVPI");
        }
        Drawing mark = figures[i].status == STATUS_OPTIMAL ? DRAW_TARGET : DRAW_RINGS;
        plot_add_spot(&plot, plot_add_series(&plot, panel, mark, PLOT_INK), (double)i, figures[i].value);
    }
    return plot;
}

static void add_fuzzy_number(Plot *plot, const Model *model, const Uncertain *member) {
    const double *points = member->points;
    Text name = {0};
    Panel *panel =
        plot_add_panel(plot, name_of(model, model->columns.items[member->column].origin, &name), "membership");
    Series *shape = plot_add_series(plot, panel, DRAW_POLYGON, 0);
    for (size_t i = 0; i < COUNT_OF(member->points); i++)
        plot_add_spot(plot, shape, points[i], i == 1 || i == 2);
    for (int cut = 1; cut < CUTS; cut++) {
        double level = (double)cut / CUTS;
        add_level(plot, panel, DRAW_DASHES, 0, points[0] + level * (points[1] - points[0]),
                  points[3] - level * (points[3] - points[2]), level);
    }
    double centre = uncertain_centre(model, member), width = uncertain_width(model, member);
    add_level(plot, panel, DRAW_BAND, 1, centre - width, centre + width, 0);
    plot_add_spot(plot, plot_add_series(plot, panel, DRAW_TARGET, PLOT_INK), centre, 0);
    text_free(&name);
}

Plot chart_fuzzy_numbers(const Model *model) {
    Plot plot = plot_new("Fuzzy numbers");
    size_t count = 0;
    for (size_t i = 0; i < model->uncertain.count; i++)
        if (uncertain_is_fuzzy(model, &model->uncertain.items[i]) && count++ < MOST_FUZZY_PANELS)
            add_fuzzy_number(&plot, model, &model->uncertain.items[i]);
    if (count > MOST_FUZZY_PANELS)
        plot.title = "The first of the fuzzy numbers";
    plot_add_legend(&plot, DRAW_DASHES, 0, "cuts at 0.25, 0.5 and 0.75");
    plot_add_legend(&plot, DRAW_BAND, 1, "expected interval");
    plot_add_legend(&plot, DRAW_TARGET, PLOT_INK, "expected value");
    return plot;
}
