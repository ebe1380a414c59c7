#include "lang/base/source.h"

#include "lang/base/encoding.h"
#include "lang/base/file.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <zlib.h>

enum { READ_BYTES = 1 << 16, FILE_LIMIT = 1 << 30 };

static const char TOO_LARGE[] = "it is past the limit of 1 GiB for a file, or of 4 GiB for all files";

static uint32_t next_base(const Sources *sources) {
    return sources->count ? VECTOR_LAST(*sources)->base + VECTOR_LAST(*sources)->length + 1 : 1;
}

static const Source *adopt(Sources *sources, const char *path, Text *text) {
    Source *source = memory_allocate(1, sizeof *source);
    text_string(text);
    *source = (Source){memory_duplicate_string(path), text->items, (uint32_t)text->count, next_base(sources), NULL};
    VECTOR_PUSH(*sources, source);
    return source;
}

/* Returns why the file could not be read, or NULL. */
static const char *read_bytes(FILE *file, Text *bytes) {
    struct stat status;
    if (fstat(fileno(file), &status) == 0 && status.st_size > FILE_LIMIT)
        return TOO_LARGE;
    while (!feof(file)) {
        VECTOR_RESERVE(*bytes, bytes->count + READ_BYTES);
        bytes->count += fread(bytes->items + bytes->count, 1, bytes->capacity - bytes->count, file);
        if (ferror(file))
            return errno == EISDIR ? "it is a folder" : strerror(errno);
        if (bytes->count > FILE_LIMIT)
            return TOO_LARGE;
    }
    return NULL;
}

static bool is_gzipped(const Text *bytes) {
    return bytes->count > 2 && memcmp(bytes->items, "\x1f\x8b", 2) == 0;
}

/* Returns why that could not be done, or NULL. */
static const char *unzip(Text *bytes) {
    enum { WITH_GZIP_HEADER = 16 };
    z_stream stream = {.next_in = (Bytef *)bytes->items, .avail_in = (uInt)bytes->count};
    Text plain = {0};
    int state = inflateInit2(&stream, MAX_WBITS + WITH_GZIP_HEADER);
    while (state == Z_OK && plain.count <= FILE_LIMIT) {
        VECTOR_RESERVE(plain, plain.count + READ_BYTES);
        stream.next_out = (Bytef *)plain.items + plain.count;
        stream.avail_out = READ_BYTES;
        state = inflate(&stream, Z_NO_FLUSH);
        plain.count += READ_BYTES - stream.avail_out;
        state = state == Z_STREAM_END && stream.avail_in > 0 ? inflateReset(&stream) : state;
    }
    inflateEnd(&stream);
    text_free(bytes);
    *bytes = plain;
    return plain.count > FILE_LIMIT ? TOO_LARGE
           : state == Z_STREAM_END  ? NULL
                                    : "its gzip data are damaged or cut short";
}

const Source *sources_read(Sources *sources, const char *path, const char **reason) {
    bool is_input = strcmp(path, "-") == 0;
    FILE *file = is_input ? stdin : fopen(path, "rb");
    Text bytes = {0};
    *reason = file ? read_bytes(file, &bytes) : strerror(errno);
    if (file && !is_input)
        fclose(file);
    if (!*reason && is_gzipped(&bytes))
        *reason = unzip(&bytes);
    if (!*reason && !encoding_normalise(&bytes))
        *reason = "it is not plain text";
    if (!*reason && bytes.count >= UINT32_MAX - FILE_LIMIT / 16 - next_base(sources))
        *reason = TOO_LARGE;
    if (!*reason)
        return adopt(sources, is_input ? "<stdin>" : path, &bytes);
    text_free(&bytes);
    return NULL;
}

const Source *sources_add(Sources *sources, const char *path, const char *text) {
    Text copy = {0};
    text_append(&copy, text);
    return adopt(sources, path, &copy);
}

const Source *sources_add_sheet(Sources *sources, const char *path, const char *sheet, const char *text) {
    sources_add(sources, path, text);
    VECTOR_LAST(*sources)->sheet = memory_duplicate_string(sheet);
    return VECTOR_LAST(*sources);
}

const Source *sources_find(const Sources *sources, uint32_t offset) {
    for (size_t i = sources->count; i-- > 0;)
        if (sources->items[i]->base <= offset)
            return sources->items[i];
    return NULL;
}

Position sources_locate(const Sources *sources, uint32_t offset) {
    const Source *source = sources_find(sources, offset);
    if (!source)
        return (Position){0};
    Position position = {.source = source, .line = 1, .line_start = source->text};
    const char *place = source->text + (offset - source->base), *line_end = NULL;
    while ((line_end = memchr(position.line_start, '\n', (size_t)(place - position.line_start)))) {
        position.line++;
        position.line_start = line_end + 1;
    }
    position.column =
        1 + (unsigned)encoding_count_characters(position.line_start, (size_t)(place - position.line_start));
    return position;
}

/* A to Z, then AA and so on. */
static void append_column_letters(size_t column, Text *out) {
    enum { LETTERS = 26 };
    if (column >= LETTERS)
        append_column_letters(column / LETTERS - 1, out);
    text_append_char(out, (char)('A' + column % LETTERS));
}

bool sources_name_cell(const Sources *sources, uint32_t offset, Text *out) {
    const Source *source = sources_find(sources, offset);
    Position position = source && source->sheet ? sources_locate(sources, offset) : (Position){0};
    if (!position.source)
        return false;
    size_t column = 0;
    bool in_quotes = false;
    for (const char *at = position.line_start; at < position.source->text + (offset - position.source->base); at++) {
        in_quotes ^= *at == '"';
        column += *at == ',' && !in_quotes;
    }
    text_printf(out, "sheet %s, cell ", position.source->sheet);
    append_column_letters(column, out);
    text_printf(out, "%u", position.line);
    return true;
}

void sources_quote(const Sources *sources, Span span, Text *out) {
    const Source *source = sources_find(sources, span.start);
    for (uint32_t at = span.start; source && at < span.end; at++) {
        const char *byte = source->text + (at - source->base);
        if (!isspace((unsigned char)byte[0]))
            text_append_char(out, byte[0]);
        else if (!isspace((unsigned char)byte[1]))
            text_append_char(out, ' ');
    }
}

uint32_t sources_checksum(const Sources *sources) {
    uint32_t sum = 0;
    for (size_t i = 0; i < sources->count; i++)
        sum = file_checksum(sum, sources->items[i]->text, (size_t)sources->items[i]->length + 1);
    return sum;
}

void sources_free(Sources *sources) {
    for (size_t i = 0; i < sources->count; i++) {
        free(sources->items[i]->path);
        free(sources->items[i]->text);
        free(sources->items[i]->sheet);
        free(sources->items[i]);
    }
    VECTOR_FREE(*sources);
}
