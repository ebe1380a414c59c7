/* echelon shell */
#include "lang/base/encoding.h"
#include "lang/syntax/lexemes.h"
#include "runtime/cli/process.h"
#include "runtime/cli/run.h"
#include "runtime/report/solve.h"
#include "runtime/session/extend.h"
#include "runtime/shell/expand.h"
#include "runtime/shell/input.h"
#include "runtime/shell/split.h"
#include "runtime/shell/topics.h"

#include <math.h>

typedef struct {
    Run *run;
    Session *session;
    Input input;
    bool takes_data, has_quit;
} Shell;

static const char *known_word(const void *context, size_t which) {
    static const char *const OWN[] = {"expand", "help", "quit", "solve_result"};
    const Program *program = context;
    if (which < program->declarations.count)
        return program->declarations.items[which]->name.text;
    which -= program->declarations.count;
    if (which < program->problems.count)
        return program->problems.items[which]->name.text;
    which -= program->problems.count;
    return which < COUNT_OF(OWN) ? OWN[which] : lexeme_keyword(which - COUNT_OF(OWN));
}

static void end_line(Console *console) {
    if (console->last_byte && console->last_byte != '\n')
        console_write(console, "\n", 1);
}

static void print_page(Shell *shell, Page *page) {
    if (page->text.count > 0)
        end_line(&shell->run->console);
    console_write(&shell->run->console, page->text.items, page->text.count);
    text_free(&page->text);
}

/* Each statement has its own time limit, and its own Ctrl-C. */
static void begin_statement(Shell *shell) {
    Run *run = shell->run;
    console_restart_clock(&run->console);
    run->watch.interrupted = process_survive_interrupts();
    if (isfinite(run->options.time_limit))
        run->watch.deadline = run->console.started + run->options.time_limit;
    shell->session->watch = run->watch;
}

static void end_statement(Shell *shell) {
    Run *run = shell->run;
    if (evaluator_stopped(shell->session->evaluator))
        diagnostics_error(&run->diagnostics, NOWHERE, "%s", watch_reason(&run->watch));
    if (watch_interrupted(&run->watch))
        input_discard(&shell->input);
    evaluator_recover(shell->session->evaluator);
    if (prompt_is_terminal(shell->input.prompt))
        end_line(&run->console);
    run_print_messages(run);
    diagnostics_clear(&run->diagnostics);
}

static void report_solve(Shell *shell) {
    Run *run = shell->run;
    Results results = results_collect(shell->session);
    Page page = run_new_page(run);
    terminal_render_brief(&page, &results, &run->diagnostics.sources, (Layout){run->console.width, false});
    print_page(shell, &page);
    results_free(&results);
}

/* A loop of many solves says for itself what it wants to. */
static void run_loaded(Shell *shell) {
    Session *session = shell->session;
    size_t solves = session->solve_count;
    if (session_resume(session) && session->solve_count == solves + 1 && !shell->run->options.quiet)
        report_solve(shell);
}

static void show_help(Shell *shell, const char *topic) {
    Page page = run_new_page(shell->run);
    size_t length = strcspn(topic, " \t;\n");
    if (!topics_render(&page, topic, length))
        diagnostic_hint(
            diagnostics_error(&shell->run->diagnostics, NOWHERE, "there is no help on %.*s", (int)length, topic),
            "help alone lists the statements");
    print_page(shell, &page);
}

static void show_expansion(Shell *shell, const Source *source) {
    Page page = {0};
    expand(shell->session, source, &page.text);
    print_page(shell, &page);
}

static void read_data_file(Shell *shell, const char *argument) {
    bool is_quoted = *argument == '"' || *argument == '\'';
    const char *ends = !is_quoted ? " \t\n;" : *argument == '"' ? "\"\n" : "'\n";
    Text path = {0};
    text_append_bytes(&path, argument + is_quoted, strcspn(argument + is_quoted, ends));
    session_replace_data_from(shell->session, text_string(&path));
    text_free(&path);
}

static bool is_data_statement(const char *text) {
    return begins_with_word(text, "set") || begins_with_word(text, "param") || begins_with_word(text, "scenario");
}

/* As in AMPL, any statement that is not data ends the data. */
static void obey(Shell *shell, const Source *source) {
    const char *text = source->text, *argument = skip_blanks(text + word_length(text));
    bool took_data = shell->takes_data;
    shell->takes_data = (took_data && is_data_statement(text)) || (is_shell_command(text, "data") && *argument == ';');
    if (shell->takes_data)
        session_replace_data(shell->session, (DataSection){source, 0});
    else if (is_shell_command(text, "data"))
        read_data_file(shell, argument);
    else if (is_shell_command(text, "end"))
        shell->has_quit = !took_data;
    else if (is_shell_command(text, "quit") || is_shell_command(text, "exit"))
        shell->has_quit = true;
    else if (is_shell_command(text, "help"))
        show_help(shell, argument);
    else if (is_shell_command(text, "expand"))
        show_expansion(shell, source);
    else if (session_extend(shell->session, source))
        run_loaded(shell);
}

static void converse(Shell *shell) {
    Run *run = shell->run;
    Text statement = {0};
    while (!shell->has_quit && run->console.failure == 0 &&
           input_next(&shell->input, shell->takes_data ? "   data> " : "echelon> ", &statement)) {
        begin_statement(shell);
        if (encoding_normalise(&statement))
            obey(shell, sources_add(&run->diagnostics.sources, "input", text_string(&statement)));
        else
            diagnostics_error(&run->diagnostics, NOWHERE, "this statement is not text");
        end_statement(shell);
    }
    text_free(&statement);
}

static void greet(Shell *shell) {
    Page page = run_new_page(shell->run);
    if (prompt_is_terminal(shell->input.prompt) && !shell->run->options.quiet)
        text_append(&page.text, "Echelon " PACKAGE_VERSION ". Type help for the statements, and quit to leave.\n");
    print_page(shell, &page);
}

static void run_session(Run *run, Session *session) {
    Shell shell = {run, session, .input = {.prompt = prompt_open((Vocabulary){known_word, &session->program})}};
    session->is_interactive = session->program.is_script = true;
    greet(&shell);
    begin_statement(&shell);
    run_loaded(&shell);
    end_statement(&shell);
    converse(&shell);
    prompt_close(shell.input.prompt);
    text_free(&shell.input.lines);
}

static ExitCode open_shell(Run *run) {
    if (run->options.json) {
        diagnostics_error(&run->diagnostics, NOWHERE, "--json does not apply to shell");
        return EXIT_CODE_USAGE;
    }
    Session *session = run_new_session(run, false);
    bool loaded = session_load(session, &run->options.inputs);
    if (loaded)
        run_session(run, session);
    session_free(session);
    return loaded ? EXIT_CODE_SUCCESS : EXIT_CODE_ERROR;
}

const Subcommand SHELL_SUBCOMMAND = {
    .name = "shell",
    .arguments = "[MODEL [DATA...]]",
    .summary = "change, solve and inspect a model at a prompt",
    .example = "echelon shell transport.scm",
    .groups = GROUP_GENERAL | GROUP_MODEL | GROUP_SOLVER,
    .model_is_optional = true,
    .run = open_shell,
};
