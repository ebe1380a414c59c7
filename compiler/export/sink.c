#include "compiler/export/sink.h"

#include "lang/base/encoding.h"

#include <pthread.h>

enum { COMMENT_BYTES = 200 };

typedef struct Turns {
    PartWriter write;
    void *context;
    Sink *sinks[THREAD_LIMIT];
    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t current; /* the part that may write to the output */
} Turns;

static void wait_for_turn(const Sink *sink) {
    pthread_mutex_lock(&sink->turns->lock);
    while (sink->turns->current != sink->part)
        pthread_cond_wait(&sink->turns->changed, &sink->turns->lock);
    pthread_mutex_unlock(&sink->turns->lock);
}

static Sink *sink_new(Output *output) {
    Sink *sink = memory_zeroed(1, sizeof *sink);
    sink->output = output;
    return sink;
}

Sink *sink_open(const char *path, const Watch *watch, Diagnostics *diagnostics) {
    Output *output = output_open(path, NOWHERE, diagnostics);
    if (!output)
        return NULL;
    output_heed(output, watch);
    return sink_new(output);
}

void sink_flush(Sink *sink) {
    if (sink->turns)
        wait_for_turn(sink);
    output_write(sink->output, sink->bytes, sink->used);
    sink->used = 0;
}

static void free_with_spares(Sink *sink) {
    if (sink->spare)
        free_with_spares(sink->spare);
    free(sink);
}

bool sink_commit(Sink *sink) {
    sink_flush(sink);
    bool written = output_commit(sink->output);
    free_with_spares(sink);
    return written;
}

/* Frees the sink and discards its output. */
static void sink_discard(Sink *sink) {
    output_discard(sink->output);
    free_with_spares(sink);
}

/* Committing a file that is not complete reports why. */
bool sinks_commit(Sink *const *sinks, size_t count) {
    bool good = true;
    for (size_t i = 0; i < count; i++) {
        if (sinks[i])
            sink_flush(sinks[i]);
        good &= sinks[i] && !output_has_failed(sinks[i]->output);
    }
    for (size_t i = 0; i < count; i++) {
        if (!sinks[i])
            continue;
        if (good || output_has_failed(sinks[i]->output))
            good &= sink_commit(sinks[i]);
        else
            sink_discard(sinks[i]);
    }
    return good;
}

static void write_part(void *context, size_t worker, size_t part) {
    Turns *turns = context;
    Sink *sink = turns->sinks[worker];
    sink->part = part;
    turns->write(turns->context, worker, sink, part);
    sink_flush(sink);
    pthread_mutex_lock(&turns->lock);
    turns->current++;
    pthread_cond_broadcast(&turns->changed);
    pthread_mutex_unlock(&turns->lock);
}

void sink_write_parts(Sink *sink, size_t parts, PartWriter write, void *context) {
    Turns turns = {
        .write = write, .context = context, .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    size_t size = threads_count(parts);
    sink_flush(sink);
    for (Sink **own = &sink, **place = turns.sinks; place < turns.sinks + size; own = &(*own)->spare) {
        if (!*own)
            *own = sink_new(sink->output);
        (*own)->turns = &turns;
        *place++ = *own;
    }
    threads_run(size, parts, write_part, &turns);
    sink->turns = NULL;
}

void sink_text(Sink *sink, const char *text) {
    sink_end(sink, put_text(sink_begin(sink), text));
}

void sink_comment(Sink *sink, char mark, const char *text) {
    while (*text) {
        size_t length = encoding_prefix(text, COMMENT_BYTES), taken = 0;
        char *at = sink_begin(sink);
        *at++ = mark;
        *at++ = ' ';
        for (; taken < length && text[taken] != '\n'; taken++)
            *at++ = (char)((unsigned char)text[taken] < ' ' || text[taken] == '\x7F' ? ' ' : text[taken]);
        sink_end(sink, put_text(at, "\n"));
        text += taken + (text[taken] == '\n');
    }
}
