#include "runtime/cli/publish.h"

#include "lang/base/output.h"
#include "runtime/render/diagnostics.h"
#include "runtime/render/svg.h"
#include "runtime/report/formulas.h"
#include "runtime/report/html.h"

static Text document_of(Run *run, const Forms *forms, const void *results) {
    Json json = {0};
    json_open_object(&json, NULL);
    forms->add_to_document(&json, results);
    run_close_document(run, &json);
    return json.text;
}

static Text picture_of(const Forms *forms, const void *results) {
    Text picture = {0};
    Plot plot = forms->chart(results);
    svg_append_plot(&picture, &plot);
    plot_free(&plot);
    return picture;
}

static Page begin_web_page(const Run *run) {
    const Inputs *inputs = &run->options.inputs;
    Text subtitle = {0};
    text_printf(&subtitle, "echelon %s %s", run->options.subcommand->name, inputs->model);
    for (size_t i = 0; i < inputs->data.count; i++)
        text_printf(&subtitle, " %s", inputs->data.items[i]);
    for (size_t i = 0; i < inputs->overrides.count; i++)
        text_printf(&subtitle, " --set %s", inputs->overrides.items[i]);
    const char *slash = strrchr(inputs->model, '/'), *name = slash ? slash + 1 : inputs->model;
    Page page = html_begin(strcmp(name, "-") == 0 ? "standard input" : name, text_string(&subtitle));
    text_free(&subtitle);
    return page;
}

static Text web_page_of(Run *run, const Session *session, const Forms *forms, const void *results) {
    Page page = begin_web_page(run), messages = {0};
    forms->compose(&page, results, session, (Layout){SIZE_MAX, run->options.all});
    messages_render(&messages, &run->diagnostics, true);
    html_add_verbatim(&page, "Messages", text_string(&messages.text));
    html_add_verbatim(&page, "Output", text_string(&run->output));
    formulas_add(&page, session);
    html_end(&page);
    text_free(&messages.text);
    return page.text;
}

bool publish_file(Run *run, const char *path, const Text *content) {
    Output *output = output_open(path, NOWHERE, &run->diagnostics);
    if (!output)
        return false;
    output_write(output, content->items, content->count);
    return output_commit(output);
}

bool publish_workbook(Run *run, const char *path, const Listings *listings) {
    Text content = {0};
    bool saved = listings_append_workbook(listings, &content, path, NOWHERE, &run->diagnostics) &&
                 publish_file(run, path, &content);
    text_free(&content);
    return saved;
}

static bool publish_csv(Run *run, const char *path, const Listing *listing) {
    Text content = {0};
    listing_append_csv(listing, &content);
    bool saved = publish_file(run, path, &content);
    text_free(&content);
    return saved;
}

static bool save_tables(Run *run, const Forms *forms, const void *results) {
    const char *path = run->options.output_path;
    bool single = path_ends_in(path, ".csv");
    Listings listings = {0};
    forms->tabulate(&listings, results, single);
    bool saved = single ? publish_csv(run, path, listings.items[0]) : publish_workbook(run, path, &listings);
    listings_free(&listings);
    return saved;
}

static bool save_results(Run *run, const Session *session, const Forms *forms, const void *results) {
    bool is_web_page = path_ends_in(run->options.output_path, ".html");
    if (!is_web_page && !run->options.draws && !path_ends_in(run->options.output_path, ".json"))
        return save_tables(run, forms, results);
    Text content = is_web_page          ? web_page_of(run, session, forms, results)
                   : run->options.draws ? picture_of(forms, results)
                                        : document_of(run, forms, results);
    bool saved = publish_file(run, run->options.output_path, &content);
    text_free(&content);
    return saved;
}

static void print_document(Run *run, const Forms *forms, const void *results) {
    Text document = document_of(run, forms, results);
    console_write(&run->console, document.items, document.count);
    text_free(&document);
}

static void print_report(Run *run, const Forms *forms, const void *results) {
    Page page = run_new_page(run);
    forms->render(&page, results, &run->diagnostics.sources, (Layout){run->console.width, run->options.all});
    run_print_page(run, &page);
}

/* Even a quiet run must not let a solution without a proof pass for an optimal one. */
static void print_shortfall(Run *run, const Forms *forms, const void *results, Status status) {
    Page page = {.colour = run->console.error_colour};
    if (exit_code_of(status) != EXIT_CODE_SUCCESS)
        forms->render_status(&page, results);
    console_write_error(&run->console, page.text.items, page.text.count);
    text_free(&page.text);
}

/* A run that was cut off with nothing to show must not cost the results of an earlier one either. */
static void spare_output(Run *run, const Results *outcome) {
    bool is_empty = outcome->status == STATUS_UNKNOWN || outcome->status == STATUS_ERROR;
    if (!is_empty || !(watch_interrupted(&run->watch) || outcome->solution->solver_died))
        return;
    diagnostics_inform(&run->diagnostics, NOWHERE, "the run did not finish, so %s was not written",
                       run->options.output_path);
    run->options.output_path = NULL;
}

ExitCode publish(Run *run, const Session *session, const Forms *forms, const void *results, Results *outcome) {
    /* A model that does not even run must not cost the results of an earlier one. */
    bool has_news = outcome->solved || outcome->status != STATUS_ERROR;
    if (has_news && run->options.output_path)
        spare_output(run, outcome);
    if (has_news && run->options.output_path && !save_results(run, session, forms, results))
        outcome->status = STATUS_ERROR;
    if (run->options.json)
        print_document(run, forms, results);
    else if (has_news && run->options.quiet)
        print_shortfall(run, forms, results, outcome->solution->status);
    else if (has_news)
        print_report(run, forms, results);
    return exit_code_of(outcome->status);
}
