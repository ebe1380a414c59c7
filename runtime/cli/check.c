/* echelon check */
#include "runtime/cli/run.h"
#include "runtime/report/declarations.h"
#include "runtime/report/model_class.h"
#include "runtime/report/solve.h"

static void summarise(Text *summary, const char *class, ModelSize written, ModelSize reformulated) {
    text_printf(summary, "No errors. The model is %s: ", class);
    size_append(summary, written);
    if (memcmp(&written, &reformulated, sizeof written) != 0) {
        text_append(summary, ". Reformulated: ");
        size_append(summary, reformulated);
    }
    text_append(summary, ".");
}

static ExitCode list_declarations(Run *run) {
    Session *session = run_new_session(run, true);
    bool loaded = session_load_model(session, &run->options.inputs);
    Json json = {0};
    json_open_object(&json, NULL);
    json_string(&json, "status", loaded ? "ok" : status_text(STATUS_ERROR));
    if (loaded)
        declarations_add_to_document(&json, &session->program);
    run_print_document(run, &json);
    session_free(session);
    return loaded ? EXIT_CODE_SUCCESS : EXIT_CODE_ERROR;
}

static ExitCode check(Run *run) {
    if (run->options.declarations)
        return list_declarations(run);
    Session *session = run_new_session(run, true);
    Model *model = run_load(run, session) ? session_generate(session) : NULL;
    Text class = {0}, summary = {0};
    bool accepted = false, is_open = false;
    if (model) {
        ModelSize written = model_size(model);
        class_append(&class, model);
        accepted =
            reformulate_observed(model, &run->options.solving, observer_of_open_game(&is_open), &run->diagnostics);
        if (accepted && !is_open)
            class_append_convexity(&class, model);
        summarise(&summary, text_string(&class), written, is_open ? written : model_size(model));
    }
    ExitCode code = run_conclude(run, session, accepted ? model : NULL, text_string(&class), text_string(&summary));
    text_free(&class);
    text_free(&summary);
    session_free(session);
    return code;
}

const Subcommand CHECK_SUBCOMMAND = {
    .name = "check",
    .arguments = "MODEL [DATA...]",
    .summary = "find errors, and give a model's class and size",
    .example = "echelon check transport.scm large.dat",
    .groups = GROUP_GENERAL | GROUP_MODEL | GROUP_DECLARATIONS,
    .run = check,
};
