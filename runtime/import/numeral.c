#include "runtime/import/numeral.h"

#include "lang/base/encoding.h"
#include "lang/base/number.h"

#include <ctype.h>
#include <math.h>

enum { LONGEST = 100, GROUP = 3, MINUS_SIGN = 0x2212, APOSTROPHE = 0x2019, POUND = 0xA3, YEN = 0xA5, EURO = 0x20AC };

/* The character in ASCII, with one space for all spaces and one sign for all currencies. */
static char simplify(int32_t character) {
    switch (character) {
    case MINUS_SIGN: return '-';
    case APOSTROPHE: return '\'';
    case POUND:
    case YEN:
    case EURO: return '$';
    default: return (char)(character > 0 && character < 0x80 ? character : encoding_is_space(character) ? ' ' : '?');
    }
}

static size_t count_digits(const char *text) {
    size_t count = 0;
    while (isdigit((unsigned char)text[count]))
        count++;
    return count;
}

/* Copies the digits before the decimal mark, without the separators of well-formed thousands. Returns the rest. */
static const char *copy_whole_part(const char *text, char mark, char **out) {
    size_t leading = count_digits(text);
    char separator = text[leading];
    bool may_group = leading > 0 && leading <= GROUP && text[0] != '0' && separator && separator != mark &&
                     strchr(",. '", separator);
    *out = mempcpy(*out, text, leading);
    for (text += leading; may_group && *text == separator && count_digits(text + 1) == GROUP; text += GROUP + 1)
        *out = mempcpy(*out, text + 1, GROUP);
    return text;
}

static bool is_only(const char *text, const char *characters) {
    return !text[strspn(text, characters)];
}

static double read_with_mark(const char *text, char mark) {
    char plain[LONGEST + sizeof "e-2"], *out = plain;
    text += strspn(text, "$ ");
    if (*text == '-' || *text == '+')
        *out++ = *text++;
    text = copy_whole_part(text + strspn(text, "$ "), mark, &out);
    if (*text == mark)
        *out++ = '.', text++;
    size_t rest = strspn(text, "0123456789eE+-");
    out = mempcpy(out, text, rest);
    text += rest + strspn(text + rest, " ");
    if (*text == '%')
        out = stpcpy(out, "e-2");
    if (*text && (!strchr("%$", *text) || !is_only(text + 1, " ")))
        return NAN;
    double number = 0;
    return number_parse(plain, (size_t)(out - plain), &number) ? number : NAN;
}

/* `simple` has room for LONGEST characters. A longer text is no number, and becomes an empty one. */
static void simplify_text(const char *text, size_t length, char *simple) {
    for (size_t at = 0; at < length && length <= LONGEST;) {
        int32_t character = (unsigned char)text[at];
        at += character < 0x80 ? 1 : encoding_decode(text + at, length - at, &character);
        *simple++ = simplify(character);
    }
    *simple = '\0';
}

static Numeral read_simple(const char *simple) {
    if (strcasecmp(simple, "true") == 0)
        return (Numeral){1, 1};
    if (strcasecmp(simple, "false") == 0)
        return (Numeral){0, 0};
    return (Numeral){read_with_mark(simple, '.'), read_with_mark(simple, ',')};
}

Numeral numeral_read(const char *text, size_t length) {
    char simple[LONGEST + 1];
    simplify_text(text, length, simple);
    return read_simple(simple);
}

/* A dash without a currency may as well stand for a number that is missing. */
static bool is_zero_amount(const char *simple) {
    const char *dash = simple + strspn(simple, "$ ");
    return *dash == '-' && is_only(dash + 1, "$ ") && strchr(simple, '$');
}

/* Turns `$(3.00)` into `$-3.00 `. A list such as `(100,200,300)` is left alone. */
static void replace_parentheses(char *simple) {
    char *opening = simple + strspn(simple, "$ "), *closing = strchr(opening, ')');
    bool may_be_list = strchr(simple, ',') != strrchr(simple, ',') && !strpbrk(simple, "$.");
    if (*opening == '(' && closing && is_only(closing + 1, "$% ") && !may_be_list)
        *opening = '-', *closing = ' ';
}

/* Turns `3.00-` into `-3.00`. Without decimals or a currency, as in `65-`, it may be an open range. */
static void move_trailing_minus(char *simple) {
    char *minus = strchr(simple, '-');
    if (!minus || minus == simple || !isdigit((unsigned char)minus[-1]) || !is_only(minus + 1, "$ ") ||
        !strpbrk(simple, "$.,"))
        return;
    memmove(simple + 1, simple, (size_t)(minus - simple));
    *simple = '-';
}

Numeral numeral_read_amount(const char *text, size_t length) {
    char simple[LONGEST + 1];
    simplify_text(text, length, simple);
    if (is_zero_amount(simple))
        return (Numeral){0, 0};
    replace_parentheses(simple);
    move_trailing_minus(simple);
    return read_simple(simple);
}

bool numeral_is_number(Numeral numeral) {
    return !isnan(numeral.with_point) || !isnan(numeral.with_comma);
}
