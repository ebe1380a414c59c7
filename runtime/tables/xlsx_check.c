#include "runtime/tables/xlsx_check.h"

#include "lang/base/text.h"
#include "runtime/tables/zip_symbols.h"

enum { CHUNK_BYTES = 1 << 16, TAIL_BYTES = 100 };

/* The root is the first element after the declaration. */
static void append_closing_tag(Text *tag, const char *head) {
    const char *root = *head ? strchr(head + 1, '<') : NULL;
    text_printf(tag, "</%.*s>", root ? (int)strcspn(root + 1, " >") : 0, root ? root + 1 : "");
}

static bool part_is_whole(const ZipFunctions *library, zip_file_t *part) {
    char chunk[CHUNK_BYTES];
    Text tail = {0}, tag = {0};
    for (zip_int64_t length = 0; (length = library->zip_fread(part, chunk, sizeof chunk)) > 0;) {
        text_append_bytes(&tail, chunk, (size_t)length);
        if (tag.count == 0)
            append_closing_tag(&tag, text_string(&tail));
        size_t kept = tail.count < TAIL_BYTES ? tail.count : TAIL_BYTES;
        memmove(tail.items, tail.items + tail.count - kept, kept);
        tail.count = kept;
    }
    bool is_whole = tag.count > 0 && strstr(text_string(&tail), text_string(&tag));
    text_free(&tail);
    text_free(&tag);
    return is_whole;
}

bool xlsx_is_whole(const char *path) {
    const ZipFunctions library = zip_functions();
    zip_t *archive = library.zip_open(path, ZIP_RDONLY, NULL);
    if (!archive)
        return false;
    bool is_whole = true;
    zip_stat_t entry;
    for (zip_uint64_t i = 0; is_whole && library.zip_stat_index(archive, i, 0, &entry) == 0; i++) {
        zip_file_t *part = library.zip_fopen(archive, entry.name, 0);
        is_whole = part && part_is_whole(&library, part);
        if (part)
            library.zip_fclose(part);
    }
    library.zip_discard(archive);
    return is_whole;
}
