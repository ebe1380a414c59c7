#include "runtime/tables/xlsx_read.h"

#include <utf8proc.h>

typedef struct {
    char *id, *type, *part;
} Link;

/* What one part refers to. */
typedef struct {
    const char *owner;
    VECTOR(Link) list;
} Links;

typedef struct {
    Xlsx *book;
    Links links;
    RichText string;
    VECTOR(NumberFormat) formats; /* by their numbers */
    bool in_cell_styles;
} Opening;

enum { FORMAT_LIMIT = 1 << 16, ESCAPE_LENGTH = sizeof "_x000D_" - 1 };

static int folder_length(const char *part) {
    const char *slash = strrchr(part, '/');
    return slash ? (int)(slash + 1 - part) : 0;
}

static void open_link(void *context, const char *element, const char **attributes) {
    Links *links = context;
    const char *target = xml_attribute(attributes, "Target"), *type = xml_attribute(attributes, "Type");
    if (strcmp(element, "Relationship") != 0)
        return;
    Text part = {0};
    bool is_absolute = target[0] == '/';
    text_printf(&part, "%.*s%s", is_absolute ? 0 : folder_length(links->owner), links->owner, target + is_absolute);
    VECTOR_PUSH(links->list, (Link){memory_duplicate_string(xml_attribute(attributes, "Id")),
                                    memory_duplicate_string(type + folder_length(type)), part.items});
}

static bool read_links(Archive *archive, Links *links) {
    Text part = {0};
    int folder = folder_length(links->owner);
    text_printf(&part, "%.*s_rels/%s.rels", folder, links->owner, links->owner + folder);
    bool read = archive_visit(archive, text_string(&part), (XmlVisitor){open_link, NULL, links});
    text_free(&part);
    return read;
}

/* By its id or its type; NULL if there is none. */
static const Link *find_link(const Links *links, const char *key) {
    for (size_t i = 0; i < links->list.count; i++)
        if (strcmp(links->list.items[i].id, key) == 0 || strcmp(links->list.items[i].type, key) == 0)
            return &links->list.items[i];
    return NULL;
}

static void links_free(Links *links) {
    for (size_t i = 0; i < links->list.count; i++) {
        free(links->list.items[i].id);
        free(links->list.items[i].type);
        free(links->list.items[i].part);
    }
    VECTOR_FREE(links->list);
}

static bool is_set(const char **attributes, const char *name) {
    const char *value = xml_attribute(attributes, name);
    return strcmp(value, "1") == 0 || strcmp(value, "true") == 0;
}

static void add_sheet(Opening *opening, const char **attributes) {
    const Link *link = find_link(&opening->links, xml_attribute(attributes, "id"));
    if (!link)
        archive_fail(&opening->book->archive, "the workbook is damaged: it lists a sheet that it does not hold");
    else if (strcmp(link->type, "worksheet") == 0)
        VECTOR_PUSH(opening->book->sheets, (XlsxSheet){memory_duplicate_string(xml_attribute(attributes, "name")),
                                                       memory_duplicate_string(link->part)});
}

static void open_in_workbook(void *context, const char *element, const char **attributes) {
    Opening *opening = context;
    if (strcmp(element, "sheet") == 0)
        add_sheet(opening, attributes);
    opening->book->counts_from_1904 |= is_set(attributes, "date1904");
    opening->book->awaits_calculation |= is_set(attributes, "fullCalcOnLoad");
}

/* `_x000D_` stands for a character that XML cannot hold. */
static void append_unescaped(Text *out, const char *text) {
    while (*text) {
        if (text[0] != '_' || text[1] != 'x' || strspn(text + 2, "0123456789ABCDEFabcdef") != 4 || text[6] != '_') {
            text_append_char(out, *text++);
            continue;
        }
        utf8proc_uint8_t bytes[4];
        int32_t character = (int32_t)strtol(text + 2, NULL, 16);
        bool is_valid = character != 0 && utf8proc_codepoint_valid(character);
        text_append_bytes(out, (const char *)bytes, (size_t)utf8proc_encode_char(is_valid ? character : 0xFFFD, bytes));
        text += ESCAPE_LENGTH;
    }
}

void rich_text_open(RichText *rich, const char *element) {
    rich->in_guide |= strcmp(element, "rPh") == 0;
}

void rich_text_close(RichText *rich, const char *element, const char *text) {
    if (strcmp(element, "rPh") == 0)
        rich->in_guide = false;
    else if (strcmp(element, "t") == 0 && !rich->in_guide)
        append_unescaped(&rich->text, text);
}

static void open_in_strings(void *context, const char *element, const char **attributes) {
    (void)attributes;
    rich_text_open(&((Opening *)context)->string, element);
}

static void close_in_strings(void *context, const char *element, const char *text) {
    Opening *opening = context;
    Text *string = &opening->string.text;
    rich_text_close(&opening->string, element, text);
    if (strcmp(element, "si") != 0)
        return;
    VECTOR_PUSH(opening->book->string_starts, (Index)opening->book->strings.count);
    text_append_bytes(&opening->book->strings, text_string(string), string->count + 1);
    string->count = 0;
}

static void open_in_styles(void *context, const char *element, const char **attributes) {
    Opening *opening = context;
    size_t format = strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10) % FORMAT_LIMIT;
    while (opening->formats.count <= format)
        VECTOR_PUSH(opening->formats, number_format_built_in(opening->formats.count));
    if (strcmp(element, "cellXfs") == 0)
        opening->in_cell_styles = true;
    else if (strcmp(element, "numFmt") == 0)
        opening->formats.items[format] = number_format_parse(xml_attribute(attributes, "formatCode"));
    else if (strcmp(element, "xf") == 0 && opening->in_cell_styles)
        VECTOR_PUSH(opening->book->formats, opening->formats.items[format]);
}

static void close_in_styles(void *context, const char *element, const char *text) {
    (void)text;
    ((Opening *)context)->in_cell_styles &= strcmp(element, "cellXfs") != 0;
}

static bool visit_if_linked(Opening *opening, const char *type, XmlVisitor visitor) {
    const Link *link = find_link(&opening->links, type);
    return !link || archive_visit(&opening->book->archive, link->part, visitor);
}

static bool read_workbook(Xlsx *book, const char *part) {
    Opening opening = {.book = book, .links = {.owner = part}};
    bool read = read_links(&book->archive, &opening.links) &&
                archive_visit(&book->archive, part, (XmlVisitor){open_in_workbook, NULL, &opening}) &&
                visit_if_linked(&opening, "sharedStrings", (XmlVisitor){open_in_strings, close_in_strings, &opening}) &&
                visit_if_linked(&opening, "styles", (XmlVisitor){open_in_styles, close_in_styles, &opening});
    links_free(&opening.links);
    text_free(&opening.string.text);
    VECTOR_FREE(opening.formats);
    return read;
}

bool xlsx_open(Xlsx *book, const char *path, Span place, Diagnostics *diagnostics) {
    *book = (Xlsx){.archive = {.path = path, .place = place, .diagnostics = diagnostics}};
    Links package = {.owner = ""};
    if (archive_open(&book->archive) && read_links(&book->archive, &package)) {
        const Link *main_part = find_link(&package, "officeDocument");
        if (!main_part || !read_workbook(book, main_part->part) || book->sheets.count == 0)
            archive_fail(&book->archive, "it holds no worksheet");
    }
    links_free(&package);
    return !book->archive.failed;
}

void xlsx_close(Xlsx *book) {
    for (size_t i = 0; i < book->sheets.count; i++) {
        free(book->sheets.items[i].name);
        free(book->sheets.items[i].part);
    }
    VECTOR_FREE(book->sheets);
    VECTOR_FREE(book->string_starts);
    VECTOR_FREE(book->formats);
    text_free(&book->strings);
    archive_close(&book->archive);
}
