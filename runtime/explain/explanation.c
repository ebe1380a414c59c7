#include "runtime/explain/explanation.h"

#include "compiler/typeset/flat_source.h"
#include "runtime/explain/reasons.h"
#include "runtime/explain/rules.h"
#include "runtime/objectives/objectives.h"
#include "runtime/report/solve.h"

enum { PARTS_SHOWN = 60 };

typedef struct {
    Notation *notation;
    Findings findings;
    Model *before; /* as the last step left it */
    unsigned step_count;
} Explanation;

/* A step that found nothing is left out. */
static void write_step(Explanation *explanation, const Rule *rule) {
    if (explanation->findings.groups.count == 0)
        return;
    Text title = {0};
    text_printf(&title, "Step %u. %s", ++explanation->step_count, rule->title);
    notation_fill(explanation->notation, MARK_SECTION, text_string(&title));
    rule_write(rule, explanation->notation);
    findings_flush(&explanation->findings, explanation->notation);
    text_free(&title);
}

static void write_changes(Explanation *explanation, const Rule *rule, const Model *after) {
    if (rule) {
        findings_add_changes(&explanation->findings, explanation->before, after);
        write_step(explanation, rule);
    }
    model_free(explanation->before);
    explanation->before = model_copy(after);
}

static void see_pass(void *context, const Pass *pass, const Reformulation *reformulation) {
    Explanation *explanation = context;
    reasons_of_pass(&explanation->findings, pass, explanation->before, reformulation);
    write_changes(explanation, pass->rule, reformulation->model);
}

static void write_size(Notation *notation, const char *lead, const Model *model) {
    Text words = {0};
    text_append(&words, lead);
    size_append(&words, model_size(model));
    text_append_char(&words, '.');
    notation_paragraph(notation, text_string(&words));
    text_free(&words);
}

static void write_final_model(Notation *notation, const Model *model, bool all) {
    notation_fill(notation, MARK_SECTION, "The final model");
    write_size(notation, "The solvers get ", model);
    if (!all && model->columns.count + model->rows.count + model->pairs.count > PARTS_SHOWN) {
        notation_paragraph(notation, "It is too long to show unasked:");
        listing_write(notation, "--all prints it here, and --format model prints it alone", true);
        return;
    }
    Text source = {0};
    source_append_model(&source, model);
    listing_write(notation, text_string(&source), true);
    text_free(&source);
}

bool explanation_write(Notation *notation, Model *model, bool all, const SolveOptions *options,
                       Diagnostics *diagnostics) {
    Explanation explanation = {.notation = notation, .findings = {.all = all}, .before = model_copy(model)};
    write_size(notation, "With its data, the model has ", model);
    reasons_of_scenarios(&explanation.findings, model);
    write_step(&explanation, &RULE_SCENARIOS);
    reasons_of_penalties(&explanation.findings, model);
    write_step(&explanation, &RULE_PENALTIES);
    bool accepted = goals_leave_last_step(model, options, diagnostics);
    if (accepted)
        write_changes(&explanation, &RULE_OBJECTIVES, model);
    accepted = accepted && reformulate_observed(model, options, (Observer){see_pass, &explanation}, diagnostics);
    if (accepted)
        write_final_model(notation, model, all);
    model_free(explanation.before);
    return accepted;
}
