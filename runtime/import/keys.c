#include "runtime/import/keys.h"

#include "runtime/import/members.h"

enum { UNMATCHED = UINT8_MAX };

Keys keys_begin(Merge *merge, Sheet *sheet, const size_t *columns, Index count) {
    Keys keys = {.merge = merge,
                 .sheet = sheet,

                 .count = count,
                 .seen = {.set = set_new_list(count)}};
    for (Index key = 0; key < count; key++) {
        keys.columns[key] = columns[key];
        keys.headings[key] = heading_read(sheet->target->program, sheet_cell(sheet, columns[key]));
    }
    return keys;
}

void keys_free(Keys *keys) {
    given_set_free(&keys->seen);
    VECTOR_FREE(keys->gatherings);
    for (Index key = 0; key < keys->count; key++)
        codes_free(&keys->codes[key]);
}

/* Gives each subscript that has no key a free one that fits it, and its own if it can. */
static void match_by(const Keys *keys, const Declaration *declaration, bool (*fits)(Heading, Subscript),
                     KeyOrder *order) {
    for (int only_own = 1; only_own >= 0; only_own--)
        for (Index position = 0; position < keys->count; position++)
            for (Index key = 0; key < keys->count && order->keys[position] == UNMATCHED; key++)
                if ((key == position || !only_own) && !memchr(order->keys, (int)key, keys->count) &&
                    fits(keys->headings[key], subscript_of(declaration, position)))
                    order->keys[position] = (uint8_t)key;
}

static void match_rest_in_order(const Keys *keys, KeyOrder *order) {
    for (Index key = 0; key < keys->count; key++)
        if (!memchr(order->keys, (int)key, keys->count))
            *(uint8_t *)memchr(order->keys, UNMATCHED, keys->count) = (uint8_t)key;
}

static void add_gathering(Keys *keys, const Gathering *gathering) {
    for (size_t i = 0; i < keys->gatherings.count; i++) {
        const Gathering *earlier = &keys->gatherings.items[i];
        if (earlier->set == gathering->set && memcmp(earlier->keys, gathering->keys, sizeof earlier->keys) == 0)
            return;
    }
    if (merge_gathers(keys->merge, gathering->set))
        VECTOR_PUSH(keys->gatherings, *gathering);
}

/* The set of the domain that begins at this subscript, such as ARCS or MARKET[k], if the headings name it. */
static void gather_domain_set(Keys *keys, const Declaration *declaration, const KeyOrder *order, Index position) {
    const Expression *reference = subscript_of(declaration, position).set;
    Gathering gathering = {.set = reference->declaration};
    for (Index i = 0; i < gathering.set->arity; i++) {
        if (i >= reference->operands.count || reference->operands.items[i]->kind != EXPRESSION_DUMMY)
            return;
        gathering.keys[i] = order->keys[reference->operands.items[i]->slot - declaration->domain->first_slot];
    }
    for (Index i = 0; i < gathering.set->dimension; i++) {
        if (!heading_names_set_of(keys->headings[order->keys[position + i]], subscript_of(declaration, position + i)))
            return;
        gathering.keys[gathering.set->arity + i] = order->keys[position + i];
    }
    add_gathering(keys, &gathering);
}

static void gather_sets(Keys *keys, const Declaration *declaration, const KeyOrder *order) {
    for (Index position = 0; position < keys->count; position++) {
        Subscript subscript = subscript_of(declaration, position);
        Heading heading = keys->headings[order->keys[position]];
        if (subscript.set && subscript.component == 0)
            gather_domain_set(keys, declaration, order, position);
        if (heading_is_set(heading) && !heading.rival && !heading_names_index(heading, subscript) &&
            heading.declaration->arity == 0 && heading.declaration->dimension == 1)
            add_gathering(keys, &(Gathering){heading.declaration, {order->keys[position]}});
    }
}

KeyOrder keys_match(Keys *keys, const Declaration *declaration) {
    KeyOrder order;
    memset(order.keys, UNMATCHED, sizeof order.keys);
    match_by(keys, declaration, heading_names_index, &order);
    match_by(keys, declaration, heading_names_set_of, &order);
    match_rest_in_order(keys, &order);
    gather_sets(keys, declaration, &order);
    for (Index position = 0; position < keys->count; position++)
        codes_expect(&keys->codes[order.keys[position]], keys->sheet->target,
                     subscript_of(declaration, position).range);
    return order;
}

static void gather(Keys *keys, const Gathering *gathering) {
    const Declaration *set = gathering->set;
    Atom tuple[2 * MAX_DIMENSION];
    Span spans[2 * MAX_DIMENSION];
    for (Index i = 0; i < set->arity + set->dimension; i++) {
        tuple[i] = keys->current[gathering->keys[i]];
        spans[i] = keys->spans[gathering->keys[i]];
    }
    merge_gather(keys->merge, set, tuple, spans + set->arity, &keys->newcomer);
}

bool keys_read(Keys *keys) {
    for (Index key = 0; key < keys->count; key++) {
        CsvCell cell = sheet_key_cell(keys->sheet, keys->columns[key]);
        keys->spans[key] = cell.span;
        if (!cell_read_member(keys->sheet, cell, &keys->codes[key], &keys->current[key]))
            return false;
    }
    keys->newcomer = (Newcomer){0};
    for (size_t i = 0; i < keys->gatherings.count; i++)
        gather(keys, &keys->gatherings.items[i]);
    return true;
}

bool keys_read_unique(Keys *keys) {
    if (!keys_read(keys))
        return false;
    if (keys->count == 0)
        return true;
    Span span = span_join(sheet_cell(keys->sheet, keys->columns[0]).span,
                          sheet_cell(keys->sheet, keys->columns[keys->count - 1]).span);
    return sheet_add_key(keys->sheet, &keys->seen, keys->current, span);
}

void keys_arrange(const Keys *keys, const KeyOrder *order, Atom *subscripts) {
    for (Index position = 0; position < keys->count; position++)
        subscripts[position] = keys->current[order->keys[position]];
}
