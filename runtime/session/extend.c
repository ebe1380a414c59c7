#include "runtime/session/extend.h"

#include "compiler/data/section.h"
#include "lang/check/check.h"
#include "lang/syntax/load.h"
#include "runtime/import/import.h"

bool session_extend(Session *session, const Source *source) {
    Program *program = &session->program;
    const Program earlier = *program;
    if (!program_load(program, source, session->setup.library, &session->symbols, session->setup.diagnostics) ||
        !program_check(program, &session->symbols, session->setup.diagnostics)) {
        program_roll_back(program, &earlier);
        return false;
    }
    /* A file that declares nothing may be imported again, to run it again. */
    if (program->declarations.count == earlier.declarations.count)
        program->files = earlier.files;
    store_grow(&session->store, program);
    evaluator_grow(session->evaluator);
    bool read = true;
    for (size_t i = earlier.data_sections.count; i < program->data_sections.count; i++)
        read &= session_replace_data(session, program->data_sections.items[i]);
    return read;
}

static bool holds_data(const Given *given) {
    return given->values.count > 0 || given->sets.count > 0 || given->has_fallback || given->overridden;
}

/* The members of an indexed set are given one statement at a time, so each replaces only itself. */
static void keep_other_members(Store *fresh, const Given *old, const Declaration *set) {
    const Given *given = store_given(fresh, set);
    Set *renewed = set_new_list(set->arity);
    for (size_t i = 0; i < given->sets.count; i++)
        set_intern(renewed, given->keys.items + i * set->arity);
    for (size_t i = 0; i < old->sets.count; i++) {
        const Atom *subscripts = old->keys.items + i * set->arity;
        if (set_find(renewed, subscripts) != NOT_FOUND)
            continue;
        GivenSet *copy = store_add_set(fresh, set, subscripts, old->sets.items[i].span);
        set_release(copy->set);
        copy->set = set_retain(old->sets.items[i].set);
        VECTOR_COPY(copy->places, old->sets.items[i].places);
    }
    for (size_t i = 0; i < old->replacements.count; i++) {
        const Atom *subscripts = old->overridden->atoms.items + i * set->arity;
        if (set_find(renewed, subscripts) == NOT_FOUND)
            store_replace_set(fresh, set, subscripts, old->replacements.items[i]);
    }
    set_release(renewed);
}

static Indices find_changed(const Session *session, Store *fresh) {
    Indices changed = {0};
    for (Index i = 0; i < fresh->given.count; i++) {
        const Declaration *declaration = session->program.declarations.items[i];
        if (!holds_data(&fresh->given.items[i]))
            continue;
        VECTOR_PUSH(changed, i);
        if (declaration->kind == DECLARATION_SET && declaration->arity > 0)
            keep_other_members(fresh, store_given(&session->store, declaration), declaration);
    }
    return changed;
}

static void exchange(Session *session, Store *other, const Indices *changed) {
    for (size_t i = 0; i < changed->count; i++) {
        const Declaration *declaration = session->program.declarations.items[changed->items[i]];
        Given held = *store_given(&session->store, declaration);
        *store_given(&session->store, declaration) = *store_given(other, declaration);
        *store_given(other, declaration) = held;
        evaluator_data_changed(session->evaluator, declaration);
    }
}

static bool accept_member(void *context, const Member *member) {
    (void)context, (void)member;
    return true;
}

/* First data may come before those of their domain, so only data that displace others are tested at once. */
static bool replacements_are_valid(Session *session, const Store *old, const Indices *changed) {
    for (size_t i = 0; i < changed->count && !evaluator_failed(session->evaluator); i++) {
        const Declaration *declaration = session->program.declarations.items[changed->items[i]];
        if (holds_data(store_given(old, declaration)) || (declaration->fallback && declaration->arity == 0))
            evaluator_visit_members(session->evaluator, declaration, accept_member, NULL);
    }
    bool valid = !evaluator_failed(session->evaluator);
    evaluator_recover(session->evaluator);
    return valid;
}

bool session_replace_data(Session *session, DataSection section) {
    Store other = {.shapes = session->store.shapes};
    store_grow(&other, &session->program);
    bool good = data_read_section(
        &(DataTarget){&session->program, &other, &session->symbols, session->setup.diagnostics}, section);
    session->store.shapes = other.shapes;
    other = (Store){.given = other.given};
    Indices changed = good ? find_changed(session, &other) : (Indices){0};
    exchange(session, &other, &changed);
    good = good && replacements_are_valid(session, &other, &changed);
    if (!good)
        exchange(session, &other, &changed);
    VECTOR_FREE(changed);
    store_free(&other);
    return good;
}

static bool replace_from_file(Session *session, const char *path) {
    const char *reason = NULL;
    const Source *source = sources_read(&session->setup.diagnostics->sources, path, &reason);
    if (!source)
        diagnostics_error(session->setup.diagnostics, NOWHERE, "cannot read %s: %s", path, reason);
    return source && session_replace_data(session, (DataSection){source, 0});
}

void session_replace_data_from(Session *session, const char *path) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    DataFiles files = {0};
    bool good = data_files_add(&files, path, diagnostics);
    if (files.tables.count > 0)
        diagnostic_hint(diagnostics_error(diagnostics, NOWHERE, "%s is a table, and \"data\" reads only data sections",
                                          files.tables.items[0]),
                        "name it on the command line, or read it with a table statement");
    for (size_t i = 0; good && files.tables.count == 0 && i < files.sections.count; i++)
        good = replace_from_file(session, files.sections.items[i]);
    data_files_free(&files);
}
