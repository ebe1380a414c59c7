#include "runtime/tables/xlsx_archive.h"

#include <errno.h>
#include <expat.h>
#include <unistd.h>

enum { CHUNK_BYTES = 1 << 16, DEPTH_LIMIT = 100 };

typedef struct {
    Archive *archive;
    XmlVisitor visitor;
    XML_Parser parser;
    Text text;
    size_t depth;
} Visit;

Diagnostic *archive_fail(Archive *archive, const char *reason) {
    if (archive->failed)
        return NULL;
    archive->failed = true;
    return diagnostics_error(archive->diagnostics, archive->place, "cannot read %s: %s", archive->path, reason);
}

void archive_fail_for_size(Archive *archive) {
    Text reason = {0};
    text_printf(&reason, "it unpacks to more than the limit of %d MiB for a workbook", ARCHIVE_LIMIT_MIB);
    diagnostic_hint(archive_fail(archive, text_string(&reason)), "save its large sheets as CSV files");
    text_free(&reason);
}

static void fail_for_damage(Archive *archive, const char *part, const char *cause) {
    diagnostic_note(archive_fail(archive, "the workbook is damaged"), "its part %s: %s", part, cause);
}

static bool claims_too_much(const Archive *archive) {
    zip_uint64_t room = ARCHIVE_LIMIT;
    zip_stat_t status;
    for (zip_uint64_t i = 0; archive->library.zip_stat_index(archive->zip, i, 0, &status) == 0; i++) {
        if (status.size > room)
            return true;
        room -= status.size;
    }
    return false;
}

bool archive_open(Archive *archive) {
    archive->library = zip_functions();
    if (access(archive->path, R_OK) != 0)
        archive_fail(archive, strerror(errno));
    else if (!(archive->zip = archive->library.zip_open(archive->path, ZIP_RDONLY, NULL)))
        diagnostic_hint(archive_fail(archive, "it is not an .xlsx workbook, or is damaged, or has a password"),
                        "open it in a spreadsheet, and save it as an Excel workbook without a password");
    else if (claims_too_much(archive))
        archive_fail_for_size(archive);
    return !archive->failed;
}

void archive_close(Archive *archive) {
    if (archive->zip)
        archive->library.zip_discard(archive->zip);
}

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(without_prefix(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}

static void on_open(void *context, const char *element, const char **attributes) {
    Visit *visit = context;
    visit->text.count = 0;
    if (++visit->depth > DEPTH_LIMIT)
        archive_fail(visit->archive, "its XML is nested more deeply than a workbook's");
    if (!visit->archive->failed)
        visit->visitor.open(visit->visitor.context, without_prefix(element), attributes);
}

static void on_close(void *context, const char *element) {
    Visit *visit = context;
    visit->depth--;
    if (visit->visitor.close && !visit->archive->failed)
        visit->visitor.close(visit->visitor.context, without_prefix(element), text_string(&visit->text));
    visit->text.count = 0;
}

static void on_text(void *context, const char *text, int length) {
    text_append_bytes(&((Visit *)context)->text, text, (size_t)length);
}

/* A document type could define entities that swell without bound, and no workbook has one. */
static void on_document_type(void *context, const char *name, const char *system, const char *public, int has_subset) {
    (void)name, (void)system, (void)public, (void)has_subset;
    XML_StopParser(((Visit *)context)->parser, XML_FALSE);
}

/* The sizes that the archive claims may be false, so the bytes are counted too. */
static void parse_part(Visit *visit, const char *part, zip_file_t *file) {
    Archive *archive = visit->archive;
    char chunk[CHUNK_BYTES];
    for (zip_int64_t length = 1; length > 0 && !archive->failed;) {
        length = archive->library.zip_fread(file, chunk, sizeof chunk);
        if (length < 0)
            fail_for_damage(archive, part, archive->library.zip_file_strerror(file));
        else if ((archive->unpacked += (size_t)length) > ARCHIVE_LIMIT)
            archive_fail_for_size(archive);
        else if (XML_Parse(visit->parser, chunk, (int)length, length == 0) != XML_STATUS_OK)
            fail_for_damage(archive, part, XML_ErrorString(XML_GetErrorCode(visit->parser)));
    }
}

bool archive_visit(Archive *archive, const char *part, XmlVisitor visitor) {
    zip_file_t *file = archive->library.zip_fopen(archive->zip, part, ZIP_FL_NOCASE);
    if (!file) {
        fail_for_damage(archive, part, archive->library.zip_strerror(archive->zip));
        return false;
    }
    Visit visit = {.archive = archive, .visitor = visitor, .parser = XML_ParserCreate(NULL)};
    XML_SetUserData(visit.parser, &visit);
    XML_SetElementHandler(visit.parser, on_open, on_close);
    XML_SetCharacterDataHandler(visit.parser, on_text);
    XML_SetStartDoctypeDeclHandler(visit.parser, on_document_type);
    parse_part(&visit, part, file);
    XML_ParserFree(visit.parser);
    text_free(&visit.text);
    archive->library.zip_fclose(file);
    return !archive->failed;
}
