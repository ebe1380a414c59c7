/* libxlsxwriter makes each part of a workbook in a temporary file, and on a full disk packs as much as there was room
 * for, without a word. So its work is read back. */
#ifndef ECHELON_TABLES_XLSX_CHECK_H
#define ECHELON_TABLES_XLSX_CHECK_H

#include <stdbool.h>

/* Whether the file is a ZIP archive of XML documents, each of which goes on to the end of its root element. */
bool xlsx_is_whole(const char *path);

#endif
