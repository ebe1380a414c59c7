/* One run of the command, and what its subcommands share. */
#ifndef ECHELON_CLI_RUN_H
#define ECHELON_CLI_RUN_H

#include "runtime/cli/console.h"
#include "runtime/render/json.h"
#include "runtime/render/page.h"

struct Run {
    Options options;
    Diagnostics diagnostics;
    Console console;
    Watch watch;
    Log log;
    Text library;
    Text output; /* of display and printf, kept only if a document will hold it */
};

extern const Subcommand SOLVE_SUBCOMMAND, COMPILE_SUBCOMMAND, CHECK_SUBCOMMAND, EXPLAIN_SUBCOMMAND, SWEEP_SUBCOMMAND,
    PARETO_SUBCOMMAND, VSS_SUBCOMMAND, TEMPLATE_SUBCOMMAND, EXAMPLES_SUBCOMMAND, SHELL_SUBCOMMAND;

/* The whole command, given the words after the program's name. */
ExitCode run_command(const char *const *words, size_t count);

ExitCode exit_code_of(Status status);
/* A new session, which the caller frees. With `pretend`, its statements write no files. */
Session *run_new_session(Run *run, bool pretend);
/* Loads the model and the data that the command line names. Returns false after reporting errors. */
bool run_load(Run *run, Session *session);
/* Whether `-o`, if it was given, can be written. It is better to learn that before the work than after it. */
bool run_check_output_path(Run *run);

/* Prints the diagnostics on standard error. */
void run_print_messages(Run *run);
/* Likewise, some that are no part of the run's results. */
void run_print_diagnostics(Run *run, const Diagnostics *diagnostics);
Page run_new_page(const Run *run);
/* Prints a page below the model's own output, and frees it. */
void run_print_page(Run *run, Page *page);
/* Adds the messages and the model's output to a document, and closes it. */
void run_close_document(Run *run, Json *json);
/* The same, and then prints and frees it. */
void run_print_document(Run *run, Json *json);
/* Ends a subcommand that makes a model without solving it, and prints its summary or its JSON document. `model` is
 * NULL after an error or a limit. */
ExitCode run_conclude(Run *run, const Session *session, const Model *model, const char *class, const char *summary);
/* The same for one that makes no model. */
ExitCode run_conclude_work(Run *run, const Session *session, bool done, const char *summary);

#endif
