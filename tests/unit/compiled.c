#include "tests/unit/compiled.h"

#include "compiler/data/section.h"
#include "compiler/typeset/flat_text.h"
#include "lang/check/check.h"
#include "lang/syntax/load.h"
#include "tests/unit/unit.h"

static void generate(Compiled *compiled) {
    const Program *program = &compiled->program;
    store_init(&compiled->store, program);
    const DataTarget target = {program, &compiled->store, &compiled->symbols, &compiled->diagnostics};
    for (size_t i = 0; i < program->data_sections.count; i++)
        if (!data_read_section(&target, program->data_sections.items[i]))
            return;
    compiled->evaluator = evaluator_new(&(EvaluatorSetup){.program = program,
                                                          .store = &compiled->store,
                                                          .symbols = &compiled->symbols,
                                                          .diagnostics = &compiled->diagnostics,
                                                          .watch = &compiled->watch});
    compiled->model = evaluator_generate(compiled->evaluator, (Index)program->declarations.count);
}

Compiled *compiled_through(Phase last, const char *source) {
    Compiled *compiled = memory_zeroed(1, sizeof *compiled);
    const Source *file = sources_add(&compiled->diagnostics.sources, "test.scm", source);
    if (program_load(&compiled->program, file, NULL, &compiled->symbols, &compiled->diagnostics) &&
        last >= PHASE_CHECK && program_check(&compiled->program, &compiled->symbols, &compiled->diagnostics) &&
        last >= PHASE_GENERATE)
        generate(compiled);
    return compiled;
}

Compiled *compiled_new(const char *source) {
    Compiled *compiled = compiled_through(PHASE_GENERATE, source);
    if (!compiled->model)
        fail_msg("%s", compiled_messages(compiled));
    return compiled;
}

void compiled_free(Compiled *compiled) {
    text_free(&compiled->text);
    model_free(compiled->model);
    evaluator_free(compiled->evaluator);
    store_free(&compiled->store);
    program_free(&compiled->program);
    symbols_free(&compiled->symbols);
    diagnostics_free(&compiled->diagnostics);
    free(compiled);
}

const char *compiled_text(Compiled *compiled) {
    compiled->text.count = 0;
    text_append_model(&compiled->text, compiled->model);
    return text_string(&compiled->text);
}

static void append_message(Text *out, const Sources *sources, Diagnostic *diagnostic) {
    Position position = sources_locate(sources, diagnostic->span.start);
    text_printf(out, "%u:%u: %s", position.line, position.column, text_string(&diagnostic->message));
    for (size_t i = 0; i < diagnostic->notes.count; i++)
        text_printf(out, " (%s)", text_string(&diagnostic->notes.items[i]));
    if (diagnostic->hint.count > 0)
        text_printf(out, " [%s]", text_string(&diagnostic->hint));
    text_append_char(out, '\n');
}

const char *compiled_messages(Compiled *compiled) {
    compiled->text.count = 0;
    for (size_t i = 0; i < compiled->diagnostics.list.count; i++)
        append_message(&compiled->text, &compiled->diagnostics.sources, compiled->diagnostics.list.items[i]);
    return text_string(&compiled->text);
}

void assert_model(const char *source, const char *expected) {
    Compiled *compiled = compiled_new(source);
    assert_string_equal(compiled_text(compiled), expected);
    compiled_free(compiled);
}

void assert_refused(Phase phase, const char *source, const char *part) {
    Compiled *compiled = compiled_through(phase, source);
    const char *messages = compiled_messages(compiled);
    assert_contains(messages, part);
    assert_true(compiled->diagnostics.error_count > 0);
    compiled_free(compiled);
}
