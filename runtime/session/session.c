#include "runtime/session/session.h"

#include "compiler/data/section.h"
#include "lang/base/file.h"
#include "lang/check/check.h"
#include "lang/mps/aux_reader.h"
#include "lang/mps/mps_reader.h"
#include "lang/syntax/library.h"
#include "lang/syntax/load.h"
#include "lang/syntax/parse.h"
#include "runtime/import/import.h"
#include "runtime/session/json_data.h"

Session *session_new(const SessionSetup *setup) {
    Session *session = memory_zeroed(1, sizeof *session);
    session->setup = *setup;
    session->files =
        (Files){.symbols = &session->symbols, .diagnostics = setup->diagnostics, .pretend = setup->pretend};
    session->watch = *setup->solving.watch;
    session->solution = solution_without_point(STATUS_UNKNOWN);
    session->started = watch_now();
    return session;
}

void session_free(Session *session) {
    solution_free(&session->solution);
    model_free(session->model);
    text_free(&session->printed);
    text_free(&session->printed_errors);
    files_free(&session->files);
    evaluator_free(session->evaluator);
    store_free(&session->store);
    program_free(&session->program);
    symbols_free(&session->symbols);
    free(session);
}

/* Offers the file that the path would name if it had not lost its extension. */
static void suggest_extension(Diagnostic *error, const char *path, const char *extension) {
    Text longer = {0};
    text_printf(&longer, "%s%s", path, extension);
    if (file_exists(text_string(&longer)))
        diagnostic_hint(error, "did you mean \"%s\"?", longer.items);
    text_free(&longer);
}

/* `library` has the models that the path may be a slip for, or is NULL. */
static const Source *read_source(Session *session, const char *path, const char *usual_extension, const char *library) {
    const char *reason = NULL;
    const Source *source = sources_read(&session->setup.diagnostics->sources, path, &reason);
    if (source)
        return source;
    Diagnostic *error = diagnostics_error(session->setup.diagnostics, NOWHERE, "cannot read %s: %s", path, reason);
    library_suggest(library, NULL, path, error);
    suggest_extension(error, path, usual_extension);
    return NULL;
}

static const Source *read_model(Session *session, const char *name) {
    if (!name)
        return sources_add(&session->setup.diagnostics->sources, "input", "");
    Text path = {0};
    const char *library = file_exists(name) ? NULL : session->setup.library;
    bool in_library = !strpbrk(name, "/.-") && library_find(library, name, &path);
    const Source *source =
        read_source(session, in_library ? text_string(&path) : name, ".scm", in_library ? NULL : library);
    text_free(&path);
    return source;
}

static bool read_data_files(Session *session, const DataTarget *target, const Paths *paths) {
    bool read = true;
    for (size_t i = 0; i < paths->count; i++) {
        const Source *source = read_source(session, paths->items[i], ".dat", NULL);
        read &= source && data_read_section(target, (DataSection){source, 0});
    }
    return read;
}

static bool read_json_data(Session *session, const DataTarget *target, const char *path) {
    const Source *source = read_source(session, path, ".json", NULL);
    return source && json_data_read(target, source);
}

static bool read_data(Session *session, const Inputs *inputs) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    const DataTarget target = {&session->program, &session->store, &session->symbols, diagnostics};
    DataFiles files = {0};
    bool read = true;
    for (size_t i = 0; i < inputs->data.count; i++)
        read &= data_files_add(&files, inputs->data.items[i], diagnostics);
    read &= read_data_files(session, &target, &files.sections);
    for (size_t i = 0; files.sections.count == 0 && i < session->program.data_sections.count; i++)
        read &= data_read_section(&target, session->program.data_sections.items[i]);
    read &= import_tables(&target, &files.tables);
    data_files_free(&files);
    read &= !inputs->json_data || read_json_data(session, &target, inputs->json_data);
    for (size_t i = 0; i < inputs->overrides.count; i++)
        read &= data_read_override(&target, sources_add(&diagnostics->sources, "--set", inputs->overrides.items[i]));
    return read;
}

static bool read_shown(Session *session, const Words *texts) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    for (size_t i = 0; i < texts->count; i++) {
        const Source *source = sources_add(&diagnostics->sources, "--show", texts->items[i]);
        Expression *expression = parse_expression(&session->program, source, &session->symbols, diagnostics);
        if (!expression)
            return false;
        LIST_PUSH(&session->program.arena, session->program.shown, expression);
    }
    return true;
}

static bool is_matrix(const Inputs *inputs) {
    return inputs->model && is_mps_path(inputs->model);
}

/* In the place of data files, an MPS file may have one AUX file. */
static bool load_matrix(Session *session, const Source *source, const Words *others) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    if (others->count > 1) {
        diagnostics_error(diagnostics, NOWHERE, "an MPS file takes one AUX file and no data, but %s is given too",
                          others->items[1]);
        return false;
    }
    Matrix matrix = {0};
    bool is_read = mps_read(&matrix, source, &session->symbols, diagnostics);
    if (is_read && others->count > 0) {
        const Source *aux = read_source(session, others->items[0], ".aux", NULL);
        is_read = aux && aux_read(&matrix, aux, &session->symbols, diagnostics);
    }
    if (is_read)
        session->program.statements = matrix_statements(&matrix, &session->program, &session->symbols);
    matrix_clear(&matrix);
    return is_read;
}

bool session_load_model(Session *session, const Inputs *inputs) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    const Source *source = read_model(session, inputs->model);
    bool is_loaded = source && (is_matrix(inputs) ? load_matrix(session, source, &inputs->data)
                                                  : program_load(&session->program, source, session->setup.library,
                                                                 &session->symbols, diagnostics));
    return is_loaded && read_shown(session, &inputs->shown) &&
           program_check(&session->program, &session->symbols, diagnostics);
}

bool session_load(Session *session, const Inputs *inputs) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    if (!session_load_model(session, inputs))
        return false;
    store_init(&session->store, &session->program);
    if (!read_data(session, is_matrix(inputs) ? &(Inputs){.overrides = inputs->overrides} : inputs))
        return false;
    session->evaluator = evaluator_new(&(EvaluatorSetup){&session->program, &session->store, &session->symbols,
                                                         diagnostics, &session->watch, inputs->seed});
    return true;
}

Status session_status(const Session *session) {
    return session->setup.diagnostics->error_count > 0 ? STATUS_ERROR : session->solution.status;
}
