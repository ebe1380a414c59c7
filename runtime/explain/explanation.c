#include "runtime/explain/explanation.h"

#include "compiler/typeset/flat_source.h"
#include "runtime/explain/reasons.h"
#include "runtime/explain/rules.h"
#include "runtime/games/branch_and_cut.h"
#include "runtime/objectives/objectives.h"
#include "runtime/report/solve.h"

enum { PARTS_SHOWN = 60 };

typedef struct {
    Notation *notation;
    Findings findings;
    Model *before; /* as the last step left it */
    unsigned step_count;
    VECTOR(const Rule *) methods; /* that solve an open game */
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

static void note_methods(Explanation *explanation, const Game *game) {
    bool has_open = false, has_pessimist = false, has_kink = false;
    for (const Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++) {
        has_open |= !own->is_exact;
        has_pessimist |= own->is_pessimistic;
        has_kink |= own->has_curved_cost && own->problem.pairs.count > 0;
    }
    if (has_open)
        VECTOR_PUSH(explanation->methods, &RULE_VALUE_CUTS);
    if (branch_and_cut_applies(game))
        VECTOR_PUSH(explanation->methods, &RULE_BRANCH_AND_CUT);
    if (has_kink)
        VECTOR_PUSH(explanation->methods, &RULE_DESCENT_CUTS);
    if (has_pessimist)
        VECTOR_PUSH(explanation->methods, &RULE_PESSIMISM);
}

static void see_pass(void *context, const Pass *pass, const Reformulation *reformulation) {
    Explanation *explanation = context;
    reasons_of_pass(&explanation->findings, pass, explanation->before, reformulation);
    write_changes(explanation, pass->rule, reformulation->model);
    if (game_is_open(&reformulation->game))
        note_methods(explanation, &reformulation->game);
}

static void write_size(Notation *notation, const char *lead, const Model *model) {
    Text words = {0};
    text_append(&words, lead);
    size_append(&words, model_size(model));
    text_append_char(&words, '.');
    notation_paragraph(notation, text_string(&words));
    text_free(&words);
}

static void write_final_model(Notation *notation, const Model *model, bool all, bool is_relaxation) {
    notation_fill(notation, MARK_SECTION, is_relaxation ? "The relaxation" : "The final model");
    write_size(notation, is_relaxation ? "The search begins with " : "The solvers get ", model);
    if (!all && model->columns.count + model->rows.count + model->pairs.count > PARTS_SHOWN) {
        notation_paragraph(notation, "It is too long to show unasked:");
        listing_write(
            notation,
            is_relaxation ? "--all prints it here" : "--all prints it here, and --format model prints it alone", true);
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
        write_final_model(notation, model, all, explanation.methods.count > 0);
    for (size_t i = 0; i < explanation.methods.count; i++) {
        notation_fill(notation, MARK_SECTION, explanation.methods.items[i]->title);
        rule_write(explanation.methods.items[i], notation);
    }
    VECTOR_FREE(explanation.methods);
    model_free(explanation.before);
    return accepted;
}
