#include "lang/base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <utf8proc.h>

enum {
    ZERO_WIDTH_SPACE = 0x200B,
    NON_JOINER = 0x200C,
    JOINER = 0x200D,
    LEFT_TO_RIGHT = 0x200E,
    RIGHT_TO_LEFT = 0x200F,
    BYTE_ORDER_MARK = 0xFEFF
};

static bool starts_with(const Text *bytes, const char *mark) {
    return bytes->count >= strlen(mark) && memcmp(bytes->items, mark, strlen(mark)) == 0;
}

/* How many characters beyond ASCII are well-formed UTF-8, and how many bytes are not. */
typedef struct {
    size_t wide, stray;
} Tally;

/* The length of the character at that place, or 0 if it is not UTF-8. */
static size_t utf8_length(const Text *bytes, size_t at) {
    int32_t character = 0;
    const utf8proc_uint8_t *next = (const utf8proc_uint8_t *)bytes->items + at;
    utf8proc_ssize_t length =
        *next < 0x80 ? 1 : utf8proc_iterate(next, (utf8proc_ssize_t)(bytes->count - at), &character);
    return length > 0 ? (size_t)length : 0;
}

static Tally tally_utf8(const Text *bytes) {
    Tally tally = {0};
    for (size_t at = 0; at < bytes->count;) {
        size_t length = utf8_length(bytes, at);
        tally.wide += length > 1;
        tally.stray += length == 0;
        at += length + (length == 0);
    }
    return tally;
}

/* The name that iconv has for the encoding if it is UTF-16, or NULL. */
static const char *detect_utf16(const Text *bytes) {
    if (starts_with(bytes, "\xFF\xFE"))
        return "UTF-16LE";
    if (starts_with(bytes, "\xFE\xFF"))
        return "UTF-16BE";
    if (bytes->count >= 2 && bytes->count % 2 == 0 && !bytes->items[0] != !bytes->items[1])
        return bytes->items[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

/* Windows-1252 leaves five bytes undefined. In a comment they do no harm, so they become U+FFFD. */
static bool convert(Text *bytes, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    Text converted = {0};
    VECTOR_RESERVE(converted, 3 * bytes->count + 1);
    char *from = bytes->items, *to = converted.items;
    size_t left = bytes->count, room = converted.capacity;
    while (iconv(converter, &from, &left, &to, &room) == (size_t)-1 && errno == EILSEQ &&
           strcmp(encoding, "CP1252") == 0) {
        to = mempcpy(to, "\xEF\xBF\xBD", 3);
        room -= 3, from++, left--;
    }
    iconv_close(converter);
    converted.count = (size_t)(to - converted.items);
    text_free(bytes);
    *bytes = converted;
    return left == 0;
}

/* Text that was pasted into a UTF-8 file from an older one leaves stray bytes, which must not spoil the rest. */
static void convert_stray_bytes(Text *bytes) {
    Text mended = {0}, run = {0};
    for (size_t at = 0; at < bytes->count; at += run.count) {
        size_t length = utf8_length(bytes, at);
        run.count = 0;
        text_append_bytes(&run, bytes->items + at, length + (length == 0));
        if (length == 0)
            convert(&run, "CP1252");
        text_append_bytes(&mended, run.items, run.count);
        run.count = length + (length == 0);
    }
    text_free(&run);
    text_free(bytes);
    *bytes = mended;
}

static bool convert_to_utf8(Text *bytes) {
    const char *utf16 = detect_utf16(bytes);
    if (utf16)
        return convert(bytes, utf16);
    Tally tally = tally_utf8(bytes);
    if (tally.stray > tally.wide)
        return convert(bytes, "CP1252");
    if (tally.stray > 0)
        convert_stray_bytes(bytes);
    return true;
}

/* The usual accents are U+0300 to U+033F, which begin with 0xCC. */
void encoding_compose_accents(Text *bytes) {
    char *composed =
        strchr(text_string(bytes), '\xCC') ? (char *)utf8proc_NFC((const utf8proc_uint8_t *)bytes->items) : NULL;
    if (!composed)
        return;
    bytes->count = 0;
    text_append(bytes, composed);
    text_string(bytes);
    free(composed);
}

static void tidy_line_ends(Text *bytes) {
    size_t kept = 0, first = starts_with(bytes, "\xEF\xBB\xBF") ? 3 : 0;
    if (first == 0 && !memchr(bytes->items, '\r', bytes->count))
        return;
    for (size_t at = first; at < bytes->count; at++) {
        char byte = bytes->items[at];
        if (byte != '\r')
            bytes->items[kept++] = byte;
        else if (bytes->items[at + 1] != '\n')
            bytes->items[kept++] = '\n';
    }
    bytes->count = kept;
}

bool encoding_normalise(Text *bytes) {
    if (!convert_to_utf8(bytes) || strlen(text_string(bytes)) < bytes->count)
        return false;
    encoding_compose_accents(bytes);
    tidy_line_ends(bytes);
    if (bytes->count > 0 && VECTOR_LAST(*bytes) == '\x1A') /* the end-of-file mark of DOS */
        bytes->count--;
    return true;
}

size_t encoding_decode(const char *text, size_t length, int32_t *character) {
    utf8proc_ssize_t used = utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)length, character);
    return used > 0 ? (size_t)used : 1;
}

/* Marks and joiners are part of how Persian and the Indic scripts spell words. */
bool encoding_is_letter(int32_t character) {
    utf8proc_category_t category = utf8proc_category(character);
    return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ND) || character == NON_JOINER ||
           character == JOINER;
}

bool encoding_is_space(int32_t character) {
    utf8proc_category_t category = utf8proc_category(character);
    return (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP) || character == ZERO_WIDTH_SPACE ||
           character == LEFT_TO_RIGHT || character == RIGHT_TO_LEFT || character == BYTE_ORDER_MARK;
}

size_t encoding_count_characters(const char *text, size_t length) {
    size_t count = 0;
    for (size_t at = 0; at < length; at++)
        count += (text[at] & 0xC0) != 0x80;
    return count;
}

size_t encoding_prefix(const char *text, size_t limit) {
    size_t length = strnlen(text, limit);
    while (length > 1 && (text[length] & 0xC0) == 0x80)
        length--;
    return length;
}

size_t encoding_width(const char *text, size_t length) {
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        int32_t character = 0;
        at += encoding_decode(text + at, length - at, &character);
        width += character < 0x80 ? 1 : (size_t)utf8proc_charwidth(character);
    }
    return width;
}
