#include "runtime/render/page.h"

#include "runtime/render/svg.h"

#include <ctype.h>

const char *style_name(Style style) {
    static const char *const NAMES[] = {
        [STYLE_PLAIN] = "plain",       [STYLE_STRONG] = "strong", [STYLE_FAINT] = "faint",  [STYLE_GOOD] = "good",
        [STYLE_DOUBTFUL] = "doubtful", [STYLE_BAD] = "bad",       [STYLE_REMARK] = "remark"};
    return NAMES[style];
}

static void append_span(Page *page, Style style, const char *text) {
    text_printf(&page->text, "%s<span class=\"%s\">", page->in_paragraph ? "" : "<p>", style_name(style));
    markup_append(&page->text, text);
    text_append(&page->text, "</span>");
    page->in_paragraph = true;
}

static void append_for_terminal(Page *page, Style style, const char *text) {
    static const char *const CODES[] = {[STYLE_STRONG] = "1",      [STYLE_FAINT] = "2",  [STYLE_GOOD] = "1;32",
                                        [STYLE_DOUBTFUL] = "1;33", [STYLE_BAD] = "1;31", [STYLE_REMARK] = "1;36"};
    bool styled = page->colour && style != STYLE_PLAIN && *text;
    if (styled)
        text_printf(&page->text, "\033[%sm", CODES[style]);
    for (; *text; text++)
        text_append_bytes(&page->text, iscntrl((unsigned char)*text) ? "?" : text, 1);
    if (styled)
        text_append(&page->text, "\033[0m");
}

void page_append(Page *page, Style style, const char *text) {
    if (page->markup)
        append_span(page, style, text);
    else
        append_for_terminal(page, style, text);
}

void page_printf(Page *page, Style style, const char *format, ...) {
    Text text = {0};
    va_list values;
    va_start(values, format);
    text_vprintf(&text, format, values);
    va_end(values);
    page_append(page, style, text_string(&text));
    text_free(&text);
}

void page_pad(Page *page, size_t spaces) {
    for (size_t i = 0; i < spaces; i++)
        text_append_char(&page->text, ' ');
}

void page_end_line(Page *page) {
    while (page->text.count > 0 && VECTOR_LAST(page->text) == ' ')
        page->text.count--;
    text_append(&page->text, page->in_paragraph ? "</p>\n" : "\n");
    page->in_paragraph = false;
}

static void append_grouped(Text *out, size_t count) {
    if (count >= 1000)
        append_grouped(out, count / 1000);
    text_printf(out, count >= 1000 ? ",%03zu" : "%zu", count % 1000);
}

void count_append(Text *out, size_t count, const char *noun) {
    append_grouped(out, count);
    text_printf(out, " %s%s", noun, count == 1 ? "" : "s");
}
