/* Where --verbose writes. Nothing but the writing may depend on whether there is a log. */
#ifndef ECHELON_SYSTEM_LOG_H
#define ECHELON_SYSTEM_LOG_H

#include "lang/base/text.h"

typedef struct {
    void (*write)(void *context, const char *bytes, size_t length);
    void *context;
} Log;

/* Both accept NULL, for no log. */
void log_write(const Log *log, const char *bytes, size_t length);
PRINTF_LIKE(2, 3) void log_printf(const Log *log, const char *format, ...);

#endif
