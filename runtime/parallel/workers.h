/* The processes that run tasks on this machine. Each is a fresh copy of the calling process, so nothing that one task
 * does can reach another. */
#ifndef ECHELON_PARALLEL_WORKERS_H
#define ECHELON_PARALLEL_WORKERS_H

#include "lang/base/watch.h"
#include "runtime/system/wire.h"

#include <sys/types.h>

enum { JOB_LIMIT = 512 };

/* Runs in the worker, and appends something to `result`. */
typedef void Work(void *context, size_t task, Text *result);

typedef struct {
    pid_t process;
    int pipe;
    size_t task;
    Text bytes; /* what it has sent: its result, as one field */
} Worker;

/* Start with the first five fields set and the rest zeroed. */
typedef struct {
    Work *work;
    void *context;
    /* `result` is empty if the worker died. A task that ends after the watch says stop is not reported. */
    void (*finish)(void *owner, size_t task, Bytes result);
    void *owner;
    const Watch *watch;

    Worker list[JOB_LIMIT];
    size_t busy;
} Workers;

/* One for each core that this process may use, up to JOB_LIMIT. */
size_t workers_usual_count(void);
/* If the system has no process to spare, it waits for one of ours to end. */
void workers_start(Workers *workers, size_t task);
/* Sleeps for a moment, or until a worker or the descriptor `other`, which may be -1, has something to say. */
void workers_wait(Workers *workers, int other);
/* Gives up the tasks under way, and leaves no process. */
void workers_dismiss(Workers *workers);

#endif
