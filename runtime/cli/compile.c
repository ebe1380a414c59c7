/* echelon compile */
#include "compiler/export/aux_file.h"
#include "compiler/export/export.h"
#include "compiler/export/smps.h"
#include "runtime/cli/run.h"
#include "runtime/objectives/objectives.h"
#include "runtime/report/model_class.h"
#include "runtime/report/solve.h"
#include "runtime/studies/scenario_list.h"

static bool wants(const Run *run, ExportFormat format) {
    return export_format(run->options.output_path) == format;
}

static Model *generate(Run *run, Session *session) {
    if (!run_check_output_path(run) || !run_load(run, session))
        return NULL;
    if (!wants(run, FORMAT_SMPS))
        return session_generate(session);
    Model *model = scenarios_generate(session, "SMPS");
    return model && smps_accepts(model, &run->diagnostics) ? model : NULL;
}

static bool export(Run *run, Session *session, const char *remarks) {
    const char *path = run->options.output_path;
    if (wants(run, FORMAT_AUX))
        return aux_export(session->model, path, &run->watch, &run->diagnostics);
    if (!wants(run, FORMAT_SMPS))
        return export_model(session->model, path, remarks, &run->watch, &run->diagnostics);
    ScenarioTree tree = scenarios_tree(session);
    bool written = smps_export(session->model, &tree, path, remarks, &run->watch, &run->diagnostics);
    scenario_tree_free(&tree);
    return written;
}

static bool write_model(Run *run, Session *session) {
    Text remarks = {0};
    unsigned features = wants(run, FORMAT_NL)    ? FEATURE_NONLINEAR | FEATURE_BIVARIATE
                        : wants(run, FORMAT_AUX) ? FEATURE_FOLLOWERS
                                                 : 0;
    bool written = reformulate_for_file(session->model, features, &run->options.solving, &run->diagnostics, &remarks) &&
                   export(run, session, text_string(&remarks));
    text_free(&remarks);
    return written;
}

static ExitCode compile(Run *run) {
    Session *session = run_new_session(run, false);
    Model *model = generate(run, session);
    Text class = {0}, summary = {0};
    if (model)
        class_append(&class, model);
    bool written =
        model && goals_leave_last_step(model, &run->options.solving, &run->diagnostics) && write_model(run, session);
    if (written) {
        class_append_convexity(&class, model);
        text_printf(&summary, "Wrote %s%s: ", run->options.output_path,
                    wants(run, FORMAT_SMPS)  ? " with its .cor, .tim and .sto files. The extensive form"
                    : wants(run, FORMAT_AUX) ? " with its .mps file"
                    : wants(run, FORMAT_NL)  ? " with its .row and .col files"
                                             : "");
        size_append(&summary, model_size(model));
        text_append(&summary, ".");
    }
    ExitCode code = run_conclude(run, session, written ? model : NULL, text_string(&class), text_string(&summary));
    text_free(&class);
    text_free(&summary);
    session_free(session);
    return code;
}

const Subcommand COMPILE_SUBCOMMAND = {
    .name = "compile",
    .arguments = "MODEL [DATA...] -o FILE",
    .summary = "write the reformulated model for another solver",
    .example = "echelon compile transport.scm -o transport.mps",
    .groups = GROUP_GENERAL | GROUP_MODEL | GROUP_EXPORT,
    .run = compile,
};
