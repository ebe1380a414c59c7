#include "compiler/data/store.h"

void store_init(Store *store, const Program *program) {
    *store = (Store){0};
    store_grow(store, program);
}

void store_grow(Store *store, const Program *program) {
    VECTOR_EXTEND(store->given, program->declarations.count);
}

void given_set_free(GivenSet *given) {
    set_release(given->set);
    VECTOR_FREE(given->places);
}

static void given_clear(Given *given) {
    for (size_t i = 0; i < given->sets.count; i++)
        given_set_free(&given->sets.items[i]);
    given->keys.count = given->values.count = given->sets.count = 0;
}

void store_forget(Store *store, const Declaration *declaration) {
    given_clear(store_given(store, declaration));
}

static void given_free(Given *given) {
    given_clear(given);
    for (size_t i = 0; i < given->replacements.count; i++)
        set_release(given->replacements.items[i]);
    VECTOR_FREE(given->replacements);
    set_release(given->overridden);
    VECTOR_FREE(given->keys);
    VECTOR_FREE(given->values);
    VECTOR_FREE(given->sets);
    VECTOR_FREE(given->overrides);
}

void store_free(Store *store) {
    for (size_t i = 0; i < store->given.count; i++)
        given_free(&store->given.items[i]);
    VECTOR_FREE(store->given);
    VECTOR_FREE(store->shapes);
}

Index store_add_shape(Store *store, FuzzyLiteral shape) {
    VECTOR_PUSH(store->shapes, shape);
    return (Index)store->shapes.count;
}

static Given *add_key(Store *store, const Declaration *declaration, const Atom *subscripts) {
    Given *given = store_given(store, declaration);
    VECTOR_RESERVE(given->keys, given->keys.count + declaration->arity + 1);
    for (Index i = 0; i < declaration->arity; i++)
        given->keys.items[given->keys.count++] = subscripts[i];
    return given;
}

void store_add_value(Store *store, const Declaration *parameter, const Atom *subscripts, Datum value) {
    Given *given = add_key(store, parameter, subscripts);
    VECTOR_PUSH(given->values, value);
}

static size_t override_position(Given *given, const Declaration *declaration, const Atom *subscripts) {
    if (!given->overridden)
        given->overridden = set_new_list(declaration->arity);
    return set_intern(given->overridden, subscripts);
}

void store_override(Store *store, const Declaration *parameter, const Atom *subscripts, Datum value) {
    Given *given = store_given(store, parameter);
    size_t position = override_position(given, parameter, subscripts);
    VECTOR_EXTEND(given->overrides, position + 1);
    given->overrides.items[position] = value;
}

void store_renew_value(Store *store, const Declaration *parameter, const Atom *subscripts, Datum value) {
    Given *given = store_given(store, parameter);
    size_t position = given->overridden ? set_find(given->overridden, subscripts) : NOT_FOUND;
    if (position != NOT_FOUND && position >= given->pinned)
        given->overrides.items[position] = value;
    store_add_value(store, parameter, subscripts, value);
}

void store_replace_set(Store *store, const Declaration *set, const Atom *subscripts, Set *contents) {
    Given *given = store_given(store, set);
    size_t position = override_position(given, set, subscripts);
    VECTOR_EXTEND(given->replacements, position + 1);
    set_retain(contents);
    set_release(given->replacements.items[position]);
    given->replacements.items[position] = contents;
}

GivenSet *store_add_set(Store *store, const Declaration *set, const Atom *subscripts, Span span) {
    Given *given = add_key(store, set, subscripts);
    VECTOR_PUSH(given->sets, (GivenSet){.set = set_new_list(set->dimension), .span = span});
    return &VECTOR_LAST(given->sets);
}

/* Texts get rising atoms as they are first read, so a column of new keys needs no search, and no hash table. Once a
 * search has built one, appending would only throw it away. */
static bool continues_rise(const GivenSet *given, const Atom *tuple) {
    const Set *set = given->set;
    return given->rising == set->count && set->dimension > 0 && set->buckets.count == 0 &&
           (set->count == 0 || tuple[0] > set->atoms.items[(set->count - 1) * set->dimension]);
}

bool given_set_add(GivenSet *given, const Atom *tuple, Span span) {
    if (continues_rise(given, tuple)) {
        set_append(given->set, tuple);
        given->rising++;
    } else if (!set_add(given->set, tuple)) {
        return false;
    }
    VECTOR_PUSH(given->places, span.start);
    return true;
}
