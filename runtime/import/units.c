#include "runtime/import/units.h"

#include <ctype.h>

CsvCell cell_without_unit(CsvCell header) {
    if (header.length == 0 || (header.text[header.length - 1] != ')' && header.text[header.length - 1] != ']'))
        return header;
    const char *opening = memchr(header.text, header.text[header.length - 1] == ')' ? '(' : '[', header.length);
    if (opening && opening > header.text)
        header.length = (size_t)(opening - header.text);
    return cell_trim(header);
}

static bool is_scale(const char *unit) {
    static const char *const SIGNS[] = {"%",    "percent", "000",  "thousand", "illion", "mio",  "mln",  "mrd",
                                        "tsd",  "bn",      "k$",   "$k",       "m$",     "$m",   "k€",   "€k",
                                        "m€",   "€m",      "£k",   "£m",       "keur",   "teur", "kusd", "kgbp",
                                        "meur", "musd",    "mgbp", "eur m",    "usd m",  "gbp m"};
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        if (strstr(unit, SIGNS[i]))
            return true;
    return false;
}

/* Here the letter's case counts: `m` is a metre, and `K` a kelvin. */
static bool ends_in_bare_prefix(CsvCell header) {
    enum { LENGTH = sizeof "(k)" - 1 };
    if (header.length <= LENGTH)
        return false;
    const char *unit = header.text + header.length - LENGTH;
    return (unit[0] == '(' || unit[0] == '[') && (unit[1] == 'k' || unit[1] == 'M');
}

void unit_warn_of_scale(const Sheet *sheet, CsvCell header) {
    Text unit = {0};
    for (size_t at = cell_without_unit(header).length; at < header.length; at++)
        text_append_char(&unit, (char)tolower((unsigned char)header.text[at]));
    if (is_scale(text_string(&unit)) || ends_in_bare_prefix(header))
        diagnostic_hint(diagnostics_warning(sheet->csv.diagnostics, header.span,
                                            "the unit in \"%.*s\" does not scale the numbers: 5 is read as 5",
                                            CELL_TEXT(header)),
                        "write the numbers as the model needs them, such as 5%% or 5000, and remove the unit");
    text_free(&unit);
}
