#include "compiler/eval/entity.h"

#include "compiler/eval/loop.h"
#include "compiler/eval/parameters.h"
#include "compiler/eval/scenarios.h"
#include "compiler/eval/set_data.h"
#include "compiler/eval/size_guard.h"
#include "lang/base/spelling.h"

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

void entity_add_dependent(Entity *entity, const Entity *user) {
    entity->is_recursive |= user == entity;
    if (user && user != entity &&
        (entity->dependents.count == 0 || VECTOR_LAST(entity->dependents) != user->declaration->index))
        VECTOR_PUSH(entity->dependents, user->declaration->index);
}

static bool is_restriction(const Declaration *declaration, const Attribute *attribute) {
    return attribute->kind == ATTRIBUTE_IN || attribute->kind == ATTRIBUTE_WITHIN ||
           (attribute->kind == ATTRIBUTE_RELATION && declaration->kind == DECLARATION_PARAMETER);
}

void entity_compile(Evaluator *evaluator, Entity *entity) {
    const Declaration *declaration = entity->declaration;
    if (entity->plan)
        return;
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

static void suggest_member(Evaluator *evaluator, const Set *set, Atom subscript, Diagnostic *error) {
    Text word = {0};
    atom_append(evaluator->symbols, subscript, &word);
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
    for (size_t i = 0; entity->declaration->kind == DECLARATION_SET && i < entity->cells.count; i++)
        set_release(entity->cells.items[i].set);
    VECTOR_FREE(entity->cells);
    VECTOR_FREE(entity->shapes);
    set_release(entity->members);
    entity->members = NULL;
}

static void invalidate_from(Evaluator *evaluator, Entity *entity, bool keeps_cells, bool by_script) {
    if (entity->invalidated_in == evaluator->epoch)
        return;
    entity->invalidated_in = evaluator->epoch;
    if (entity->declaration->is_scenario || entity->declaration->is_probability)
        evaluator->scenarios->is_ready = false;
    if (!keeps_cells) {
        entity_reset(entity);
        entity->forgives_strays |= by_script;
    }
    for (size_t i = 0; i < entity->dependents.count; i++)
        invalidate_from(evaluator, evaluator->entities.items[entity->dependents.items[i]], false, by_script);
}

void entity_invalidate(Evaluator *evaluator, Entity *entity) {
    evaluator->epoch++;
    invalidate_from(evaluator, entity, false, false);
}

/* The defaults of one that refers to itself may rest on the cells that have changed. */
void entity_changed(Evaluator *evaluator, Entity *entity) {
    evaluator->epoch++;
    invalidate_from(evaluator, entity, !(entity->is_recursive && entity->fallback), true);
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
