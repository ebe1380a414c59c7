#include "lang/mps/words.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

static const double INFINITE = 1e20;

Name lines_field(const LineReader *reader, size_t start, size_t end) {
    size_t length = (size_t)(reader->end - reader->line);
    const char *first = reader->line + (start < length ? start : length),
               *last = reader->line + (end < length ? end : length);
    while (first < last && isspace((unsigned char)*first))
        first++;
    while (first < last && isspace((unsigned char)last[-1]))
        last--;
    uint32_t offset = reader->source->base + (uint32_t)(first - reader->source->text);
    Name name = {.span = {offset, offset + (uint32_t)(last - first)}};
    if (first < last) {
        name.atom = symbols_string(reader->symbols, first, (size_t)(last - first));
        name.text = atom_text(reader->symbols, name.atom);
    }
    return name;
}

bool lines_next(LineReader *reader) {
    for (reader->words.count = 0; reader->words.count == 0;) {
        if (reader->end && *reader->end == '\0')
            return false;
        reader->line = reader->end ? reader->end + 1 : reader->source->text;
        reader->end = reader->line + strcspn(reader->line, "\n");
        for (size_t at = 0, length = (size_t)(reader->end - reader->line); *reader->line != '*' && at < length; at++) {
            size_t start = at;
            while (at < length && !isspace((unsigned char)reader->line[at]))
                at++;
            if (at > start)
                VECTOR_PUSH(reader->words, lines_field(reader, start, at));
        }
    }
    return true;
}

Span lines_last_place(const LineReader *reader) {
    uint32_t length = reader->source->length;
    while (length > 0 && isspace((unsigned char)reader->source->text[length - 1]))
        length--;
    return (Span){reader->source->base + length, reader->source->base + length};
}

bool word_to_number(const LineReader *reader, Name word, double *number) {
    char *end = NULL;
    *number = strtod(word.text, &end);
    if (*end != '\0' || isnan(*number) || strpbrk(word.text, "xX")) {
        diagnostics_error(reader->diagnostics, word.span, "expected a number, but found \"%s\"", word.text);
        return false;
    }
    *number = fabs(*number) >= INFINITE ? copysign(INFINITY, *number) : *number;
    return true;
}

bool word_is(Name word, const char *text) {
    return word.text && strcasecmp(word.text, text) == 0;
}
