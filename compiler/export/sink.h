/* A large buffer in front of an output. A writer asks for room once, and then stores bytes without further checks:
 *
 *     char *at = sink_begin(sink);
 *     at = put_text(at, " rhs ");
 *     sink_end(sink, sink_put_number(sink, at, value));
 */
#ifndef ECHELON_EXPORT_SINK_H
#define ECHELON_EXPORT_SINK_H

#include "lang/base/number.h"
#include "lang/base/output.h"
#include "lang/base/threads.h"

enum { SINK_BYTES = 1 << 19, SINK_ROOM = 1024, SINK_CACHE_BITS = 12 };

/* Models repeat their numbers, and copying one is quicker than printing it. */
typedef struct {
    double value;
    char text[NUMBER_TEXT_SIZE];
    size_t length; /* 0 while the entry is unused */
} PrintedNumber;

typedef struct Sink {
    Output *output;
    struct Sink *spare;  /* for another thread; or NULL */
    struct Turns *turns; /* NULL unless it is one of several that fill parts of the same output */
    size_t part;
    size_t used;
    char bytes[SINK_BYTES + SINK_ROOM];
    PrintedNumber numbers[1 << SINK_CACHE_BITS];
} Sink;

/* Returns NULL after reporting why. Once the watch is interrupted, the sink fails without a report. */
Sink *sink_open(const char *path, const Watch *watch, Diagnostics *diagnostics);
void sink_flush(Sink *sink);
/* Frees the sink and commits its output. Returns false after reporting why that failed. */
bool sink_commit(Sink *sink);
/* Frees the sinks, and commits them only if all are complete. NULL stands for one that could not be opened. */
bool sinks_commit(Sink *const *sinks, size_t count);

/* Writes numbered parts on several threads, each into a sink of its own. They reach the output in order, so the bytes
 * do not depend on the number of threads. A part that is smaller than the buffer never waits while it is written. */
typedef void (*PartWriter)(void *context, size_t worker, Sink *sink, size_t part);
void sink_write_parts(Sink *sink, size_t parts, PartWriter write, void *context);

/* The text must be shorter than SINK_ROOM. */
void sink_text(Sink *sink, const char *text);
/* Writes each line of the text after `mark` and a space. A line too long for some readers is broken. */
void sink_comment(Sink *sink, char mark, const char *text);

/* Where the next SINK_ROOM bytes may go. */
static inline char *sink_begin(Sink *sink) {
    if (sink->used > SINK_BYTES)
        sink_flush(sink);
    return sink->bytes + sink->used;
}

static inline void sink_end(Sink *sink, const char *end) {
    sink->used = (size_t)(end - sink->bytes);
}

static inline char *put_bytes(char *at, const char *bytes, size_t length) {
    memcpy(at, bytes, length);
    return at + length;
}

static inline char *put_text(char *at, const char *text) {
    return put_bytes(at, text, strlen(text));
}

static inline char *sink_put_number(Sink *sink, char *at, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    PrintedNumber *printed = &sink->numbers[(bits ^ bits >> 32) * 0x9E3779B97F4A7C15U >> (64 - SINK_CACHE_BITS)];
    if (printed->value != value || printed->length == 0) {
        printed->value = value;
        printed->length = number_write(printed->text, value);
    }
    memcpy(at, printed->text, sizeof printed->text);
    return at + printed->length;
}

#endif
