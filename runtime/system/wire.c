#include "runtime/system/wire.h"

#include "lang/base/number.h"

#include <ctype.h>
#include <math.h>

void parcel_put_bytes(Text *parcel, const char *bytes, size_t length) {
    text_printf(parcel, "%zu:", length);
    if (length > 0)
        text_append_bytes(parcel, bytes, length);
    text_append_char(parcel, '\n');
}

void parcel_put_string(Text *parcel, const char *string) {
    parcel_put_bytes(parcel, string, string ? strlen(string) : 0);
}

void parcel_put_number(Text *parcel, double number) {
    char digits[NUMBER_TEXT_SIZE];
    if (isfinite(number))
        parcel_put_bytes(parcel, digits, number_write(digits, number));
    else
        parcel_put_string(parcel, isnan(number) ? NULL : number > 0 ? "inf" : "-inf");
}

void parcel_put_numbers(Text *parcel, const double *numbers, size_t count) {
    parcel_put_number(parcel, numbers ? (double)count : NAN);
    for (size_t i = 0; numbers && i < count; i++)
        parcel_put_number(parcel, numbers[i]);
}

static void put_text(Text *parcel, const Text *text) {
    parcel_put_bytes(parcel, text->items, text->count);
}

static void put_place(Text *parcel, const Sources *sources, Span span, size_t shared) {
    bool is_own = shared < sources->count && span.start >= sources->items[shared]->base;
    const Source *own = is_own ? sources_locate(sources, span.start).source : NULL;
    parcel_put_string(parcel, own ? own->path : NULL);
    parcel_put_string(parcel, own ? own->text : NULL);
    parcel_put_number(parcel, span.start - (own ? own->base : 0));
    parcel_put_number(parcel, span.end - (own ? own->base : 0));
}

void parcel_put_diagnostics(Text *parcel, const Diagnostics *diagnostics, size_t shared) {
    parcel_put_number(parcel, (double)diagnostics->list.count);
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        parcel_put_number(parcel, diagnostic->severity);
        put_text(parcel, &diagnostic->message);
        put_place(parcel, &diagnostics->sources, diagnostic->span, shared);
        put_text(parcel, &diagnostic->hint);
        parcel_put_number(parcel, (double)diagnostic->notes.count);
        for (size_t note = 0; note < diagnostic->notes.count; note++)
            put_text(parcel, &diagnostic->notes.items[note]);
    }
}

Parcel parcel_of(const Text *text) {
    return (Parcel){text->count > 0 ? text->items : "", text->count};
}

bool parcel_equals(Parcel first, Parcel second) {
    return first.length == second.length && memcmp(first.bytes, second.bytes, first.length) == 0;
}

Parcel parcel_take_bytes(Parcel *parcel) {
    size_t digits = 0, length = 0;
    while (digits < parcel->length && length < parcel->length && isdigit((unsigned char)parcel->bytes[digits]))
        length = 10 * length + (size_t)(parcel->bytes[digits++] - '0');
    size_t whole = digits + length + 2;
    if (whole > parcel->length || parcel->bytes[digits] != ':' || parcel->bytes[whole - 1] != '\n')
        return *parcel = (Parcel){"", 0};
    Parcel field = {parcel->bytes + digits + 1, length};
    *parcel = (Parcel){parcel->bytes + whole, parcel->length - whole};
    return field;
}

const char *parcel_take_string(Parcel *parcel, Arena *arena) {
    Parcel field = parcel_take_bytes(parcel);
    return field.length > 0 ? arena_string(arena, field.bytes, field.length) : NULL;
}

double parcel_take_number(Parcel *parcel) {
    Parcel field = parcel_take_bytes(parcel);
    char digits[NUMBER_TEXT_SIZE + 1] = "";
    if (field.length == 0 || field.length > NUMBER_TEXT_SIZE)
        return NAN;
    memcpy(digits, field.bytes, field.length);
    return strtod(digits, NULL);
}

Index parcel_take_count(Parcel *parcel) {
    double number = parcel_take_number(parcel);
    return number >= 0 && number <= UINT32_MAX ? (Index)number : 0;
}

double *parcel_take_numbers(Parcel *parcel) {
    double count = parcel_take_number(parcel);
    if (!(count >= 0 && count <= (double)parcel->length))
        return NULL;
    double *numbers = memory_allocate((size_t)count, sizeof *numbers);
    for (size_t i = 0; i < (size_t)count; i++)
        numbers[i] = parcel_take_number(parcel);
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

static Diagnostic *take_headline(Parcel *parcel, Diagnostics *diagnostics, Arena *texts) {
    Severity severity = (Severity)parcel_take_count(parcel);
    const char *message = parcel_take_string(parcel, texts);
    const char *path = parcel_take_string(parcel, texts);
    const char *text = parcel_take_string(parcel, texts);
    Span span = {.start = parcel_take_count(parcel)};
    span.end = parcel_take_count(parcel);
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

void parcel_take_diagnostics(Parcel *parcel, Diagnostics *diagnostics) {
    Arena texts = {0};
    for (Index left = parcel_take_count(parcel); left > 0; left--) {
        Diagnostic *diagnostic = take_headline(parcel, diagnostics, &texts);
        Parcel hint = parcel_take_bytes(parcel);
        diagnostic_hint(diagnostic, "%.*s", (int)hint.length, hint.bytes);
        for (Index notes = parcel_take_count(parcel); notes > 0; notes--) {
            Parcel note = parcel_take_bytes(parcel);
            diagnostic_note(diagnostic, "%.*s", (int)note.length, note.bytes);
        }
    }
    arena_free(&texts);
}
