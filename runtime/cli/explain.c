/* echelon explain */
#include "compiler/typeset/flat_source.h"
#include "compiler/typeset/typeset.h"
#include "runtime/cli/run.h"
#include "runtime/explain/explanation.h"
#include "runtime/objectives/objectives.h"

static void discard(void *context, const char *bytes, size_t length) {
    (void)context, (void)bytes, (void)length;
}

static bool lacks_data(const Program *program, const Inputs *inputs) {
    if (inputs->data.count > 0 || inputs->json_data || program->data_sections.count > 0)
        return false;
    for (size_t i = 0; i < program->statements.count; i++)
        if (program->statements.items[i]->kind == STATEMENT_TABLE_IN)
            return false;
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *declaration = program->declarations.items[i];
        if ((declaration->kind == DECLARATION_SET || declaration->kind == DECLARATION_PARAMETER) &&
            !declaration->value && !declaration->fallback)
            return true;
    }
    return false;
}

static bool write_steps(Run *run, Session *session, Notation *notation) {
    Model *model = session_generate(session);
    if (model)
        return explanation_write(notation, model, run->options.all, &run->options.solving, &run->diagnostics);
    if (run->diagnostics.error_count == 0 || !lacks_data(&session->program, &run->options.inputs))
        return false;
    diagnostics_clear(&run->diagnostics);
    diagnostics_inform(&run->diagnostics, NOWHERE,
                       "name a data file after the model to see the steps of its reformulation");
    return true;
}

static bool write_document(Run *run, Session *session, Text *out) {
    Notation notation = {.medium = (Medium)run->options.format, .out = out};
    const char *path = run->options.inputs.model, *slash = strrchr(path, '/');
    notation_fill(&notation, MARK_DOCUMENT, slash ? slash + 1 : path);
    notation_fill(&notation, MARK_SECTION, "The model");
    typeset_program(&session->program, &session->symbols, &notation);
    bool complete = write_steps(run, session, &notation);
    notation_mark(&notation, MARK_DOCUMENT_END);
    return complete;
}

static bool write_final_model(Run *run, Session *session, Text *out) {
    Model *model = session_generate(session);
    bool is_open = false, accepted = model && goals_leave_last_step(model, &run->options.solving, &run->diagnostics) &&
                                     reformulate_observed(model, &run->options.solving, observer_of_open_game(&is_open),
                                                          &run->diagnostics);
    if (accepted && is_open)
        diagnostic_hint(
            diagnostics_error(&run->diagnostics, NOWHERE, "no model of one level is equivalent to this game"),
            "without --format model, explain shows its relaxation, and the cuts that solve it");
    else if (accepted)
        source_append_model(out, model);
    return accepted && !is_open;
}

static ExitCode explain(Run *run) {
    Session *session = run_new_session(run, true);
    Printer printer = session->setup.printer;
    /* What the model prints would spoil the document. */
    session->setup.printer.write = discard;
    Text out = {0};
    bool done = run_load(run, session) && (run->options.format == EXPLAIN_MODEL ? write_final_model(run, session, &out)
                                                                                : write_document(run, session, &out));
    printer.write(printer.context, text_string(&out), out.count);
    ExitCode code = done && !run->options.json ? EXIT_CODE_SUCCESS : run_conclude_work(run, session, done, "");
    text_free(&out);
    session_free(session);
    return code;
}

const Subcommand EXPLAIN_SUBCOMMAND = {
    .name = "explain",
    .arguments = "MODEL [DATA...]",
    .summary = "typeset a model, and show each step of its reformulation",
    .example = "echelon explain toll_road.scm --format latex > toll_road.tex",
    .groups = GROUP_GENERAL | GROUP_MODEL | GROUP_EXPLAIN,
    .run = explain,
};
