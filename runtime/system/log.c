#include "runtime/system/log.h"

void log_write(const Log *log, const char *bytes, size_t length) {
    if (log)
        log->write(log->context, bytes, length);
}

void log_printf(const Log *log, const char *format, ...) {
    if (!log)
        return;
    Text text = {0};
    va_list values;
    va_start(values, format);
    text_vprintf(&text, format, values);
    va_end(values);
    log_write(log, text.items, text.count);
    text_free(&text);
}
