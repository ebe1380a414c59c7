#include "runtime/backends/ampl_process.h"

#include "compiler/export/nl.h"
#include "runtime/system/scratch_folder.h"

#include <errno.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#define STUB "model"
#define LOG "solver.log"

enum { LOG_TAIL_BYTES = 300, CHUNK_BYTES = 1 << 14 };

typedef struct {
    const char *program;
    const NlLayout *layout;
    const BackendOptions *options;
    Diagnostics *diagnostics;
    ScratchFolder scratch;
    Text path;
} Visit;

typedef VECTOR(char *) Environment;

static const char *path_of(Visit *visit, const char *name) {
    visit->path.count = 0;
    text_printf(&visit->path, "%s/%s", visit->scratch.folder, name);
    return text_string(&visit->path);
}

/* Appends the last `most` bytes of a file in the folder, or all of it for 0. Returns whether there is such a file. */
static bool read_file(Visit *visit, const char *name, long most, Text *text) {
    FILE *file = fopen(path_of(visit, name), "rbe");
    if (!file)
        return false;
    if (most > 0)
        (void)fseek(file, -most, SEEK_END);
    char chunk[CHUNK_BYTES];
    while (!feof(file) && !ferror(file))
        text_append_bytes(text, chunk, fread(chunk, 1, sizeof chunk, file));
    (void)fclose(file);
    return true;
}

/* A value with a space or a quote stands in quotes, inside which a quote is doubled. */
static void append_option(Text *setting, const char *option) {
    const char *value = strchr(option, '=') + 1, *quote = strpbrk(value, " \t\n\"'") ? "\"" : "";
    text_printf(setting, "%s%.*s%s", VECTOR_LAST(*setting) == '=' ? "" : " ", (int)(value - option), option, quote);
    for (; *value; value++)
        text_printf(setting, "%s%c", *value == '"' ? "\"" : "", *value);
    text_append(setting, quote);
}

/* Ours, with the options added to any that it has for the program. The new entry lies in `setting`. */
static Environment environment_for(const Visit *visit, Text *setting) {
    const char *slash = strrchr(visit->program, '/'), *name = slash ? slash + 1 : visit->program;
    text_printf(setting, "%.*s_options=", (int)strcspn(name, "."), name);
    size_t prefix = setting->count;
    Environment environment = {0};
    for (char **entry = environ; *entry; entry++) {
        if (strncmp(*entry, setting->items, prefix) == 0)
            text_append(setting, *entry + prefix);
        else
            VECTOR_PUSH(environment, *entry);
    }
    for (size_t i = 0; i < visit->options->given.count; i++)
        append_option(setting, visit->options->given.items[i]);
    text_string(setting);
    VECTOR_PUSH(environment, setting->items);
    VECTOR_PUSH(environment, NULL);
    return environment;
}

/* The program starts in another folder, from which a relative path would lead astray. */
static char *locate(const char *program, Text *path) {
    char *here = program[0] != '/' && strchr(program, '/') ? getcwd(NULL, 0) : NULL;
    text_printf(path, "%s%s%s", here ? here : "", here ? "/" : "", program);
    free(here);
    text_string(path);
    return path->items;
}

static void report_no_start(const Visit *visit, int failure) {
    Diagnostic *error = diagnostics_error(visit->diagnostics, NOWHERE, "cannot run the solver %s: %s", visit->program,
                                          failure == ENOENT ? "there is no such program" : strerror(failure));
    diagnostic_hint(error, "--solver takes " BUILT_IN_SOLVERS
                           ", or a program that reads AMPL's .nl files: its name in PATH, or a path such as ./solver");
}

static bool run_program(Visit *visit, int *ending) {
    Text path = {0}, setting = {0};
    char stub[] = STUB, flag[] = "-AMPL";
    char *const arguments[] = {locate(visit->program, &path), stub, flag, NULL};
    Environment environment = environment_for(visit, &setting);
    Job job = {arguments, environment.items, visit->options->log ? NULL : LOG};
    int failure = scratch_run(&visit->scratch, job, visit->options->watch, ending);
    if (failure)
        report_no_start(visit, failure);
    VECTOR_FREE(environment);
    text_free(&path);
    text_free(&setting);
    return !failure;
}

static void note_last_words(Visit *visit, Diagnostic *error) {
    Text tail = {0}, words = {0};
    read_file(visit, LOG, LOG_TAIL_BYTES, &tail);
    sol_append_message(&words, tail.items, tail.count);
    if (words.count > 0) {
        diagnostic_note(error, "its output ends: %s", text_string(&words));
        diagnostic_hint(error, "--verbose shows all of its output");
    }
    text_free(&tail);
    text_free(&words);
}

static Diagnostic *report_failure(const Visit *visit, int ending, const char *fault) {
    Diagnostics *diagnostics = visit->diagnostics;
    if (WIFSIGNALED(ending))
        return diagnostics_error(diagnostics, NOWHERE, "the solver %s crashed: %s", visit->program,
                                 strsignal(WTERMSIG(ending)));
    if (WEXITSTATUS(ending) != 0)
        return diagnostics_error(diagnostics, NOWHERE, "the solver %s failed with exit code %d", visit->program,
                                 WEXITSTATUS(ending));
    return diagnostics_error(diagnostics, NOWHERE, "the .sol file from the solver %s %s", visit->program, fault);
}

/* A whole answer counts however the program ended, since it is verified. */
static Exchange collect(Visit *visit, int ending, SolFile *answer) {
    Text bytes = {0};
    const char *fault = "is missing: does that program speak AMPL's protocol?";
    if (read_file(visit, STUB ".sol", 0, &bytes))
        fault = sol_read(answer, text_string(&bytes), bytes.count, visit->layout->rows.count,
                         nl_variables_in_file(visit->layout));
    text_free(&bytes);
    if (!fault)
        return EXCHANGE_ANSWERED;
    if (watch_must_stop(visit->options->watch))
        return EXCHANGE_STOPPED;
    note_last_words(visit, report_failure(visit, ending, fault));
    return EXCHANGE_FAILED;
}

Exchange ampl_exchange(const NlLayout *layout, const BackendOptions *options, SolFile *answer) {
    Diagnostics *diagnostics = options->diagnostics;
    Visit visit = {.program = options->program, .layout = layout, .options = options, .diagnostics = diagnostics};
    if (!scratch_open(&visit.scratch, diagnostics))
        return EXCHANGE_FAILED;
    int ending = 0;
    bool ran =
        nl_export(layout, path_of(&visit, STUB ".nl"), "", options->watch, diagnostics) && run_program(&visit, &ending);
    Exchange exchange = ran                                 ? collect(&visit, ending, answer)
                        : watch_interrupted(options->watch) ? EXCHANGE_STOPPED
                                                            : EXCHANGE_FAILED;
    scratch_close(&visit.scratch);
    text_free(&visit.path);
    return exchange;
}
