#include "runtime/system/wire.h"

#include "lang/base/number.h"

#include <ctype.h>
#include <math.h>

void wire_put_bytes(Text *wire, const char *bytes, size_t length) {
    text_printf(wire, "%zu:", length);
    if (length > 0)
        text_append_bytes(wire, bytes, length);
    text_append_char(wire, '\n');
}

void wire_put_string(Text *wire, const char *string) {
    wire_put_bytes(wire, string, string ? strlen(string) : 0);
}

void wire_put_number(Text *wire, double number) {
    char digits[NUMBER_TEXT_SIZE];
    if (isfinite(number))
        wire_put_bytes(wire, digits, number_write(digits, number));
    else
        wire_put_string(wire, isnan(number) ? NULL : number > 0 ? "inf" : "-inf");
}

void wire_put_numbers(Text *wire, const double *numbers, size_t count) {
    wire_put_number(wire, numbers ? (double)count : NAN);
    for (size_t i = 0; numbers && i < count; i++)
        wire_put_number(wire, numbers[i]);
}

static void put_text(Text *wire, const Text *text) {
    wire_put_bytes(wire, text->items, text->count);
}

static void put_place(Text *wire, const Sources *sources, Span span, size_t shared) {
    bool is_own = shared < sources->count && span.start >= sources->items[shared]->base;
    const Source *own = is_own ? sources_locate(sources, span.start).source : NULL;
    wire_put_string(wire, own ? own->path : NULL);
    wire_put_string(wire, own ? own->text : NULL);
    wire_put_number(wire, span.start - (own ? own->base : 0));
    wire_put_number(wire, span.end - (own ? own->base : 0));
}

void wire_put_diagnostics(Text *wire, const Diagnostics *diagnostics, size_t shared) {
    wire_put_number(wire, (double)diagnostics->list.count);
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        wire_put_number(wire, diagnostic->severity);
        put_text(wire, &diagnostic->message);
        put_place(wire, &diagnostics->sources, diagnostic->span, shared);
        put_text(wire, &diagnostic->hint);
        wire_put_number(wire, (double)diagnostic->notes.count);
        for (size_t note = 0; note < diagnostic->notes.count; note++)
            put_text(wire, &diagnostic->notes.items[note]);
    }
}

Bytes bytes_of(const Text *text) {
    return (Bytes){text->count > 0 ? text->items : "", text->count};
}

bool bytes_equal(Bytes first, Bytes second) {
    return first.length == second.length && memcmp(first.bytes, second.bytes, first.length) == 0;
}

Bytes wire_take_bytes(Bytes *wire) {
    size_t digits = 0, length = 0;
    while (digits < wire->length && length < wire->length && isdigit((unsigned char)wire->bytes[digits]))
        length = 10 * length + (size_t)(wire->bytes[digits++] - '0');
    size_t whole = digits + length + 2;
    if (whole > wire->length || wire->bytes[digits] != ':' || wire->bytes[whole - 1] != '\n')
        return *wire = (Bytes){"", 0};
    Bytes field = {wire->bytes + digits + 1, length};
    *wire = (Bytes){wire->bytes + whole, wire->length - whole};
    return field;
}

const char *wire_take_string(Bytes *wire, Arena *arena) {
    Bytes field = wire_take_bytes(wire);
    return field.length > 0 ? arena_string(arena, field.bytes, field.length) : NULL;
}

double wire_take_number(Bytes *wire) {
    Bytes field = wire_take_bytes(wire);
    char digits[NUMBER_TEXT_SIZE + 1] = "";
    if (field.length == 0 || field.length > NUMBER_TEXT_SIZE)
        return NAN;
    memcpy(digits, field.bytes, field.length);
    return strtod(digits, NULL);
}

Index wire_take_count(Bytes *wire) {
    double number = wire_take_number(wire);
    return number >= 0 && number <= UINT32_MAX ? (Index)number : 0;
}

double *wire_take_numbers(Bytes *wire) {
    double count = wire_take_number(wire);
    if (!(count >= 0 && count <= (double)wire->length))
        return NULL;
    double *numbers = memory_allocate((size_t)count, sizeof *numbers);
    for (size_t i = 0; i < (size_t)count; i++)
        numbers[i] = wire_take_number(wire);
    return numbers;
}

PRINTF_LIKE(4, 5)
static Diagnostic *report(Diagnostics *diagnostics, Severity severity, Span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    Diagnostic *diagnostic = diagnostics_add(diagnostics, severity, span, format, values);
    va_end(values);
    return diagnostic;
}

/* Where an earlier diagnostic with the same message stands, so that this one counts as its repeat. */
static Span place_of_namesake(const Diagnostics *diagnostics, const char *message) {
    for (size_t i = 0; i < diagnostics->list.count; i++)
        if (strcmp(text_string(&diagnostics->list.items[i]->message), message) == 0)
            return diagnostics->list.items[i]->span;
    return NOWHERE;
}

static Diagnostic *take_headline(Bytes *wire, Diagnostics *diagnostics, Arena *texts) {
    Severity severity = (Severity)wire_take_count(wire);
    const char *message = wire_take_string(wire, texts);
    const char *path = wire_take_string(wire, texts);
    const char *text = wire_take_string(wire, texts);
    Span span = {.start = wire_take_count(wire)};
    span.end = wire_take_count(wire);
    if (!message)
        return NULL;
    Diagnostic *diagnostic =
        report(diagnostics, severity, path ? place_of_namesake(diagnostics, message) : span, "%s", message);
    if (diagnostic && path) {
        uint32_t base = sources_add(&diagnostics->sources, path, text ? text : "")->base;
        diagnostic->span = (Span){base + span.start, base + span.end};
    }
    return diagnostic;
}

void wire_take_diagnostics(Bytes *wire, Diagnostics *diagnostics) {
    Arena texts = {0};
    for (Index left = wire_take_count(wire); left > 0; left--) {
        Diagnostic *diagnostic = take_headline(wire, diagnostics, &texts);
        Bytes hint = wire_take_bytes(wire);
        diagnostic_hint(diagnostic, "%.*s", (int)hint.length, hint.bytes);
        for (Index notes = wire_take_count(wire); notes > 0; notes--) {
            Bytes note = wire_take_bytes(wire);
            diagnostic_note(diagnostic, "%.*s", (int)note.length, note.bytes);
        }
    }
    arena_free(&texts);
}
