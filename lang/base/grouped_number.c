#include "lang/base/grouped_number.h"

#include <ctype.h>

enum { GROUP = 3, LONGEST = 40 };

static const char NO_SEPARATORS[] = "numbers have no thousands separators";

static const char *text_at(const Sources *sources, uint32_t offset) {
    const Source *source = sources_find(sources, offset);
    return source->text + (offset - source->base);
}

static size_t count_digits(const char *text) {
    size_t count = 0;
    while (count < LONGEST && isdigit((unsigned char)text[count]))
        count++;
    return count;
}

/* A comma or a point counts only between digits, which leaves out `1..9` and `1, 2`. */
static bool continues_number(const char *text, const char *at) {
    return isdigit((unsigned char)*at) ||
           ((*at == ',' || *at == '.') && at > text && isdigit((unsigned char)at[-1]) && isdigit((unsigned char)at[1]));
}

/* `1,000`, `1,000.5` or `1.000.000`. Returns the end, or NULL. */
static const char *skip_groups(const char *start) {
    size_t leading = count_digits(start), groups = 0;
    const char *at = start + leading;
    char separator = *at;
    if (leading == 0 || leading > GROUP || *start == '0' || (separator != ',' && separator != '.'))
        return NULL;
    for (; *at == separator && count_digits(at + 1) == GROUP && at - start < LONGEST; at += GROUP + 1)
        groups++;
    if (separator == ',' && *at == '.' && count_digits(at + 1) > 0)
        at += 1 + count_digits(at + 1);
    return groups > (separator == '.') && !continues_number(start, at) ? at : NULL;
}

Span grouped_number_at(const Sources *sources, uint32_t offset) {
    const char *text = sources_find(sources, offset)->text, *place = text_at(sources, offset), *start = place;
    if (!continues_number(text, place))
        return NOWHERE;
    while (start > text && place - start < LONGEST && continues_number(text, start - 1))
        start--;
    bool is_whole = start == text || !(isalnum((unsigned char)start[-1]) || start[-1] == '_');
    const char *end = is_whole && place - start < LONGEST ? skip_groups(start) : NULL;
    return end ? (Span){offset - (uint32_t)(place - start), offset + (uint32_t)(end - place)} : NOWHERE;
}

#define SPAN_TEXT(sources, span) (int)((span).end - (span).start), text_at(sources, (span).start)

static void add_hint(const Sources *sources, Diagnostic *message, Span number) {
    const char *text = text_at(sources, number.start);
    size_t leading = count_digits(text), length = number.end - number.start;
    Text plain = {0};
    for (size_t at = 0; at < length; at++)
        if (text[at] != text[leading])
            text_append_char(&plain, text[at]);
    if (length == leading + 1 + GROUP)
        diagnostic_hint(message, "write %s, or %.*s.%.*s if the comma is a decimal mark", text_string(&plain),
                        (int)leading, text, GROUP, text + leading + 1);
    else
        diagnostic_hint(message, "write %s", text_string(&plain));
    text_free(&plain);
}

void grouped_number_report(Diagnostics *diagnostics, Span number) {
    const Sources *sources = &diagnostics->sources;
    add_hint(
        sources,
        diagnostics_error(diagnostics, number, "%.*s is not one number: %s", SPAN_TEXT(sources, number), NO_SEPARATORS),
        number);
}

void grouped_number_note(const Sources *sources, Diagnostic *error, Span number) {
    diagnostic_note(error, "%.*s on line %u is read as several numbers: %s", SPAN_TEXT(sources, number),
                    sources_locate(sources, number.start).line, NO_SEPARATORS);
}

void grouped_number_check(Diagnostics *diagnostics, uint32_t offset) {
    const Sources *sources = &diagnostics->sources;
    Span number = *text_at(sources, offset) == '0' ? grouped_number_at(sources, offset) : NOWHERE;
    if (number.start)
        add_hint(sources,
                 diagnostics_warning(diagnostics, number, "%.*s is read as several numbers: %s",
                                     SPAN_TEXT(sources, number), NO_SEPARATORS),
                 number);
}
