#include "compiler/eval/settings.h"

#include "compiler/eval/changes.h"

#include <math.h>

static const double WEIGHT_TOLERANCE = 1.000001e-6;
/* How far rounding may take a fraction below 0 or above 1. */
static const double FRACTION_SLACK = 1e-12;

double settings_fraction(Evaluator *evaluator, const Code *code, const char *what) {
    double value = code_number(evaluator, code);
    if (value < -FRACTION_SLACK || value > 1 + FRACTION_SLACK)
        diagnostic_hint(
            evaluator_fail(evaluator, code->source->span, "%s is %.10g, but it must lie between 0 and 1", what, value),
            "write 90%% as 0.9");
    return fmin(fmax(value, 0), 1);
}

void evaluator_choose(Evaluator *evaluator, const Statement *statement) {
    Setting *setting = statement->kind == STATEMENT_FEASIBILITY ? &evaluator->feasibility : &evaluator->goals;
    setting->statement = statement;
    setting->frame.count = 0;
    for (Index slot = 0; slot < evaluator->frame_size; slot++)
        VECTOR_PUSH(setting->frame, evaluator->slots[slot]);
}

static Index find_objective(Evaluator *evaluator, const Code *reference) {
    const Model *model = evaluator->generation->model;
    Index family = generation_share(evaluator, reference->entity)->family;
    Atom subscripts[MAX_DIMENSION] = {0};
    code_operand_atoms(evaluator, reference, subscripts);
    size_t member = family == NO_INDEX ? NOT_FOUND : set_find(model->families.items[family].members, subscripts);
    for (Index i = 0; i < model->objectives.count; i++)
        if (model->objectives.items[i].origin.family == family && model->objectives.items[i].origin.member == member)
            return i;
    evaluator_fail(evaluator, reference->source->span, "%s is not an objective of this solve",
                   evaluator_member_text(evaluator, reference->entity->declaration, subscripts));
    return NO_INDEX;
}

static void add_goal(Evaluator *evaluator, const Statement *statement, size_t which) {
    Model *model = evaluator->generation->model;
    const Expression *reference = statement->items.items[which], *weight = statement->weights.items[which];
    Goal goal = {find_objective(evaluator, evaluator_code(evaluator, reference)), 1 / (double)statement->items.count};
    if (weight)
        goal.weight = settings_fraction(evaluator, evaluator_code(evaluator, weight), "this weight");
    for (size_t i = 0; i < model->goals.count; i++)
        if (model->goals.items[i].objective == goal.objective)
            evaluator_fail(evaluator, reference->span, "this objective is listed twice");
    VECTOR_PUSH(model->goals, goal);
}

static void apply_goals(Evaluator *evaluator, const Statement *statement) {
    Model *model = evaluator->generation->model;
    double total = 0;
    for (size_t i = 0; i < statement->items.count; i++) {
        add_goal(evaluator, statement, i);
        total += VECTOR_LAST(model->goals).weight;
    }
    if (fabs(total - 1) > WEIGHT_TOLERANCE)
        diagnostic_hint(evaluator_fail(evaluator, statement->span, "the weights sum to %.10g, not 1", total),
                        "divide each by their sum, or leave them out to make them equal");
    model->objective = model->goals.items[0].objective;
    model->strategy = statement->value         ? STRATEGY_COMPROMISE
                      : model->goals.count > 1 ? STRATEGY_LEXICOGRAPHIC
                                               : STRATEGY_SINGLE;
    if (statement->value)
        model->gamma =
            settings_fraction(evaluator, evaluator_code(evaluator, statement->value), "the compromise's gamma");
}

static void apply_feasibility(Evaluator *evaluator, const Statement *statement) {
    evaluator->generation->model->feasibility =
        settings_fraction(evaluator, evaluator_code(evaluator, statement->value), "the feasibility degree");
}

static void apply_in_frame(Evaluator *evaluator, Setting *setting, void (*apply)(Evaluator *, const Statement *)) {
    VECTOR_EXTEND(setting->frame, (size_t)evaluator->frame_size + 1); /* frames grow in the shell */
    if (!frame_enter_copy(evaluator, setting->frame.items))
        return;
    apply(evaluator, setting->statement);
    frame_leave(evaluator);
}

void settings_apply(Evaluator *evaluator) {
    const Statement *goals = evaluator->goals.statement;
    if (evaluator->feasibility.statement)
        apply_in_frame(evaluator, &evaluator->feasibility, apply_feasibility);
    if (goals && changes_include(evaluator, goals->items.items[0]->declaration))
        apply_in_frame(evaluator, &evaluator->goals, apply_goals);
}
