#include "compiler/eval/entity.h"

#include "compiler/eval/loop.h"
#include "compiler/eval/parameters.h"
#include "compiler/eval/scenarios.h"
#include "compiler/eval/set_data.h"
#include "compiler/eval/size_guard.h"
#include "lang/base/spelling.h"
#include "lang/check/uncertainty.h"

/* The largest products that get a cell for every member: where data may be scattered thinly, and elsewhere. */
enum { DENSE_DATA_LIMIT = 1 << 22, DENSE_LIMIT = 1 << 25 };
/* How many members are searched for the one that a misspelt subscript meant. */
enum { SUGGESTION_LIMIT = 100000 };

Entity *entity_of(const Evaluator *evaluator, const Declaration *declaration) {
    return evaluator->entities.items[declaration->index];
}

Entity *entity_of_family(const Evaluator *evaluator, const Family *family) {
    const Declaration *declaration =
        program_find(evaluator->program, symbols_string(evaluator->symbols, family->name, strlen(family->name)));
    return family->members && declaration && declaration->name.span.start == family->place.start
               ? entity_of(evaluator, declaration)
               : NULL;
}

/* One user's references are compiled together, so an equal entry can only be among the last. */
static void add_dependent(Dependents *dependents, Entity *user, UseKind kind) {
    for (size_t i = dependents->count; i-- > 0 && dependents->items[i].user == user;)
        if (dependents->items[i].kind == kind)
            return;
    VECTOR_PUSH(*dependents, (Dependent){user, kind});
}

static UseKind use_of(const Expression *reference) {
    DeclarationKind kind = reference->declaration->kind;
    if (kind == DECLARATION_SET || kind == DECLARATION_PARAMETER || reference->suffix == SUFFIX_LB ||
        reference->suffix == SUFFIX_UB)
        return USE_OF_DATA;
    return reference->type == TYPE_FORMULA ? USE_IN_FORMULA : USE_OF_VALUE;
}

/* The scenario set that is an entry of the domain, counted from its end; or NULL if that entry is none. */
static Entity *scenario_set_at(const Evaluator *evaluator, const Domain *domain, size_t from_end) {
    const Expression *set = domain->entries.items[domain->entries.count - 1 - from_end].set;
    return is_scenario_set(set) ? entity_of(evaluator, set->declaration) : NULL;
}

/* Outcomes are asked for only by subscripts that are left out and by stages, so a measure needs no entry of its own. */
void entity_note_reference(Evaluator *evaluator, Entity *user, const Expression *reference) {
    const Declaration *declaration = reference->declaration;
    add_dependent(&entity_of(evaluator, declaration)->dependents, user, use_of(reference));
    for (size_t i = 0; i + reference->operands.count < declaration->arity; i++)
        add_dependent(&scenario_set_at(evaluator, declaration->domain, i)->dependents, user, USE_OF_VALUE);
}

/* Chance flows from the sets that a distribution is conditional on, through it, to the set that it is for. */
static void note_distribution(const Evaluator *evaluator, Entity *parameter) {
    const Domain *domain = parameter->declaration->domain;
    add_dependent(&parameter->dependents, scenario_set_at(evaluator, domain, 0), USE_IN_CHANCE);
    for (size_t i = 1; i < domain->entries.count; i++) {
        Entity *condition = scenario_set_at(evaluator, domain, i);
        if (condition)
            add_dependent(&condition->dependents, parameter, USE_IN_CHANCE);
    }
}

static bool is_restriction(const Declaration *declaration, const Attribute *attribute) {
    return attribute->kind == ATTRIBUTE_IN || attribute->kind == ATTRIBUTE_WITHIN ||
           (attribute->kind == ATTRIBUTE_RELATION && declaration->kind == DECLARATION_PARAMETER);
}

void entity_compile(Evaluator *evaluator, Entity *entity) {
    const Declaration *declaration = entity->declaration;
    if (entity->plan)
        return;
    if (declaration->is_probability)
        note_distribution(evaluator, entity);
    if (declaration->kind == DECLARATION_VARIABLE && declaration->stage)
        add_dependent(&evaluator->scenarios->staged, entity, USE_OF_VALUE);
    entity->plan = plan_compile(evaluator, entity, declaration->domain);
    entity->value = code_compile(evaluator, entity, declaration->value);
    entity->fallback = code_compile(evaluator, entity, declaration->fallback);
    entity->lower = code_compile(evaluator, entity, declaration->lower);
    entity->upper =
        declaration->upper == declaration->lower ? entity->lower : code_compile(evaluator, entity, declaration->upper);
    entity->start = code_compile(evaluator, entity, declaration->start);
    entity->priority = code_compile(evaluator, entity, declaration->priority);
    entity->stage = code_compile(evaluator, entity, declaration->stage);
    entity->feasibility = code_compile(evaluator, entity, declaration->feasibility);
    entity->deviation = code_compile(evaluator, entity, declaration->deviation);
    entity->penalty = code_compile(evaluator, entity, declaration->penalty);
    entity->size = code_compile(evaluator, entity, declaration->budget ? declaration->budget : declaration->ellipsoid);
    for (size_t i = 0; i < COUNT_OF(entity->chain); i++) {
        entity->chain[i] = code_compile(evaluator, entity, declaration->chain.sides[i]);
        entity->other[i] = code_compile(evaluator, entity, declaration->other.sides[i]);
        if (entity->chain[i])
            size_guard_link(entity->plan, entity->chain[i]);
    }
    entity->restrictions =
        arena_allocate(&evaluator->arena, declaration->attributes.count, sizeof *entity->restrictions);
    for (size_t i = 0; i < declaration->attributes.count; i++)
        if (is_restriction(declaration, &declaration->attributes.items[i]))
            entity->restrictions[i] = code_compile(evaluator, entity, declaration->attributes.items[i].value);
}

void entities_compile(Evaluator *evaluator) {
    while (evaluator->compiled < evaluator->program->declarations.count)
        entity_compile(evaluator, evaluator->entities.items[evaluator->compiled++]);
}

/* The domain as a product, or NULL if it is none or cannot be made: a member may be found in a set too large to make.
 */
static Set *product_domain(Evaluator *evaluator, Entity *entity) {
    if (!plan_is_product(entity->plan) || !frame_enter(evaluator, entity->declaration, NULL))
        return NULL;
    evaluator_begin_attempt(evaluator);
    Set *product = loop_collect(evaluator, entity->plan);
    frame_leave(evaluator);
    if (evaluator_end_attempt(evaluator))
        return product;
    set_release(product);
    return NULL;
}

static void lay_out(Evaluator *evaluator, Entity *entity) {
    const Declaration *declaration = entity->declaration;
    bool is_data = declaration->kind != DECLARATION_VARIABLE && !declaration->value;
    size_t limit =
        is_data ? DENSE_DATA_LIMIT + 8 * store_given(evaluator->store, declaration)->values.count : DENSE_LIMIT;
    Set *product = product_domain(evaluator, entity);
    entity->is_open = !product || product->count > limit;
    if (entity->is_open) {
        set_release(product);
        entity->members = set_new_list(declaration->arity);
        return;
    }
    entity->members = product;
    entity->cells.items = memory_zeroed(product->count, sizeof(Cell));
    entity->cells.count = entity->cells.capacity = product->count;
}

bool entity_prepare(Evaluator *evaluator, Entity *entity) {
    if (entity->members || evaluator->failed)
        return !evaluator->failed;
    entity_compile(evaluator, entity);
    lay_out(evaluator, entity);
    if (entity->declaration->kind == DECLARATION_PARAMETER)
        parameter_load(evaluator, entity);
    else if (entity->declaration->kind == DECLARATION_SET)
        set_data_load(evaluator, entity);
    if (evaluator->failed)
        entity_reset(entity);
    return !evaluator->failed;
}

static void suggest_member(Evaluator *evaluator, Set *set, Atom subscript, Diagnostic *error) {
    Text word = {0};
    atom_append(evaluator->symbols, subscript, &word);
    const char *unit = strstr(text_string(&word), " (");
    Atom bare = unit ? symbols_find(evaluator->symbols, word.items, (size_t)(unit - word.items)) : NO_ATOM;
    if (bare != NO_ATOM && set->dimension == 1 && set_find(set, &bare) != NOT_FOUND) /* as in "protein (g)" */
        word.count = (size_t)(unit - word.items);
    Suggestion suggestion = {.word = text_string(&word)};
    for (size_t position = 0; set->dimension == 1 && position < set->count && position < SUGGESTION_LIMIT; position++) {
        Atom member = NO_ATOM;
        set_tuple(set, position, &member);
        if (atom_text(evaluator->symbols, member))
            suggestion_offer(&suggestion, atom_text(evaluator->symbols, member));
    }
    suggestion_hint(&suggestion, error);
    text_free(&word);
}

/* Called with the evaluator not yet failed, in the frame that loop_contains has left. */
static void report_outside(Evaluator *evaluator, const Entity *entity, const Atom *subscripts, Span place,
                           Index culprit) {
    const Plan *plan = entity->plan;
    const Entry *entry = culprit < plan->level_count ? &plan->domain->entries.items[culprit] : NULL;
    evaluator_begin_attempt(evaluator);
    Set *set = entry ? code_set(evaluator, plan->levels[culprit].set) : NULL;
    evaluator_end_attempt(evaluator);
    Diagnostic *error = evaluator_fail(evaluator, place, "%s is outside the domain of %s",
                                       evaluator_member_text(evaluator, entity->declaration, subscripts),
                                       entity->declaration->name.text);
    if (error && entry) {
        const char *members = evaluator_tuple_text(evaluator, subscripts + entry->first_slot, entry->dummy_count);
        diagnostic_note(error, "%s is not in %s", members, evaluator_source_text(evaluator, entry->set->span));
        suggest_member(evaluator, set, subscripts[entry->first_slot], error);
    } else if (error) {
        diagnostic_note(error, "it does not meet the condition in %s",
                        evaluator_source_text(evaluator, plan->domain->span));
    }
    set_release(set);
}

size_t entity_locate_anew(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Span place) {
    if (!entity_prepare(evaluator, entity))
        return NOT_FOUND;
    size_t position = entity->is_open ? NOT_FOUND : set_find(entity->members, subscripts);
    if (position != NOT_FOUND || !frame_enter(evaluator, entity->declaration, NULL))
        return position;
    Index culprit = 0;
    bool is_inside = loop_contains(evaluator, entity->plan, subscripts, &culprit) && entity->is_open;
    if (!is_inside && !evaluator->failed)
        report_outside(evaluator, entity, subscripts, place, culprit);
    frame_leave(evaluator);
    if (evaluator->failed)
        return NOT_FOUND;
    position = set_intern(entity->members, subscripts);
    VECTOR_EXTEND(entity->cells, position + 1);
    return position;
}

size_t entity_locate_datum(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Span place) {
    if (!entity->forgives_strays || evaluator->failed)
        return entity_locate(evaluator, entity, subscripts, place);
    evaluator_begin_attempt(evaluator);
    size_t position = entity_locate(evaluator, entity, subscripts, place);
    evaluator_end_attempt(evaluator);
    return position;
}

void entity_reset(Entity *entity) {
    if (!entity->members)
        return;
    for (size_t i = 0; entity->declaration->kind == DECLARATION_SET && i < entity->cells.count; i++)
        set_release(entity->cells.items[i].set);
    VECTOR_FREE(entity->cells);
    VECTOR_FREE(entity->shapes);
    set_release(entity->members);
    entity->members = NULL;
}

/* The aspects of a user that change with these of what it uses. */
static unsigned aspects_reached(UseKind kind, unsigned aspects) {
    switch (kind) {
    case USE_OF_DATA: return aspects & ASPECT_DATA ? ASPECT_ALL : 0;
    case USE_OF_VALUE: return aspects & ASPECT_VALUE ? ASPECT_ALL : 0;
    case USE_IN_CHANCE: return aspects & ASPECT_VALUE;
    default: return aspects;
    }
}

static unsigned marked(const Evaluator *evaluator, const Entity *entity) {
    return entity->invalidated_in == evaluator->epoch ? entity->invalidated : 0;
}

static void mark(const Evaluator *evaluator, Entity *entity, unsigned aspects) {
    entity->invalidated = marked(evaluator, entity) | aspects;
    entity->invalidated_in = evaluator->epoch;
}

static void invalidate(Evaluator *evaluator, Entity *entity, unsigned aspects, bool by_script);

static void invalidate_all(Evaluator *evaluator, const Dependents *dependents, unsigned aspects, bool by_script) {
    for (size_t i = 0; i < dependents->count; i++) {
        Dependent dependent = dependents->items[i];
        unsigned reached = aspects_reached(dependent.kind, aspects);
        if (reached & ~marked(evaluator, dependent.user))
            invalidate(evaluator, dependent.user, reached, by_script);
    }
}

static void invalidate_users(Evaluator *evaluator, const Entity *entity, unsigned aspects, bool by_script) {
    if (entity->declaration->is_scenario) {
        evaluator->scenarios->is_ready = false;
        invalidate_all(evaluator, &evaluator->scenarios->staged, aspects, by_script);
    }
    invalidate_all(evaluator, &entity->dependents, aspects, by_script);
}

static void invalidate(Evaluator *evaluator, Entity *entity, unsigned aspects, bool by_script) {
    /* Sides that are computed anew take in the variables that the constraint's problem holds. */
    if (entity->problem && !entity->has_solved_sides && aspects & ASPECT_HELD)
        aspects = ASPECT_ALL;
    mark(evaluator, entity, aspects);
    if (aspects & ASPECT_DATA) {
        entity_reset(entity);
        entity->forgives_strays |= by_script;
        entity->has_solved_sides = false;
    } else if (aspects & ASPECT_VALUE && entity->declaration->kind == DECLARATION_VARIABLE && entity->value) {
        entity_reset(entity);
    }
    invalidate_users(evaluator, entity, aspects, by_script);
}

void entity_invalidate(Evaluator *evaluator, Entity *entity) {
    evaluator->epoch++;
    invalidate(evaluator, entity, ASPECT_ALL, false);
}

void entity_values_changed(Evaluator *evaluator, Entity *entity, unsigned aspects) {
    evaluator->epoch++;
    invalidate(evaluator, entity, aspects, evaluator->program->is_script);
}

/* It keeps its cells, unless the change comes round to it again and it has defaults that may rest on that. */
void entity_changed(Evaluator *evaluator, Entity *entity) {
    evaluator->epoch++;
    mark(evaluator, entity, entity->fallback ? 0 : ASPECT_ALL);
    invalidate_users(evaluator, entity, ASPECT_ALL, true);
}

void entity_forget_results(Entity *entity) {
    set_release(entity->solved_members);
    set_release(entity->solved_keys);
    entity->solved_members = entity->solved_keys = NULL;
    VECTOR_FREE(entity->results);
}

void entity_free(Entity *entity) {
    entity_reset(entity);
    entity_forget_results(entity);
    VECTOR_FREE(entity->dependents);
    set_release(entity->family);
    set_release(entity->switched);
    VECTOR_FREE(entity->switches);
}
