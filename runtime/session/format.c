#include "runtime/session/format.h"

#include "lang/base/number.h"

#include <math.h>

/* Room for a conversion as C spells it. */
enum { SPECIFIER_SIZE = 32 };

static const char *copy_plain_text(const char *cursor, Text *out) {
    for (;; cursor += 2) {
        size_t length = strcspn(cursor, "%\\");
        text_append_bytes(out, cursor, length);
        cursor += length;
        if (cursor[0] == '\0' || cursor[1] == '\0' || (cursor[0] == '%' && cursor[1] != '%'))
            return cursor;
        text_append_bytes(out, cursor[1] == 'n' ? "\n" : cursor[1] == 't' ? "\t" : cursor + 1, 1);
    }
}

/* Returns whether the number is within the limit. */
static bool skip_width(const char **cursor) {
    long width = 0;
    for (; **cursor >= '0' && **cursor <= '9'; ++*cursor)
        if (width <= FORMAT_WIDTH_LIMIT)
            width = width * 10 + (**cursor - '0');
    return width <= FORMAT_WIDTH_LIMIT;
}

static FormatItem item_of(char letter) {
    if (letter == 's')
        return FORMAT_TEXT;
    if (letter == 'd' || letter == 'i')
        return FORMAT_INTEGER;
    return letter && strchr("fFeEgG", letter) ? FORMAT_REAL : FORMAT_BAD_CONVERSION;
}

static Conversion read_conversion(const char *start) {
    const char *cursor = start + 1 + strspn(start + 1, "-+ #0");
    bool fits = skip_width(&cursor);
    if (*cursor == '.') {
        cursor++;
        fits &= skip_width(&cursor);
    }
    size_t length = (size_t)(cursor - start) + (*cursor != '\0');
    return (Conversion){fits && length + sizeof "ll" <= SPECIFIER_SIZE ? item_of(*cursor) : FORMAT_TOO_WIDE, start,
                        length};
}

Conversion format_next(const char **cursor, Text *out) {
    const char *start = copy_plain_text(*cursor, out);
    Conversion conversion = {FORMAT_END, start, 0};
    if (*start == '%')
        conversion = read_conversion(start);
    else if (*start == '\\')
        conversion = (Conversion){FORMAT_BAD_ESCAPE, start, 1};
    *cursor = start + conversion.length;
    return conversion;
}

/* The conversion is the modeller's, but read_conversion has made sure that it takes the one value given. */
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
static void append_converted(Text *out, Conversion conversion, ...) {
    char specifier[SPECIFIER_SIZE] = "";
    memcpy(specifier, conversion.text, conversion.length);
    if (conversion.item == FORMAT_INTEGER)
        memcpy(specifier + conversion.length - 1, "lld", sizeof "lld");
    va_list value;
    va_start(value, conversion);
    text_vprintf(out, specifier, value);
    va_end(value);
}

static bool is_bare(Conversion conversion) {
    return conversion.length == 2;
}

bool format_number(Conversion conversion, double number, Text *out) {
    if (conversion.item == FORMAT_REAL) {
        append_converted(out, conversion, number);
        return true;
    }
    if (!(fabs(number) < 0x1p63))
        return false;
    double rounded = number == floor(number) ? number : floor(number + 0.5);
    char digits[NUMBER_TEXT_SIZE];
    if (is_bare(conversion))
        text_append_bytes(out, digits, number_write_integer(digits, (int64_t)rounded));
    else
        append_converted(out, conversion, (long long)rounded);
    return true;
}

void format_text(Conversion conversion, const char *text, Text *out) {
    if (is_bare(conversion))
        text_append(out, text);
    else
        append_converted(out, conversion, text);
}
