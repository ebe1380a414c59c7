#include "runtime/tables/csv.h"

static char peek(const CsvReader *reader) {
    return reader->source->text[reader->offset];
}

static bool at_end(const CsvReader *reader) {
    return reader->offset >= reader->source->length;
}

static bool at_cell_end(const CsvReader *reader) {
    return at_end(reader) || peek(reader) == '\n' || peek(reader) == reader->separator;
}

static bool skip(CsvReader *reader, char character) {
    bool found = !at_end(reader) && peek(reader) == character;
    reader->offset += found;
    return found;
}

static Span span_from(const CsvReader *reader, uint32_t start) {
    return (Span){reader->source->base + start, reader->source->base + reader->offset};
}

static void fail(CsvReader *reader, uint32_t offset, const char *message) {
    uint32_t place = reader->source->base + offset;
    diagnostic_hint(diagnostics_error(reader->diagnostics, (Span){place, place + 1}, "%s", message),
                    "put the whole cell in quotes, and double each quote inside it: \"a 5\"\" disk\"");
    reader->failed = true;
}

static CsvCell read_plain(CsvReader *reader) {
    uint32_t start = reader->offset;
    while (!at_cell_end(reader) && (peek(reader) != '"' || reader->is_lenient))
        reader->offset++;
    if (!at_cell_end(reader))
        fail(reader, reader->offset, "this quote stands in the middle of a cell");
    return (CsvCell){reader->source->text + start, reader->offset - start, false, span_from(reader, start)};
}

static uint32_t padding(const CsvReader *reader) {
    uint32_t count = 0;
    while (reader->is_lenient && reader->source->text[reader->offset + count] == ' ')
        count++;
    return count;
}

/* The text goes into `unquoted`, which may yet move, so the cell does not point at it. */
static CsvCell read_quoted(CsvReader *reader) {
    uint32_t start = reader->offset;
    reader->offset += padding(reader) + 1;
    size_t first = reader->unquoted.count;
    bool closed = false;
    while (!closed && !at_end(reader)) {
        char byte = reader->source->text[reader->offset++];
        closed = byte == '"' && !skip(reader, '"');
        if (!closed)
            text_append_char(&reader->unquoted, byte);
    }
    reader->offset += padding(reader);
    if (!closed)
        fail(reader, start, "this quote is never closed");
    else if (!at_cell_end(reader))
        fail(reader, reader->offset, "the cell goes on after its closing quote");
    return (CsvCell){NULL, reader->unquoted.count - first, true, span_from(reader, start)};
}

static void point_at_unquoted(CsvReader *reader) {
    const char *text = text_string(&reader->unquoted);
    for (size_t i = 0; i < reader->cells.count; i++) {
        if (reader->cells.items[i].quoted) {
            reader->cells.items[i].text = text;
            text += reader->cells.items[i].length;
        }
    }
}

void csv_skip_comments(CsvReader *reader) {
    while (skip(reader, '#'))
        while (!at_end(reader) && !skip(reader, '\n'))
            reader->offset++;
}

bool csv_read_record(CsvReader *reader) {
    reader->cells.count = reader->unquoted.count = 0;
    reader->offset += (uint32_t)strspn(reader->source->text + reader->offset, "\n");
    if (reader->failed || at_end(reader))
        return false;
    do {
        CsvCell cell =
            reader->source->text[reader->offset + padding(reader)] == '"' ? read_quoted(reader) : read_plain(reader);
        VECTOR_PUSH(reader->cells, cell);
    } while (!reader->failed && skip(reader, reader->separator));
    point_at_unquoted(reader);
    return !reader->failed;
}

Span csv_record_span(const CsvReader *reader) {
    return span_join(reader->cells.items[0].span, VECTOR_LAST(reader->cells).span);
}

void csv_reader_free(CsvReader *reader) {
    VECTOR_FREE(reader->cells);
    text_free(&reader->unquoted);
}

void csv_append_quoted(Text *out, const char *text) {
    text_append_char(out, '"');
    for (; *text; text++) {
        if (*text == '"')
            text_append_char(out, '"');
        text_append_char(out, *text);
    }
    text_append_char(out, '"');
}
