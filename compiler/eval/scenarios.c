#include "compiler/eval/scenarios.h"

#include "compiler/eval/distributions.h"
#include "compiler/eval/loop.h"
#include "compiler/eval/set_data.h"

#include <math.h>

enum { SOURCE_LIMIT = 100000, STAGE_LIMIT = 1000000 };

bool scenarios_is_stage(double number) {
    return number >= 1 && number <= STAGE_LIMIT && number == (Index)number;
}

Index scenarios_stage(Evaluator *evaluator, const Entity *entity) {
    double stage = code_number(evaluator, entity->stage);
    if (scenarios_is_stage(stage))
        return (Index)stage;
    Diagnostic *error =
        evaluator_fail(evaluator, entity->stage->source->span,
                       "the stage of %s is %.10g, but it must be a positive integer, up to the limit of %d",
                       evaluator_member_text(evaluator, entity->declaration, evaluator->slots), stage, STAGE_LIMIT);
    diagnostic_hint(error, "stage 1 is now, and stage 2 is when the first outcomes are known");
    return 1;
}

static Index identity_of(Scenarios *scenarios, const Declaration *declaration, const Atom *subscripts) {
    if (!scenarios->identities)
        scenarios->identities = set_new_list(2);
    size_t identity = set_intern(scenarios->identities, (Atom[]){NO_INDEX, declaration->index});
    for (Index i = 0; i < declaration->arity; i++)
        identity = set_intern(scenarios->identities, (Atom[]){(Atom)identity, subscripts[i]});
    return (Index)identity;
}

static bool add_source(Evaluator *evaluator, void *context) {
    Entity *entity = context;
    const Declaration *declaration = entity->declaration;
    ChanceSource source = {.entity = entity, .stage = entity->stage ? scenarios_stage(evaluator, entity) : 2};
    memcpy(source.subscripts, evaluator->slots, declaration->arity * sizeof(Atom));
    source.identity = identity_of(evaluator->scenarios, declaration, source.subscripts);
    source.outcomes = set_data_contents(evaluator, entity, source.subscripts, declaration->name.span);
    source.support = source.outcomes->count;
    if (source.outcomes->count == 0)
        diagnostic_hint(evaluator_fail(evaluator, declaration->name.span, "the scenario set %s is empty",
                                       evaluator_member_text(evaluator, declaration, source.subscripts)),
                        "one of its members must come true, so it needs at least one");
    if (evaluator->scenarios->sources.count == SOURCE_LIMIT)
        evaluator_fail(evaluator, declaration->name.span, "there are more scenario sets than the limit of %d",
                       SOURCE_LIMIT);
    VECTOR_PUSH(evaluator->scenarios->sources, source);
    set_append(entity->family, source.subscripts);
    return loop_can_visit(evaluator, source.outcomes, declaration->name.span);
}

static void add_family(Evaluator *evaluator, Entity *entity) {
    entity_compile(evaluator, entity);
    set_release(entity->family);
    entity->family = set_new_list(entity->declaration->arity);
    entity->first_source = (Index)evaluator->scenarios->sources.count;
    if (!frame_enter(evaluator, entity->declaration, NULL))
        return;
    loop_run(evaluator, entity->plan, add_source, entity);
    frame_leave(evaluator);
}

static void forget_sources(Scenarios *scenarios) {
    for (size_t i = 0; i < scenarios->sources.count; i++) {
        set_release(scenarios->sources.items[i].outcomes);
        VECTOR_FREE(scenarios->sources.items[i].parents);
        VECTOR_FREE(scenarios->sources.items[i].probabilities);
    }
    VECTOR_FREE(scenarios->sources);
    scenarios->is_ready = scenarios->has_conditionals = false;
}

/* 0 if new data have taken one of its outcomes away. */
static double event_probability(const Evaluator *evaluator, Index event) {
    const Scenarios *scenarios = evaluator->scenarios;
    VECTOR(Choice) choices = {0};
    bool exists = true;
    for (; exists && event != CERTAIN; event = evaluator->events.list.items[event - 1].earlier) {
        const Event *last = &evaluator->events.list.items[event - 1];
        size_t position = last->source < scenarios->sources.count
                              ? set_find(scenarios->sources.items[last->source].outcomes, &last->outcome)
                              : NOT_FOUND;
        exists = position != NOT_FOUND;
        VECTOR_PUSH(choices, (Choice){.source = last->source, .position = (Index)position});
    }
    double probability = exists ? scenarios_probability(scenarios, choices.items, choices.count) : 0;
    VECTOR_FREE(choices);
    return probability;
}

/* Events outlast changes of the data, as keys of the last solution. A source that is gone gets a number past all. */
static void renew_events(Evaluator *evaluator) {
    const Scenarios *scenarios = evaluator->scenarios;
    Events *events = &evaluator->events;
    Index *numbers = memory_allocate(scenarios->identities->count, sizeof *numbers);
    for (Index i = 0; i < scenarios->identities->count; i++)
        numbers[i] = (Index)scenarios->sources.count + i;
    for (Index i = 0; i < scenarios->sources.count; i++)
        numbers[scenarios->sources.items[i].identity] = i;
    for (Index i = 0; i < events->list.count; i++) {
        Atom key[3];
        set_tuple(events->keys, i, key);
        events->list.items[i].source = numbers[key[1]];
        events->list.items[i].probability = event_probability(evaluator, i + 1);
    }
    free(numbers);
}

bool scenarios_prepare(Evaluator *evaluator) {
    Scenarios *scenarios = evaluator->scenarios;
    if (scenarios->is_ready || evaluator->failed)
        return !evaluator->failed;
    forget_sources(scenarios);
    scenarios->is_ready = scenarios->is_preparing = true;
    for (size_t i = 0; i < evaluator->entities.count; i++)
        evaluator->entities.items[i]->is_unread = evaluator->entities.items[i]->declaration->is_probability;
    for (size_t i = 0; i < evaluator->program->declarations.count; i++) {
        Entity *entity = evaluator->entities.items[i];
        if (entity->declaration->is_scenario)
            add_family(evaluator, entity);
        else if (entity->is_unread)
            distributions_read(evaluator, entity);
    }
    scenarios->is_preparing = false;
    if (!evaluator->failed && evaluator->events.list.count > 0)
        renew_events(evaluator);
    return scenarios->is_ready = !evaluator->failed;
}

Index scenarios_source(Evaluator *evaluator, const Code *set) {
    Atom subscripts[MAX_DIMENSION] = {0};
    code_operand_atoms(evaluator, set, subscripts);
    if (!scenarios_prepare(evaluator))
        return NO_INDEX;
    size_t position = set->entity->family ? set_find(set->entity->family, subscripts) : NOT_FOUND;
    if (position != NOT_FOUND)
        return set->entity->first_source + (Index)position;
    evaluator_fail(evaluator, set->source->span, "there is no scenario set %s at this point",
                   evaluator_member_text(evaluator, set->entity->declaration, subscripts));
    return NO_INDEX;
}

/* Marks, among the positions of sources, one that the choices leave open but depend on. */
static const Index OPEN = NO_INDEX - 1;

/* The sum, over the outcomes of the open sources from `source` on, of the product of the conditional probabilities. */
static double marginal(const Scenarios *scenarios, Index *positions, Index source) {
    double product = 1, total = 0;
    for (; source < scenarios->sources.count && positions[source] != OPEN && product > 0; source++)
        if (positions[source] != NO_INDEX)
            product *= distributions_probability(scenarios, source, positions[source], positions);
    if (source == scenarios->sources.count || product == 0)
        return product;
    for (Index outcome = 0; outcome < scenarios->sources.items[source].outcomes->count; outcome++) {
        positions[source] = outcome;
        total += marginal(scenarios, positions, source);
    }
    positions[source] = OPEN;
    return product * total;
}

static double conditional_probability(const Scenarios *scenarios, const Choice *choices, size_t count) {
    Index *positions = memory_allocate(scenarios->sources.count, sizeof *positions);
    memset(positions, 0xFF, scenarios->sources.count * sizeof *positions);
    for (size_t i = 0; i < count; i++)
        positions[choices[i].source] = choices[i].position;
    for (size_t source = scenarios->sources.count; source-- > 0;) {
        const Indices *parents = &scenarios->sources.items[source].parents;
        for (size_t i = 0; positions[source] != NO_INDEX && i < parents->count; i++)
            if (positions[parents->items[i]] == NO_INDEX)
                positions[parents->items[i]] = OPEN;
    }
    double probability = marginal(scenarios, positions, 0);
    free(positions);
    return probability;
}

double scenarios_probability(const Scenarios *scenarios, const Choice *choices, size_t count) {
    if (scenarios->has_conditionals)
        return conditional_probability(scenarios, choices, count);
    double probability = 1;
    for (size_t i = 0; i < count; i++)
        probability *= distributions_probability(scenarios, choices[i].source, choices[i].position, NULL);
    return probability;
}

Index scenarios_event(Evaluator *evaluator, Index earlier, Index source, Index position) {
    Events *events = &evaluator->events;
    Atom key[] = {earlier, evaluator->scenarios->sources.items[source].identity, NO_ATOM};
    set_tuple(evaluator->scenarios->sources.items[source].outcomes, position, &key[2]);
    if (!events->keys)
        events->keys = set_new_list(COUNT_OF(key));
    Index event = (Index)set_intern(events->keys, key) + 1;
    if (event > events->list.count) {
        VECTOR_PUSH(events->list, (Event){earlier, source, key[2], 0});
        VECTOR_LAST(events->list).probability = event_probability(evaluator, event);
    }
    return event;
}

void scenarios_free(Scenarios *scenarios) {
    forget_sources(scenarios);
    set_release(scenarios->identities);
    VECTOR_FREE(scenarios->staged);
    VECTOR_FREE(scenarios->trail);
    VECTOR_FREE(scenarios->viewed);
    free(scenarios);
}
