#include "runtime/render/diagnostics.h"

#include "lang/base/encoding.h"

/* A line of more than EXCERPT_BYTES is shown from LEAD_BYTES before the place. */
enum { TAB_WIDTH = 4, EXCERPT_BYTES = 140, LEAD_BYTES = 60, GUTTER_WIDTH = 5 };

static const Style SEVERITY_STYLES[] = {
    [SEVERITY_ERROR] = STYLE_BAD, [SEVERITY_WARNING] = STYLE_DOUBTFUL, [SEVERITY_NOTE] = STYLE_REMARK};

/* The part of a line that is shown, with its tabs expanded. */
typedef struct {
    Text text;
    size_t width;
    size_t before, underlined; /* in columns */
} Excerpt;

const char *severity_text(Severity severity) {
    static const char *const TEXTS[] = {
        [SEVERITY_ERROR] = "error", [SEVERITY_WARNING] = "warning", [SEVERITY_NOTE] = "note"};
    return TEXTS[severity];
}

static const char *character_start(const char *byte) {
    while (((unsigned char)*byte & 0xC0) == 0x80)
        byte--;
    return byte;
}

/* Returns the columns added. */
static size_t excerpt_add(Excerpt *excerpt, const char *from, const char *to) {
    size_t earlier = excerpt->width;
    while (from < to) {
        int32_t character = 0;
        size_t length = encoding_decode(from, (size_t)(to - from), &character);
        size_t width = character == '\t'  ? TAB_WIDTH - excerpt->width % TAB_WIDTH
                       : character < 0x80 ? 1
                                          : encoding_width(from, length);
        if (character == '\t')
            text_printf(&excerpt->text, "%*s", (int)width, "");
        else
            text_append_bytes(&excerpt->text, from, length);
        excerpt->width += width;
        from += length;
    }
    return excerpt->width - earlier;
}

static Excerpt excerpt_of(Position position, Span span) {
    static const char CUT[] = "...";
    const char *place = position.source->text + (span.start - position.source->base);
    const char *line_end = place + strcspn(place, "\n"), *first = position.line_start;
    if (line_end - first > EXCERPT_BYTES && place - first > LEAD_BYTES)
        first = character_start(place - LEAD_BYTES);
    const char *last = line_end - first > EXCERPT_BYTES ? character_start(first + EXCERPT_BYTES) : line_end;
    size_t length = span.end > span.start ? span.end - span.start : 0;
    const char *place_end = length < (size_t)(last - place) ? place + length : last;

    Excerpt excerpt = {0};
    if (first > position.line_start)
        excerpt_add(&excerpt, CUT, CUT + strlen(CUT));
    excerpt_add(&excerpt, first, place);
    excerpt.before = excerpt.width;
    excerpt.underlined = excerpt_add(&excerpt, place, place_end);
    excerpt_add(&excerpt, place_end, last);
    if (last < line_end)
        text_append(&excerpt.text, CUT);
    return excerpt;
}

static void render_underline(Page *page, const Excerpt *excerpt, Style style) {
    Text marks = {0};
    text_append_char(&marks, '^');
    while (marks.count < excerpt->underlined)
        text_append_char(&marks, '~');
    page_pad(page, excerpt->before);
    page_append(page, style, text_string(&marks));
    text_free(&marks);
}

static void render_source(Page *page, Position position, Span span, Style style) {
    Excerpt excerpt = excerpt_of(position, span);
    Text number = {0};
    text_printf(&number, "%*u", GUTTER_WIDTH, position.line);
    page_printf(page, STYLE_FAINT, "%s | ", text_string(&number));
    page_append(page, STYLE_PLAIN, text_string(&excerpt.text));
    page_end_line(page);
    page_printf(page, STYLE_FAINT, "%*s | ", (int)number.count, "");
    render_underline(page, &excerpt, style);
    page_end_line(page);
    text_free(&number);
    text_free(&excerpt.text);
}

static void render_remark(Page *page, const char *label, Text *remark) {
    page_append(page, STYLE_REMARK, label);
    page_printf(page, STYLE_PLAIN, " %s", text_string(remark));
    page_end_line(page);
}

static void message_render(Page *page, const Sources *sources, Diagnostic *diagnostic) {
    Position position = sources_locate(sources, diagnostic->span.start);
    Style style = SEVERITY_STYLES[diagnostic->severity];
    if (position.source)
        page_printf(page, STYLE_STRONG, "%s:%u:%u: ", position.source->path, position.line, position.column);
    else
        page_append(page, STYLE_STRONG, "echelon: ");
    page_printf(page, style, "%s: ", severity_text(diagnostic->severity));
    page_append(page, STYLE_STRONG, text_string(&diagnostic->message));
    page_end_line(page);
    if (position.source)
        render_source(page, position, diagnostic->span, style);
    for (size_t i = 0; i < diagnostic->notes.count; i++)
        render_remark(page, "note:", &diagnostic->notes.items[i]);
    if (diagnostic->hint.count > 0)
        render_remark(page, "hint:", &diagnostic->hint);
}

void messages_render(Page *page, const Diagnostics *diagnostics, bool with_notes) {
    for (size_t i = 0; i < diagnostics->list.count; i++)
        if (with_notes || diagnostics->list.items[i]->severity != SEVERITY_NOTE)
            message_render(page, &diagnostics->sources, diagnostics->list.items[i]);
}
