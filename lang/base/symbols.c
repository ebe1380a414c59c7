#include "lang/base/symbols.h"

#include "lang/base/encoding.h"
#include "lang/base/number.h"

#include <ctype.h>

/* FNV-1a, with the high bits folded in because only the low ones pick a bucket. */
static uint32_t hash_bytes(const void *bytes, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 16777619U;
    return hash ^ hash >> 15;
}

static bool same_symbol(const Symbol *first, const Symbol *second) {
    if (first->hash != second->hash || first->length != second->length || !first->text != !second->text)
        return false;
    return first->text ? memcmp(first->text, second->text, first->length) == 0 : first->number == second->number;
}

static Atom *find_bucket(const Symbols *symbols, const Symbol *symbol) {
    size_t mask = symbols->buckets.count - 1, at = symbol->hash & mask;
    while (symbols->buckets.items[at] != NO_ATOM &&
           !same_symbol(&symbols->table.items[symbols->buckets.items[at]], symbol))
        at = (at + 1) & mask;
    return &symbols->buckets.items[at];
}

static void grow(Symbols *symbols) {
    size_t size = symbols->buckets.count ? 2 * symbols->buckets.count : 1024;
    VECTOR_EXTEND(symbols->table, 1); /* the place of NO_ATOM */
    symbols->buckets.count = 0;
    VECTOR_EXTEND(symbols->buckets, size);
    for (Atom atom = 1; atom < symbols->table.count; atom++) {
        size_t at = symbols->table.items[atom].hash & (size - 1);
        while (symbols->buckets.items[at] != NO_ATOM)
            at = (at + 1) & (size - 1);
        symbols->buckets.items[at] = atom;
    }
}

static Atom intern(Symbols *symbols, Symbol symbol) {
    if (2 * symbols->table.count >= symbols->buckets.count)
        grow(symbols);
    Atom *bucket = find_bucket(symbols, &symbol);
    if (*bucket == NO_ATOM) {
        *bucket = (Atom)symbols->table.count;
        if (symbol.text)
            symbol.text = arena_string(&symbols->texts, symbol.text, symbol.length);
        VECTOR_PUSH(symbols->table, symbol);
    }
    return *bucket;
}

static Symbol string_symbol(const char *text, size_t length) {
    return (Symbol){.text = length ? text : "", .length = (uint32_t)length, .hash = hash_bytes(text, length)};
}

Atom symbols_string(Symbols *symbols, const char *text, size_t length) {
    return intern(symbols, string_symbol(text, length));
}

Atom symbols_find(const Symbols *symbols, const char *text, size_t length) {
    Symbol symbol = string_symbol(text, length);
    return symbols->buckets.count > 0 ? *find_bucket(symbols, &symbol) : NO_ATOM;
}

Atom symbols_large_number(Symbols *symbols, double number) {
    return intern(symbols, (Symbol){.number = number, .hash = hash_bytes(&number, sizeof number)});
}

void symbols_free(Symbols *symbols) {
    VECTOR_FREE(symbols->table);
    VECTOR_FREE(symbols->buckets);
    arena_free(&symbols->texts);
}

int atom_compare(const Symbols *symbols, Atom first, Atom second) {
    const char *first_text = atom_text(symbols, first), *second_text = atom_text(symbols, second);
    if (first_text && second_text)
        return strcmp(first_text, second_text);
    if (first_text || second_text)
        return first_text ? 1 : -1;
    double left = atom_number(symbols, first), right = atom_number(symbols, second);
    return (left > right) - (left < right);
}

void atom_append(const Symbols *symbols, Atom atom, Text *out) {
    if (atom_is_small(atom))
        number_append(out, atom_small_value(atom));
    else if (atom_text(symbols, atom))
        text_append_bytes(out, atom_text(symbols, atom), symbols->table.items[atom].length);
    else
        text_printf(out, "%.15g", atom_number(symbols, atom));
}

static bool looks_like_name(const char *text) {
    for (size_t at = 0, length = strlen(text); at < length;) {
        int32_t character = 0;
        bool is_first = at == 0;
        at += encoding_decode(text + at, length - at, &character);
        bool is_letter = character < 0x80 ? isalpha(character) || character == '_' : encoding_is_letter(character);
        if (!is_letter && (is_first || character >= 0x80 || !strchr("0123456789+-.", character)))
            return false;
    }
    return text[0] != '\0';
}

void atom_append_quoted(const Symbols *symbols, Atom atom, Text *out) {
    const char *text = atom_text(symbols, atom);
    if (!text || looks_like_name(text)) {
        atom_append(symbols, atom, out);
        return;
    }
    text_append_char(out, '\'');
    for (; *text; text++) {
        if (*text == '\'')
            text_append_char(out, '\'');
        text_append_char(out, *text);
    }
    text_append_char(out, '\'');
}

static void append_list(const Symbols *symbols, const Atom *tuple, size_t dimension, const char *brackets, Text *out) {
    text_append_char(out, brackets[0]);
    for (size_t i = 0; i < dimension; i++) {
        if (i > 0)
            text_append_char(out, ',');
        atom_append_quoted(symbols, tuple[i], out);
    }
    text_append_char(out, brackets[1]);
}

void tuple_append(const Symbols *symbols, const Atom *tuple, size_t dimension, Text *out) {
    if (dimension == 1)
        atom_append_quoted(symbols, tuple[0], out);
    else
        append_list(symbols, tuple, dimension, "()", out);
}

void member_append(const Symbols *symbols, const char *name, const Atom *tuple, size_t dimension, Text *out) {
    text_append(out, name);
    if (dimension > 0)
        append_list(symbols, tuple, dimension, "[]", out);
}
