/* A zip archive of XML parts, which is what a workbook is. */
#ifndef ECHELON_TABLES_XLSX_ARCHIVE_H
#define ECHELON_TABLES_XLSX_ARCHIVE_H

#include "lang/base/diagnostics.h"
#include "runtime/tables/zip_symbols.h"

/* The most that a workbook may unpack to. */
enum { ARCHIVE_LIMIT_MIB = 256, ARCHIVE_LIMIT = ARCHIVE_LIMIT_MIB << 20 };

/* Start with the first three fields set and the rest zeroed. */
typedef struct {
    const char *path;
    Span place; /* where the file is named, if anywhere */
    Diagnostics *diagnostics;

    ZipFunctions library;
    zip_t *zip;
    size_t unpacked;
    bool failed;
} Archive;

/* Names come without their prefix. `close` gets the text since the last tag, and may be NULL. */
typedef struct {
    void (*open)(void *context, const char *element, const char **attributes);
    void (*close)(void *context, const char *element, const char *text);
    void *context;
} XmlVisitor;

/* Both return false after reporting an error. */
bool archive_open(Archive *archive);
bool archive_visit(Archive *archive, const char *part, XmlVisitor visitor);
void archive_close(Archive *archive);

/* Reports why the workbook cannot be read, and ends the visit. Only the first reason is kept. */
Diagnostic *archive_fail(Archive *archive, const char *reason);
void archive_fail_for_size(Archive *archive);

/* The attribute's value, or "". */
const char *xml_attribute(const char **attributes, const char *name);

#endif
