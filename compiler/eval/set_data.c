#include "compiler/eval/set_data.h"

#include "compiler/eval/loop.h"
#include "compiler/eval/scenarios.h"
#include "compiler/eval/set_operations.h"

/* In the member's frame. `places` has the start of each tuple, or is NULL. */
static void check_within(Evaluator *evaluator, const Entity *entity, const Code *superset, const Set *set,
                         const Index *places, Span whole) {
    if (!loop_can_visit(evaluator, set, whole))
        return;
    for (size_t position = 0; position < set->count && evaluator_tick(evaluator); position++) {
        Atom tuple[MAX_DIMENSION];
        set_tuple(set, position, tuple);
        if (!set_code_contains(evaluator, superset, tuple))
            evaluator_fail(evaluator,
                           places ? (Span){places[position], places[position] + (places[position] > 0)} : whole,
                           "%s has the member %s, but it must be within %s",
                           evaluator_member_text(evaluator, entity->declaration, evaluator->slots),
                           evaluator_tuple_text(evaluator, tuple, set->dimension),
                           evaluator_source_text(evaluator, superset->source->span));
    }
}

static void check_contents(Evaluator *evaluator, const Entity *entity, const Set *set, const Index *places,
                           Span whole) {
    for (size_t i = 0; i < entity->declaration->attributes.count; i++)
        if (entity->restrictions[i])
            check_within(evaluator, entity, entity->restrictions[i], set, places, whole);
}

void set_data_check(Evaluator *evaluator, const Entity *entity, const Atom *subscripts, const Set *contents,
                    Span place) {
    if (!frame_enter(evaluator, entity->declaration, subscripts))
        return;
    check_contents(evaluator, entity, contents, NULL, place);
    frame_leave(evaluator);
}

static void put(Entity *entity, size_t position, Set *contents) {
    set_retain(contents);
    set_release(entity->cells.items[position].set);
    entity->cells.items[position].set = contents;
}

void set_data_replace(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Set *contents) {
    store_replace_set(evaluator->store, entity->declaration, subscripts, contents);
    put(entity, set_find(entity->members, subscripts), contents);
}

static void take_replacements(Evaluator *evaluator, Entity *entity, const Given *given) {
    for (size_t i = 0; i < given->replacements.count; i++) {
        const Atom *subscripts = given->overridden->atoms.items + i * entity->declaration->arity;
        size_t position = entity_locate_datum(evaluator, entity, subscripts, entity->declaration->name.span);
        if (position != NOT_FOUND) {
            put(entity, position, given->replacements.items[i]);
            set_data_check(evaluator, entity, subscripts, given->replacements.items[i], entity->declaration->name.span);
        }
    }
}

static bool is_in_force(Entity *entity, const Atom *subscripts, const Set *contents) {
    size_t position = set_find(entity->members, subscripts);
    return position != NOT_FOUND && entity->cells.items[position].set == contents;
}

void set_data_load(Evaluator *evaluator, Entity *entity) {
    const Declaration *declaration = entity->declaration;
    const Given *given = store_given(evaluator->store, declaration);
    for (size_t i = 0; i < given->sets.count && !evaluator->failed; i++) {
        const Atom *subscripts = given->keys.items + i * declaration->arity;
        size_t position = entity_locate_datum(evaluator, entity, subscripts, given->sets.items[i].span);
        if (position != NOT_FOUND && entity->cells.items[position].set)
            evaluator_fail(evaluator, given->sets.items[i].span, "%s is given twice",
                           evaluator_member_text(evaluator, declaration, subscripts));
        else if (position != NOT_FOUND)
            entity->cells.items[position].set = set_retain(given->sets.items[i].set);
    }
    take_replacements(evaluator, entity, given);
    for (size_t i = 0;
         i < given->sets.count && frame_enter(evaluator, declaration, given->keys.items + i * declaration->arity);
         i++) {
        if (is_in_force(entity, evaluator->slots, given->sets.items[i].set))
            check_contents(evaluator, entity, given->sets.items[i].set, given->sets.items[i].places.items,
                           given->sets.items[i].span);
        frame_leave(evaluator);
    }
}

/* The first value that a table gives to a parameter over the set, or NULL. */
static const Datum *find_table_over(const Evaluator *evaluator, const Declaration *set) {
    for (size_t i = 0; i < evaluator->program->declarations.count; i++) {
        const Declaration *user = evaluator->program->declarations.items[i];
        const Given *given = store_given(evaluator->store, user);
        for (size_t k = 0;
             given->is_imported && given->values.count > 0 && user->arity > 0 && k < user->domain->entries.count; k++)
            if (user->domain->entries.items[k].set->declaration == set)
                return given->values.items;
    }
    return NULL;
}

static void hint_at_table(const Evaluator *evaluator, const Declaration *set, const Datum *value, Diagnostic *error) {
    const Source *source = sources_find(&evaluator->diagnostics->sources, value->span.start);
    diagnostic_note(error, "%s%s%s has subscripts from it, but no header there names it", source->path,
                    source->sheet ? ", sheet " : "", source->sheet ? source->sheet : "");
    if (set->dimension > 1)
        diagnostic_hint(error, "head their columns %s.1, %s.2 and so on", set->name.text, set->name.text);
    else
        diagnostic_hint(error, "head their column %s; in the corner of a matrix, name both sets, as in ROWS \\ COLUMNS",
                        set->name.text);
}

static void report_missing(Evaluator *evaluator, const Entity *entity, const Atom *subscripts, Span place) {
    Diagnostic *error = evaluator_fail(evaluator, place, "the set %s has no data",
                                       evaluator_member_text(evaluator, entity->declaration, subscripts));
    const Datum *imported = find_table_over(evaluator, entity->declaration);
    if (store_given(evaluator->store, entity->declaration)->sets.count > 0)
        diagnostic_hint(error, "add it to the data, or declare %s with: default {}", entity->declaration->name.text);
    else if (imported)
        hint_at_table(evaluator, entity->declaration, imported, error);
    else
        diagnostic_hint(error, "list its members in a data section, or name a data file on the command line");
}

/* NULL after a failure. */
static Set *compute(Evaluator *evaluator, const Entity *entity, const Atom *subscripts, Span place) {
    const Code *code = entity->value ? entity->value : entity->fallback;
    if (!code)
        report_missing(evaluator, entity, subscripts,
                       entity->declaration->arity ? place : entity->declaration->name.span);
    if (!code || !frame_enter(evaluator, entity->declaration, subscripts))
        return NULL;
    /* The set is kept, so it must not take the outcomes of a measure that happens to ask for it first. */
    bool was_enumerating = evaluator->scenarios->is_enumerating;
    evaluator->scenarios->is_enumerating = false;
    Set *set = code_set(evaluator, code);
    evaluator->scenarios->is_enumerating = was_enumerating;
    if (evaluator->failed)
        evaluator_note_member(evaluator, "computing", entity->declaration, subscripts);
    check_contents(evaluator, entity, set, NULL, code->source->span);
    frame_leave(evaluator);
    if (!evaluator->failed)
        return set;
    set_release(set);
    return NULL;
}

Set *set_data_contents(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Span place) {
    size_t position = entity_locate(evaluator, entity, subscripts, place);
    Set *set = position == NOT_FOUND ? NULL : entity->cells.items[position].set;
    if (position != NOT_FOUND && !set) {
        set = compute(evaluator, entity, subscripts, place);
        entity->cells.items[position].set = set;
    }
    return set ? set_retain(set) : set_new_list(entity->declaration->dimension);
}

static Set *referred_set(Evaluator *evaluator, const Code *code) {
    Atom subscripts[MAX_DIMENSION];
    code_operand_atoms(evaluator, code, subscripts);
    return set_data_contents(evaluator, code->entity, subscripts, code->source->span);
}

void set_data_bind(Code *code) {
    code->set = referred_set;
}
