#include "compiler/eval/views.h"

#include "compiler/eval/copies.h"
#include "compiler/eval/outcomes.h"

double evaluator_scenario_count(Evaluator *evaluator) {
    double count = 1;
    for (size_t i = 0; scenarios_prepare(evaluator) && i < evaluator->scenarios->sources.count; i++)
        count *= (double)evaluator->scenarios->sources.items[i].outcomes->count;
    return count;
}

static void set_view(Evaluator *evaluator, View view) {
    evaluator->scenarios->view = view;
    evaluator->epoch++;
}

void evaluator_view_all(Evaluator *evaluator) {
    set_view(evaluator, VIEW_ALL);
}

void evaluator_view_mean(Evaluator *evaluator) {
    set_view(evaluator, VIEW_MEAN);
}

Index evaluator_view_scenario(Evaluator *evaluator, size_t number) {
    Scenarios *scenarios = evaluator->scenarios;
    Index event = CERTAIN;
    if (!scenarios_prepare(evaluator))
        return CERTAIN;
    VECTOR_EXTEND(scenarios->viewed, scenarios->sources.count);
    for (size_t i = scenarios->sources.count; i-- > 0;) {
        scenarios->viewed.items[i] = (Index)(number % scenarios->sources.items[i].outcomes->count);
        number /= scenarios->sources.items[i].outcomes->count;
    }
    for (Index source = 0; source < scenarios->sources.count; source++)
        event = scenarios_event(evaluator, event, source, scenarios->viewed.items[source]);
    set_view(evaluator, VIEW_ONE);
    return event;
}

Index evaluator_column_stage(Evaluator *evaluator, const Model *model, Index column) {
    Origin origin = model->columns.items[column].origin;
    Entity *variable = entity_of_family(evaluator, &model->families.items[origin.family]);
    Atom subscripts[MAX_DIMENSION] = {0};
    if (!variable)
        return 1;
    set_tuple(model->families.items[origin.family].members, origin.member, subscripts);
    return copy_stage(evaluator, variable, subscripts);
}

/* NULL for one that a script has taken away. */
static const ChanceSource *source_at(const Evaluator *evaluator, Index source) {
    return source < evaluator->scenarios->sources.count ? &evaluator->scenarios->sources.items[source] : NULL;
}

Index evaluator_source_stage(Evaluator *evaluator, Index source) {
    const ChanceSource *own = source_at(evaluator, source);
    return own ? own->stage : 2;
}

void evaluator_append_source(Evaluator *evaluator, Index source, Text *out) {
    const ChanceSource *own = source_at(evaluator, source);
    text_append(out, own ? evaluator_member_text(evaluator, own->entity->declaration, own->subscripts) : "scenario");
}

static const Code *first_random_part(const Code *code) {
    if (code->source->is_random)
        return code->source->type == TYPE_FORMULA && code->source->kind != EXPRESSION_COMPARE ? code : NULL;
    bool is_chance = code->source->kind == EXPRESSION_CALL && code->source->builtin == BUILTIN_PROB;
    for (Index i = 0;
         !code->plan && !is_chance && code->source->kind != EXPRESSION_IN_SCENARIO && i < code->operand_count; i++)
        if (first_random_part(code->operands[i]))
            return first_random_part(code->operands[i]);
    return NULL;
}

typedef struct {
    const Code *code;
    size_t left;
    MemberVisitor visit;
    void *context;
} Distribution;

static bool visit_value(Evaluator *evaluator, void *context) {
    Distribution *distribution = context;
    double value = code_number(evaluator, distribution->code);
    return !evaluator->failed && distribution->left-- > 0 &&
           distribution->visit(distribution->context, &(Member){.event = outcomes_event(evaluator), .number = value});
}

bool evaluator_visit_distribution(Evaluator *evaluator, const Declaration *objective, size_t most, Span *shown,
                                  MemberVisitor visit, void *context) {
    Entity *entity = entity_of(evaluator, objective);
    entity_compile(evaluator, entity);
    Distribution distribution = {first_random_part(entity->value), most, visit, context};
    if (!distribution.code || objective->arity > 0 || !frame_enter(evaluator, objective, NULL))
        return false;
    *shown = distribution.code->source->span;
    evaluator_begin_attempt(evaluator);
    bool finished = outcomes_each(evaluator, CERTAIN, visit_value, &distribution);
    frame_leave(evaluator);
    return evaluator_end_attempt(evaluator) && finished;
}

bool evaluator_visit_copies(Evaluator *evaluator, const Expression *expression, MemberVisitor visit, void *context) {
    Distribution distribution = {evaluator_code(evaluator, expression), SIZE_MAX, visit, context};
    return outcomes_each(evaluator, CERTAIN, visit_value, &distribution);
}
