#include "runtime/tables/number_format.h"

#include "lang/base/text.h"

#include <ctype.h>

enum { MOST_PADDING = 30 };

/* As in `[h]` or `[mm]`, but not `[Magenta]`. */
static bool is_elapsed_time(const char *at) {
    return at[0] == '[' && at[1] && strchr("hmsHMS", at[1]) && (at[2] == ']' || at[2] == at[1]);
}

/* Characters in quotes, in brackets or after an escape are not fields. */
static Shown first_field(const char *code) {
    for (const char *at = code; *at; at++) {
        if (is_elapsed_time(at))
            return SHOWN_DURATION;
        if (*at == '"' || *at == '[')
            at = strchr(at + 1, *at == '"' ? '"' : ']');
        else if (strchr("\\_*", *at) && at[1])
            at++;
        else if (*at == '%')
            return SHOWN_PERCENT;
        else if (strchr("ymdhs", tolower((unsigned char)*at)))
            return SHOWN_DATE;
        if (!at)
            break;
    }
    return SHOWN_PLAIN;
}

NumberFormat number_format_parse(const char *code) {
    size_t zeros = strspn(code, "0");
    return (NumberFormat){first_field(code), !code[zeros] && zeros <= MOST_PADDING ? (int)zeros : 0};
}

NumberFormat number_format_built_in(size_t id) {
    static const struct {
        size_t first, last;
        Shown shown;
    } RANGES[] = {{9, 10, SHOWN_PERCENT},   {14, 22, SHOWN_DATE}, {27, 36, SHOWN_DATE}, {45, 45, SHOWN_DATE},
                  {46, 46, SHOWN_DURATION}, {47, 47, SHOWN_DATE}, {50, 58, SHOWN_DATE}};
    for (size_t i = 0; i < COUNT_OF(RANGES); i++)
        if (id >= RANGES[i].first && id <= RANGES[i].last)
            return (NumberFormat){.shown = RANGES[i].shown};
    return (NumberFormat){.shown = SHOWN_PLAIN};
}
