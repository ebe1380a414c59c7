/* Files as plain bytes. The functions that read or write one return 0 or the error. */
#ifndef ECHELON_BASE_FILE_H
#define ECHELON_BASE_FILE_H

#include "lang/base/text.h"

/* Whether there is one at the path, and not a folder. */
bool file_exists(const char *path);
/* Appends the whole file. */
int file_read(const char *path, Text *bytes);
int file_write(int descriptor, const char *bytes, size_t length);
/* Carries on a CRC-32, which starts at 0. */
uint32_t file_checksum(uint32_t sum, const char *bytes, size_t length);

#endif
