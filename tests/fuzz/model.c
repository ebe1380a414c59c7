/* A model is parsed and checked. If it reads no other file, its statements then run up to the first solve. */
#include "lang/check/check.h"
#include "lang/syntax/parse.h"
#include "tests/fuzz/trial.h"

static bool reads_files(const Statements *statements) {
    for (size_t i = 0; i < statements->count; i++) {
        const Statement *statement = statements->items[i];
        if (statement->kind == STATEMENT_IMPORT || statement->kind == STATEMENT_TABLE_IN ||
            reads_files(&statement->body) || reads_files(&statement->otherwise))
            return true;
    }
    return false;
}

/* Unlike loading, this follows no import. */
static bool is_fit_to_run(const char *path, Diagnostics *diagnostics) {
    Program program = {0};
    Symbols symbols = {0};
    const char *reason = NULL;
    const Source *source = sources_read(&diagnostics->sources, path, &reason);
    if (source)
        program.statements = parse_source(&program, source, &symbols, diagnostics);
    bool is_fit = source && diagnostics->error_count == 0 && program_check(&program, &symbols, diagnostics) &&
                  !reads_files(&program.statements);
    program_free(&program);
    symbols_free(&symbols);
    return is_fit;
}

void fuzz_model(FuzzInput input) {
    Trial *trial = trial_begin();
    const char *path = trial_write(trial, input_of("model.scm"), input);
    if (is_fit_to_run(path, &trial->diagnostics) && trial_load(trial, path, NULL))
        session_generate(trial->session);
    trial_end(trial);
}
