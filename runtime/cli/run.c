#include "runtime/cli/run.h"

#include "lang/base/output.h"
#include "runtime/cli/fatal.h"
#include "runtime/cli/help.h"
#include "runtime/cli/process.h"
#include "runtime/render/diagnostics.h"
#include "runtime/report/solve_json.h"

#include <math.h>
#include <sys/stat.h>

const Subcommand *const SUBCOMMANDS[] = {&SOLVE_SUBCOMMAND,
                                         &COMPILE_SUBCOMMAND,
                                         &CHECK_SUBCOMMAND,
                                         &EXPLAIN_SUBCOMMAND,
                                         &SWEEP_SUBCOMMAND,
                                         &PARETO_SUBCOMMAND,
                                         &VSS_SUBCOMMAND,
                                         &TEMPLATE_SUBCOMMAND,
                                         &EXAMPLES_SUBCOMMAND,
                                         &SHELL_SUBCOMMAND,
                                         NULL};

ExitCode exit_code_of(Status status) {
    static const ExitCode CODES[] = {
        [STATUS_UNKNOWN] = EXIT_CODE_UNKNOWN,       [STATUS_OPTIMAL] = EXIT_CODE_SUCCESS,
        [STATUS_LOCAL] = EXIT_CODE_SUCCESS,         [STATUS_FEASIBLE] = EXIT_CODE_FEASIBLE,
        [STATUS_INFEASIBLE] = EXIT_CODE_INFEASIBLE, [STATUS_UNBOUNDED] = EXIT_CODE_UNBOUNDED,
        [STATUS_ERROR] = EXIT_CODE_ERROR,
    };
    return CODES[status];
}

static void print_model_output(void *context, const char *bytes, size_t length) {
    Run *run = context;
    if (run->options.json || run->options.output_path)
        text_append_bytes(&run->output, bytes, length);
    if (!run->options.json)
        console_write(&run->console, bytes, length);
}

static void print_on_error_stream(void *context, const char *bytes, size_t length) {
    Run *run = context;
    console_write_error(&run->console, bytes, length);
}

Session *run_new_session(Run *run, bool pretend) {
    return session_new(&(SessionSetup){.library = text_string(&run->library),
                                       .solving = run->options.solving,
                                       .pool = run->options.pool,
                                       .printer = {print_model_output, print_on_error_stream, run},
                                       .pretend = pretend,
                                       .diagnostics = &run->diagnostics});
}

bool run_load(Run *run, Session *session) {
    bool loaded = session_load(session, &run->options.inputs);
    /* Until now there was nothing to lose, and Ctrl-C had to end a wait for standard input. */
    session->watch.interrupted = run->watch.interrupted = process_catch_interrupts();
    return loaded;
}

static bool is_among_data(const Inputs *inputs, const char *path) {
    for (size_t i = 0; i < inputs->data.count; i++)
        if (output_would_replace(path, inputs->data.items[i]))
            return true;
    return inputs->json_data && output_would_replace(path, inputs->json_data);
}

bool run_check_output_path(Run *run) {
    const char *path = run->options.output_path;
    if (path && is_among_data(&run->options.inputs, path)) {
        diagnostic_hint(
            diagnostics_error(&run->diagnostics, NOWHERE, "%s holds the data, which writing it would destroy", path),
            "give -o another name");
        return false;
    }
    /* The reader of a named pipe would take the end of a trial for the end of the output. */
    struct stat status;
    if (!path || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)))
        return true;
    Output *trial = output_open(path, NOWHERE, &run->diagnostics);
    if (trial)
        output_discard(trial);
    return trial != NULL;
}

Page run_new_page(const Run *run) {
    return (Page){.colour = run->console.output_colour};
}

void run_print_page(Run *run, Page *page) {
    char last = run->console.last_byte;
    if (last)
        console_write(&run->console, "\n\n", last == '\n' ? 1 : 2);
    console_write(&run->console, page->text.items, page->text.count);
    text_free(&page->text);
}

void run_close_document(Run *run, Json *json) {
    document_add_messages(json, &run->diagnostics, text_string(&run->output));
    json_close_object(json);
}

void run_print_document(Run *run, Json *json) {
    run_close_document(run, json);
    console_write(&run->console, json->text.items, json->text.count);
    text_free(&json->text);
}

static void print_model_document(Run *run, const char *status, const Model *model, const char *class) {
    Json json = {0};
    json_open_object(&json, NULL);
    json_string(&json, "status", status);
    if (model) {
        json_string(&json, "class", class);
        document_add_size(&json, model_size(model));
    }
    run_print_document(run, &json);
}

static ExitCode conclude(Run *run, const Session *session, bool done, const Model *model, const char *class,
                         const char *summary) {
    Status status = session_status(session);
    if (!done && status != STATUS_ERROR)
        diagnostics_warning(&run->diagnostics, NOWHERE, "%s before the model was complete", watch_reason(&run->watch));
    if (run->options.json) {
        print_model_document(run, done ? "ok" : status_text(status), model, class);
    } else if (done && !run->options.quiet) {
        Page page = run_new_page(run);
        page_append(&page, STYLE_PLAIN, summary);
        page_end_line(&page);
        run_print_page(run, &page);
    }
    return done ? EXIT_CODE_SUCCESS : exit_code_of(status);
}

ExitCode run_conclude(Run *run, const Session *session, const Model *model, const char *class, const char *summary) {
    return conclude(run, session, model != NULL, model, class, summary);
}

ExitCode run_conclude_work(Run *run, const Session *session, bool done, const char *summary) {
    return conclude(run, session, done, NULL, NULL, summary);
}

static void prepare(Run *run, Cluster *cluster) {
    Options *options = &run->options;
    if (isfinite(options->time_limit))
        run->watch.deadline = run->console.started + options->time_limit;
    if (!options->quiet && !options->verbose && console_can_show_progress()) {
        run->console.has_time_limit = isfinite(options->time_limit);
        run->watch.show = console_show_progress;
        run->watch.context = &run->console;
    }
    options->solving.watch = &run->watch;
    run->log = (Log){print_on_error_stream, run};
    options->solving.log = options->verbose ? &run->log : NULL;
    options->pool.cluster = cluster;
    if (options->subcommand->groups & GROUP_SOLVER)
        memory_keep_freed();
    process_append_library(&run->library);
}

static ExitCode run_subcommand(Run *run, Cluster *cluster) {
    if (run->options.end_with_parent)
        process_end_with_parent();
    prepare(run, cluster);
    fatal_errors_prepare(run->options.json);
    return run->options.subcommand->run(run);
}

static ExitCode print_information(Run *run) {
    const Options *options = &run->options;
    Page page = run_new_page(run);
    if (options->help)
        help_render(&page, options->subcommand_is_named ? options->subcommand : NULL);
    else
        text_append(&page.text, "echelon " PACKAGE_VERSION "\n");
    run_print_page(run, &page);
    return EXIT_CODE_SUCCESS;
}

static ExitCode dispatch(Run *run, Cluster *cluster, const char *const *words, size_t count) {
    bool understood = count > 0 && options_parse(&run->options, words, count, &run->diagnostics);
    run->console = console_open(run->options.colour);
    if (understood)
        return run->options.help || run->options.version ? print_information(run) : run_subcommand(run, cluster);
    if (count == 0) {
        Page page = {.colour = run->console.error_colour};
        help_render(&page, NULL);
        console_write_error(&run->console, page.text.items, page.text.count);
        text_free(&page.text);
    }
    return EXIT_CODE_USAGE;
}

void run_print_diagnostics(Run *run, const Diagnostics *diagnostics) {
    Page page = {.colour = run->console.error_colour};
    messages_render(&page, diagnostics, !run->options.quiet);
    console_write_error(&run->console, page.text.items, page.text.count);
    text_free(&page.text);
}

void run_print_messages(Run *run) {
    run_print_diagnostics(run, &run->diagnostics);
}

static ExitCode lead(Run *run, Cluster *cluster, const char *const *words, size_t count) {
    ExitCode code = dispatch(run, cluster, words, count);
    int failure = console_flush(&run->console);
    if (failure != 0) {
        diagnostics_error(&run->diagnostics, NOWHERE, "cannot write to standard output: %s", strerror(failure));
        code = EXIT_CODE_ERROR;
    }
    run_print_messages(run);
    return code;
}

static void ignore_output(void *context, const char *bytes, size_t length) {
    (void)context;
    (void)bytes;
    (void)length;
}

/* A rank other than 0 does nothing until there are tasks. It leaves all output, messages and files to rank 0. */
static ExitCode assist(Run *run, Cluster *cluster, const char *const *words, size_t count) {
    Text job_header = cluster_await(cluster).text;
    Options *options = &run->options;
    if (job_header.count > 0 && options_parse(options, words, count, &run->diagnostics) &&
        options->subcommand->assist) {
        run->console = console_open(COLOUR_NEVER);
        options->quiet = true;
        prepare(run, cluster);
        Session *session = run_new_session(run, true);
        session->setup.printer = (Printer){ignore_output, ignore_output, NULL};
        if (run_load(run, session))
            options->subcommand->assist(run, session, bytes_of(&job_header));
        session_free(session);
    }
    text_free(&job_header);
    return EXIT_CODE_SUCCESS;
}

ExitCode run_command(const char *const *words, size_t count) {
    Run run = {0};
    Cluster *cluster = cluster_join();
    ExitCode code = (cluster && cluster_rank(cluster) > 0 ? assist : lead)(&run, cluster, words, count);
    cluster_free(cluster);
    text_free(&run.output);
    text_free(&run.library);
    diagnostics_free(&run.diagnostics);
    options_free(&run.options);
    return code;
}
