#include "runtime/import/lookalikes.h"

#include "lang/base/encoding.h"

#include <ctype.h>
#include <utf8proc.h>

const char *fold_text(const char *text, Text *folded) {
    folded->count = 0;
    for (const char *end = text + strlen(text); text < end;) {
        int32_t character = (unsigned char)*text;
        text += character < 0x80 ? 1 : encoding_decode(text, (size_t)(end - text), &character);
        utf8proc_uint8_t bytes[4];
        if (character >= 0x80 && !encoding_is_space(character))
            text_append_bytes(folded, (char *)bytes, (size_t)utf8proc_encode_char(utf8proc_tolower(character), bytes));
        else if (character < 0x80 && character != '_' && !isspace(character))
            text_append_char(folded, (char)tolower(character));
        else if (folded->count > 0 && VECTOR_LAST(*folded) != ' ')
            text_append_char(folded, ' ');
    }
    return text_string(folded);
}

/* FNV-1a. */
static uint64_t hash_of(Lookalikes *lookalikes, Index component, const char *text) {
    uint64_t hash = 14695981039346656037U + ((uint64_t)component << 32);
    for (const char *at = fold_text(text, &lookalikes->folded); *at; at++)
        hash = (hash ^ (unsigned char)*at) * 1099511628211U;
    return hash;
}

/* Returns the first member that folds to the same text, or NULL if this is it. */
static const Sighting *keep(Lookalikes *lookalikes, Index component, const char *text, Sighting sighting) {
    size_t position = set_intern_hash(lookalikes->hashes, hash_of(lookalikes, component, text));
    if (position < lookalikes->firsts.count)
        return &lookalikes->firsts.items[position];
    VECTOR_PUSH(lookalikes->firsts, sighting);
    return NULL;
}

static void keep_given(Lookalikes *lookalikes, const GivenSet *given) {
    const Set *set = given->set;
    for (size_t i = 0; i < set->atoms.count; i++) {
        Sighting sighting = {set->atoms.items[i], given->places.items[i / set->dimension]};
        const char *text = atom_text(lookalikes->target->symbols, sighting.member);
        if (text)
            keep(lookalikes, (Index)(i % set->dimension), text, sighting);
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

static void compare(Lookalikes *lookalikes, const Sighting *first, Atom member, Span span) {
    const DataTarget *target = lookalikes->target;
    if (first->member == member || !mentions_add(&lookalikes->reported, member))
        return;
    Diagnostic *warning = diagnostics_warning(
        target->diagnostics, span, "\"%.200s\" becomes a member of %s, and is not the same as \"%.200s\"",
        atom_text(target->symbols, member), lookalikes->set->name.text, atom_text(target->symbols, first->member));
    note_first(lookalikes, warning, first);
    diagnostic_hint(warning, "if they are one thing, spell them alike: letter case and spaces count");
}

void lookalikes_add(Lookalikes *lookalikes, Index component, Atom member, Span span, Newcomer *newcomer) {
    const char *text = atom_text(lookalikes->target->symbols, member);
    if (!text)
        return;
    const Sighting *first = keep(lookalikes, component, text, (Sighting){member, span.start});
    if (first)
        compare(lookalikes, first, member, span);
    else
        *newcomer = (Newcomer){lookalikes->set, text, span};
}

void lookalikes_check(Lookalikes *lookalikes, Atom member, Span span) {
    const char *text = atom_text(lookalikes->target->symbols, member);
    if (!text || lookalikes->firsts.count == 0)
        return;
    uint64_t hash = hash_of(lookalikes, 0, text);
    size_t position = set_find(lookalikes->hashes, (Atom[]){(Atom)hash, (Atom)(hash >> 32)});
    if (position != NOT_FOUND)
        compare(lookalikes, &lookalikes->firsts.items[position], member, span);
}

void lookalikes_free(Lookalikes *lookalikes) {
    set_release(lookalikes->hashes);
    VECTOR_FREE(lookalikes->firsts);
    text_free(&lookalikes->folded);
}
