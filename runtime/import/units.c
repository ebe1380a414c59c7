#include "runtime/import/units.h"

#include "runtime/import/unused_columns.h"

#include <ctype.h>

enum { DAY_HOURS = 24 };

CsvCell cell_without_unit(CsvCell header) {
    if (header.length == 0 || (header.text[header.length - 1] != ')' && header.text[header.length - 1] != ']'))
        return header;
    const char *opening = memchr(header.text, header.text[header.length - 1] == ')' ? '(' : '[', header.length);
    if (opening && opening > header.text)
        header.length = (size_t)(opening - header.text);
    return cell_trim(header);
}

typedef enum { SCALE_NONE, SCALE_PERCENT, SCALE_FACTOR } Scale;

/* In a title, a sign must be a word of its own, and not the end of an amount as in "5%" or "2 million". */
static bool stands_alone(const char *text, const char *start, const char *end) {
    const char *before = start - (start > text && strchr(" ,.'", start[-1]));
    bool ends_amount = before > text && isdigit((unsigned char)before[-1]) && strncmp(start, "in ", 3) != 0;
    return !ends_amount && !(start > text && isalpha((unsigned char)start[-1])) &&
           !isalnum((unsigned char)end[*end == 's']);
}

static bool has_sign(const char *text, const char *const *signs, size_t count, bool is_title) {
    for (size_t i = 0; i < count; i++)
        for (const char *at = strstr(text, signs[i]); at; at = strstr(at + 1, signs[i]))
            if (!is_title || stands_alone(text, at, at + strlen(signs[i])))
                return true;
    return false;
}

static Scale scale_of(const char *text, size_t length, bool is_title) {
    static const char *const PERCENT[] = {"%", "percent", "per cent", "pct", "prozent"};
    static const char *const FACTORS[] = {
        "000",  "in 1000", "in 1,000", "in 1.000", "thousand", "tausend", "million", "millionen", "billion", "trillion",
        "mio",  "mln",     "mrd",      "tsd",      "bn",       "k$",      "$k",      "m$",        "$m",      "k€",
        "€k",   "m€",      "€m",       "£k",       "£m",       "keur",    "teur",    "kusd",      "kgbp",    "meur",
        "musd", "mgbp",    "eur m",    "usd m",    "gbp m",    "cents",   "pence",   "¢"};
    Text lower = {0};
    for (size_t at = 0; at < length; at++)
        text_append_char(&lower, (char)tolower((unsigned char)text[at]));
    Scale scale = has_sign(text_string(&lower), FACTORS, COUNT_OF(FACTORS), is_title)   ? SCALE_FACTOR
                  : has_sign(text_string(&lower), PERCENT, COUNT_OF(PERCENT), is_title) ? SCALE_PERCENT
                                                                                        : SCALE_NONE;
    text_free(&lower);
    return scale;
}

/* Here the letter's case counts: `m` is a metre, and `K` a kelvin. */
static bool ends_in_bare_prefix(CsvCell header) {
    enum { LENGTH = sizeof "(k)" - 1 };
    if (header.length <= LENGTH)
        return false;
    const char *unit = header.text + header.length - LENGTH;
    return (unit[0] == '(' || unit[0] == '[') && (unit[1] == 'k' || unit[1] == 'M');
}

static void warn_of_scale(const Sheet *sheet, Caption caption) {
    diagnostic_hint(diagnostics_warning(sheet->csv.diagnostics, caption.span,
                                        "the unit in \"%s\" does not scale the numbers: 5 is read as 5", caption.text),
                    "write the numbers as the model needs them, such as 5%% or 5000, and %s",
                    caption.parameter ? "remove the unit" : "begin the title with #");
    free(caption.text);
}

static void take_caption(Sheet *sheet, CsvCell cell, const Declaration *parameter, Scale scale) {
    if (scale == SCALE_NONE)
        return;
    Text text = {0};
    text_printf(&text, "%.*s", CELL_TEXT(cell));
    Caption caption = {parameter, cell.span, text.items};
    if (scale == SCALE_PERCENT)
        VECTOR_PUSH(sheet->percent_captions, caption);
    else
        warn_of_scale(sheet, caption);
}

void unit_check_header(Sheet *sheet, CsvCell header, const Declaration *parameter) {
    size_t name = cell_without_unit(header).length;
    take_caption(sheet, header, parameter,
                 ends_in_bare_prefix(header) ? SCALE_FACTOR
                                             : scale_of(header.text + name, header.length - name, false));
}

void unit_check_title(Sheet *sheet) {
    size_t first = sheet_next_filled(sheet, 0), width = sheet_filled_width(sheet);
    if (cell_is_comment(sheet_cell(sheet, first)))
        return;
    for (size_t column = first; column < width && sheet->percent_captions.count < MOST_MENTIONS; column++) {
        CsvCell cell = sheet_cell(sheet, column);
        take_caption(sheet, cell, NULL, scale_of(cell.text, cell.length, true));
    }
}

static void warn_of_percent(Sheet *sheet, const Declaration *parameter) {
    size_t kept = 0;
    for (size_t i = 0; i < sheet->percent_captions.count; i++) {
        Caption caption = sheet->percent_captions.items[i];
        if (!caption.parameter || caption.parameter == parameter)
            warn_of_scale(sheet, caption);
        else
            sheet->percent_captions.items[kept++] = caption;
    }
    sheet->percent_captions.count = kept;
}

static void warn_of_duration(const Sheet *sheet, CsvCell cell, double days) {
    diagnostic_hint(
        diagnostics_warning(sheet->csv.diagnostics, cell.span,
                            "this duration of %.10g hours is read in days, as %.10g, and so are those below",
                            days * DAY_HOURS, days),
        "format the cells as numbers; for hours, also multiply them by %d", DAY_HOURS);
}

void unit_check_number(Sheet *sheet, CsvCell cell, const Declaration *parameter, double number) {
    if (number == 0 || (sheet->percent_captions.count == 0 && sheet->formatting.durations.count == 0))
        return;
    Shown shown = formatting_at(&sheet->formatting, cell.span.start - sheet->csv.source->base);
    if (shown == SHOWN_DURATION && mentions_add(&sheet->durations, parameter->index))
        warn_of_duration(sheet, cell, number);
    if (shown != SHOWN_PERCENT && !memchr(cell.text, '%', cell.length))
        warn_of_percent(sheet, parameter);
}
