#include "runtime/import/lookalikes.h"

#include "lang/base/encoding.h"
#include "lang/base/number.h"

#include <ctype.h>

enum { LONGEST_SHOWN = 200 };

/* FNV-1a. */
static uint64_t hash_bytes(uint64_t kind, const void *bytes, size_t length) {
    uint64_t hash = 14695981039346656037U + (kind << 32);
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 1099511628211U;
    return hash;
}

static uint64_t hash_of_text(Lookalikes *lookalikes, Index component, const char *text) {
    fold_member(text, &lookalikes->folded);
    return hash_bytes(component, lookalikes->folded.items, lookalikes->folded.count);
}

static uint64_t hash_of_number(Index component, double number) {
    return hash_bytes(MAX_DIMENSION + component, &number, sizeof number);
}

/* Returns the first member with that hash, or NULL if this is it. */
static const Sighting *keep(Lookalikes *lookalikes, uint64_t hash, Sighting sighting) {
    size_t position = set_intern_hash(lookalikes->hashes, hash);
    if (position < lookalikes->firsts.count)
        return &lookalikes->firsts.items[position];
    VECTOR_PUSH(lookalikes->firsts, sighting);
    return NULL;
}

static bool spells_number(const char *text, double *number) {
    return !isalpha((unsigned char)*text) && number_parse(text, strlen(text), number);
}

static bool differ_in_type(const Symbols *symbols, Atom first, Atom second) {
    return !atom_text(symbols, first) != !atom_text(symbols, second);
}

/* A number and a text that spells it are alike, but two texts such as "1.1" and "1.10" are not. */
static const Sighting *keep_number(Lookalikes *lookalikes, double number, Sighting sighting) {
    const Sighting *first = keep(lookalikes, hash_of_number(sighting.component, number), sighting);
    return first && differ_in_type(lookalikes->target->symbols, first->member, sighting.member) ? first : NULL;
}

/* Returns the first member that it is or that it looks like, or NULL. */
static const Sighting *keep_member(Lookalikes *lookalikes, Sighting sighting) {
    const char *text = atom_text(lookalikes->target->symbols, sighting.member);
    if (!text)
        return keep_number(lookalikes, atom_number(lookalikes->target->symbols, sighting.member), sighting);
    const Sighting *first = keep(lookalikes, hash_of_text(lookalikes, sighting.component, text), sighting);
    double number = 0;
    return !first && spells_number(text, &number) ? keep_number(lookalikes, number, sighting) : first;
}

static void keep_waiting(Lookalikes *lookalikes) {
    for (size_t i = 0; i < lookalikes->waiting.count; i++)
        keep_member(lookalikes, lookalikes->waiting.items[i]);
    lookalikes->waiting.count = 0;
}

/* Notes a member's text, or NULL for a number. In a set of tuples or a family, only the hashes tell which texts are
 * new. */
static bool may_wait(Lookalikes *lookalikes, const char *text) {
    double number = 0;
    if (text && !alphabet_may_fold_alike(&lookalikes->alphabet))
        alphabet_add(&lookalikes->alphabet, text);
    lookalikes->has_numbers |= !text;
    lookalikes->has_codes |= text && spells_number(text, &number);
    if (lookalikes->has_numbers && lookalikes->has_codes)
        return false;
    return !text || (lookalikes->set->dimension == 1 && lookalikes->set->arity == 0 &&
                     !alphabet_may_fold_alike(&lookalikes->alphabet));
}

const Sighting *lookalikes_meet(Lookalikes *lookalikes, Index component, Atom member, Span span, Newcomer *newcomer) {
    Sighting sighting = {member, component, span.start};
    const char *text = atom_text(lookalikes->target->symbols, member);
    const Sighting *first = NULL;
    if (may_wait(lookalikes, text)) {
        VECTOR_PUSH(lookalikes->waiting, sighting);
    } else {
        keep_waiting(lookalikes);
        first = keep_member(lookalikes, sighting);
    }
    if (text && !first)
        *newcomer = (Newcomer){lookalikes->set, member, text, span};
    return first && first->member != member ? first : NULL;
}

static void keep_given(Lookalikes *lookalikes, const GivenSet *given) {
    const Set *set = given->set;
    for (size_t i = 0; i < set->atoms.count; i++) {
        Index place = given->places.items[i / set->dimension];
        lookalikes_meet(lookalikes, (Index)(i % set->dimension), set->atoms.items[i], (Span){place, place},
                        &(Newcomer){0});
    }
}

/* Adds the indices of the sets that `union`, `diff`, `symdiff` and `inter` join. */
static void add_joined(const Expression *expression, Set *joined) {
    if (expression->kind == EXPRESSION_REFERENCE)
        set_add(joined, &expression->declaration->index);
    else if (expression->kind >= EXPRESSION_UNION && expression->kind <= EXPRESSION_INTER)
        for (size_t i = 0; i < expression->operands.count; i++)
            add_joined(expression->operands.items[i], joined);
}

static void keep_joined(Lookalikes *lookalikes, const Expression *value) {
    const DataTarget *target = lookalikes->target;
    Set *joined = set_new_list(1);
    add_joined(value, joined);
    bool is_related = set_find(joined, &lookalikes->set->index) != NOT_FOUND;
    for (size_t i = 0; is_related && i < joined->count; i++) {
        const Given *given = store_given(target->store, target->program->declarations.items[joined->atoms.items[i]]);
        for (size_t family = 0; family < given->sets.count; family++)
            keep_given(lookalikes, &given->sets.items[family]);
    }
    set_release(joined);
}

Lookalikes lookalikes_begin(const DataTarget *target, const Declaration *set) {
    Lookalikes lookalikes = {.target = target, .set = set, .hashes = set_new_list(2)};
    for (size_t i = 0; i < target->program->declarations.count; i++) {
        const Declaration *other = target->program->declarations.items[i];
        if (other->kind == DECLARATION_SET && other->value)
            keep_joined(&lookalikes, other->value);
    }
    return lookalikes;
}

static void note_first(const Lookalikes *lookalikes, Diagnostic *warning, const Sighting *first) {
    const Sources *sources = &lookalikes->target->diagnostics->sources;
    Position position = sources_locate(sources, first->place);
    Text cell = {0};
    if (sources_name_cell(sources, first->place, &cell))
        diagnostic_note(warning, "the other spelling is in %s, %s", position.source->path, text_string(&cell));
    else if (position.source)
        diagnostic_note(warning, "the other spelling is at %s:%u", position.source->path, position.line);
    text_free(&cell);
}

static bool is_ascii(const char *text) {
    return encoding_count_characters(text, strlen(text)) == strlen(text);
}

const char *lookalikes_difference(const Symbols *symbols, Atom first, Atom second) {
    const char *one = atom_text(symbols, first), *other = atom_text(symbols, second);
    if (!one || !other)
        return "a text is never a number";
    if (is_ascii(one) && is_ascii(other))
        return isdigit((unsigned char)*one) ? "every character counts" : "letter case and spaces count";
    return "letter case counts, and so do the kind of a space and the way an accent is stored";
}

static void append_member(const Symbols *symbols, Atom member, Text *out) {
    const char *text = atom_text(symbols, member);
    if (text)
        text_printf(out, "\"%.*s\"", (int)encoding_prefix(text, LONGEST_SHOWN), text);
    else
        atom_append(symbols, member, out);
}

static void report(Lookalikes *lookalikes, const Sighting *first, Atom member, Span span) {
    const DataTarget *target = lookalikes->target;
    if (!mentions_add(&lookalikes->reported, member))
        return;
    Text message = {0};
    append_member(target->symbols, member, &message);
    text_printf(&message, " becomes a member of %s, and is not the same as ", lookalikes->set->name.text);
    append_member(target->symbols, first->member, &message);
    Diagnostic *warning = diagnostics_warning(target->diagnostics, span, "%s", text_string(&message));
    note_first(lookalikes, warning, first);
    diagnostic_hint(warning, "if they are one thing, spell them alike: %s",
                    lookalikes_difference(target->symbols, first->member, member));
    text_free(&message);
}

/* One table that lists both 1 and "1" does so on purpose. */
void lookalikes_add(Lookalikes *lookalikes, Index component, Atom member, Span span, Newcomer *newcomer) {
    const DataTarget *target = lookalikes->target;
    const Sighting *first = lookalikes_meet(lookalikes, component, member, span, newcomer);
    if (first && (store_given(target->store, lookalikes->set)->is_gathered ||
                  !differ_in_type(target->symbols, first->member, member)))
        report(lookalikes, first, member, span);
}

void lookalikes_check(Lookalikes *lookalikes, Atom member, Span span) {
    const char *text = atom_text(lookalikes->target->symbols, member);
    keep_waiting(lookalikes);
    if (!text || lookalikes->firsts.count == 0)
        return;
    uint64_t hash = hash_of_text(lookalikes, 0, text);
    size_t position = set_find(lookalikes->hashes, (Atom[]){(Atom)hash, (Atom)(hash >> 32)});
    if (position != NOT_FOUND && lookalikes->firsts.items[position].member != member)
        report(lookalikes, &lookalikes->firsts.items[position], member, span);
}

void lookalikes_free(Lookalikes *lookalikes) {
    set_release(lookalikes->hashes);
    VECTOR_FREE(lookalikes->firsts);
    VECTOR_FREE(lookalikes->waiting);
    text_free(&lookalikes->folded);
}
