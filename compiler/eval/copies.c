#include "compiler/eval/copies.h"

#include "compiler/eval/generate.h"
#include "compiler/eval/outcomes.h"

Index copy_stage(Evaluator *evaluator, Entity *variable, const Atom *subscripts) {
    entity_compile(evaluator, variable);
    if (variable->stage && variable->stage->is_literal && scenarios_is_stage(variable->stage->constant))
        return (Index)variable->stage->constant;
    if (!variable->stage || !frame_enter(evaluator, variable->declaration, subscripts))
        return 1;
    Index stage = scenarios_stage(evaluator, variable);
    frame_leave(evaluator);
    return stage;
}

typedef struct {
    Entity *entity;
    const Atom *subscripts;
} MemberOf;

static bool try_constraint(Evaluator *evaluator, void *context) {
    const MemberOf *member = context;
    generate_limits(evaluator, member->entity, member->subscripts);
    return true;
}

/* What a constraint depends on shows only when it is generated. Its cell is set meanwhile, in case it uses its own
 * dual. */
static Index constraint_event(Evaluator *evaluator, Entity *constraint, const Atom *subscripts, Span place) {
    size_t position = entity_locate(evaluator, constraint, subscripts, place);
    if (position == NOT_FOUND || evaluator->scenarios->view != VIEW_ALL || constraint->cells.items[position].bits)
        return CERTAIN;
    constraint->cells.items[position].bits = 1;
    Index event = outcomes_needed_by(evaluator, try_constraint, &(MemberOf){constraint, subscripts}, place);
    constraint->cells.items[position].bits = 0;
    return event;
}

Index copy_event(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Span place) {
    const Declaration *declaration = entity->declaration;
    if (declaration->kind == DECLARATION_CONSTRAINT)
        return declaration->is_random ? constraint_event(evaluator, entity, subscripts, place) : CERTAIN;
    return declaration->stage ? outcomes_known_at(evaluator, copy_stage(evaluator, entity, subscripts), place)
                              : CERTAIN;
}

typedef struct {
    const Code *reference;
    double scale, value;
} Use;

static bool use_as_number(Evaluator *evaluator, void *context) {
    Use *use = context;
    use->value = code_number(evaluator, use->reference);
    return false;
}

static bool use_as_terms(Evaluator *evaluator, void *context) {
    const Use *use = context;
    code_add(evaluator, use->reference, use->scale);
    return false;
}

static bool try_terms(Evaluator *evaluator, void *context) {
    Generation generation;
    Generation *earlier = generation_begin_trial(evaluator, &generation);
    use_as_terms(evaluator, context);
    model_free(generation_end(evaluator, earlier));
    return false;
}

/* The search for the copy that a reference's last subscripts name. */
typedef struct {
    LoopBody trial;
    Use use;
    Atoms outcomes;
    Index event; /* NO_INDEX until it is found */
} Search;

/* The event with the sources of `like` and these outcomes, or NO_INDEX. */
static Index named_event(Evaluator *evaluator, Index like, const Atom *outcomes, size_t count) {
    if (like == CERTAIN || count == 0)
        return like == CERTAIN && count == 0 ? CERTAIN : NO_INDEX;
    Event sample = evaluator->events.list.items[like - 1];
    Index earlier = named_event(evaluator, sample.earlier, outcomes, count - 1);
    size_t position = set_find(evaluator->scenarios->sources.items[sample.source].outcomes, &outcomes[count - 1]);
    return earlier == NO_INDEX || position == NOT_FOUND
               ? NO_INDEX
               : scenarios_event(evaluator, earlier, sample.source, (Index)position);
}

static bool try_copy(Evaluator *evaluator, void *context) {
    Search *search = context;
    search->trial(evaluator, &search->use);
    Index event = outcomes_event(evaluator);
    if (named_event(evaluator, event, search->outcomes.items, search->outcomes.count) == event)
        search->event = event;
    return search->event == NO_INDEX;
}

static void report_no_copy(Evaluator *evaluator, const Code *code, Index like, Atoms named) {
    const Expression *reference = code->operands[0]->source;
    Atoms outcomes = {0};
    events_outcomes(&evaluator->events, like, &outcomes);
    if (outcomes.count != named.count)
        evaluator_fail(evaluator, code->source->span,
                       "%s takes %u subscripts, and here %zu more for its scenario, not %zu", reference->name.text,
                       reference->declaration->arity, outcomes.count, named.count);
    for (size_t i = named.count; i > 0 && !evaluator->failed;
         i--, like = evaluator->events.list.items[like - 1].earlier) {
        const ChanceSource *source =
            &evaluator->scenarios->sources.items[evaluator->events.list.items[like - 1].source];
        if (set_find(source->outcomes, &named.items[i - 1]) == NOT_FOUND)
            evaluator_fail(evaluator, code->operands[i]->source->span, "%s is no outcome of %s",
                           evaluator_tuple_text(evaluator, &named.items[i - 1], 1),
                           evaluator_member_text(evaluator, source->entity->declaration, source->subscripts));
    }
    if (!evaluator->failed)
        evaluator_fail(evaluator, code->source->span, "in this scenario %s depends on other scenario sets too",
                       reference->name.text);
    VECTOR_FREE(outcomes);
}

/* Most copies depend on the same sources as the first. Where `if` or a factor of 0 makes them differ, try them all. */
static Index find_copy(Evaluator *evaluator, const Code *code, LoopBody trial) {
    Search search = {trial, {.reference = code->operands[0], .scale = 1}, {0}, NO_INDEX};
    for (Index i = 1; i < code->operand_count; i++) {
        Atom outcome = code_atom(evaluator, code->operands[i]);
        VECTOR_PUSH(search.outcomes, outcome);
    }
    Index like = outcomes_discover(evaluator, CERTAIN, trial, &search.use);
    Index guess = named_event(evaluator, like, search.outcomes.items, search.outcomes.count);
    if (guess != NO_INDEX && (events_probability(&evaluator->events, guess) == 0 ||
                              outcomes_discover(evaluator, guess, trial, &search.use) == guess))
        search.event = guess;
    else if (outcomes_each(evaluator, CERTAIN, try_copy, &search))
        report_no_copy(evaluator, code, like, search.outcomes);
    VECTOR_FREE(search.outcomes);
    return search.event;
}

/* A scenario of probability 0 is left out of the model, and what belongs to it counts as 0. */
static void use_in_scenario(Evaluator *evaluator, const Code *code, LoopBody trial, LoopBody body, Use *use) {
    if (evaluator->scenarios->view != VIEW_ALL) {
        evaluator_fail(evaluator, code->source->span,
                       "this names one scenario, so the model cannot be seen one scenario at a time");
        return;
    }
    Index event = find_copy(evaluator, code, trial);
    if (!evaluator->failed && events_probability(&evaluator->events, event) > 0)
        outcomes_each(evaluator, event, body, use);
}

static double scenario_number(Evaluator *evaluator, const Code *code) {
    Use use = {.reference = code->operands[0]};
    use_in_scenario(evaluator, code, use_as_number, use_as_number, &use);
    return use.value;
}

static void add_scenario_terms(Evaluator *evaluator, const Code *code, double scale) {
    use_in_scenario(evaluator, code, try_terms, use_as_terms, &(Use){.reference = code->operands[0], .scale = scale});
}

void copies_bind(Code *code) {
    code->number = scenario_number;
    if (code->source->type == TYPE_FORMULA)
        code->add = add_scenario_terms;
}
