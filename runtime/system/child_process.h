/* Runs a function in a copy of this process. That contains its aborts, its global state and its printing, and lets it
 * be stopped at any time. */
#ifndef ECHELON_SYSTEM_CHILD_PROCESS_H
#define ECHELON_SYSTEM_CHILD_PROCESS_H

#include "lang/base/watch.h"
#include "runtime/system/log.h"

/* The watch stands for the caller's: its limits are the same, and its progress and its work reach the caller. */
typedef void ChildWork(void *context, const Watch *watch);

typedef enum {
    CHILD_FINISHED,
    CHILD_STOPPED, /* the watch said so, and it did not finish in time */
    CHILD_CRASHED,
    CHILD_KILLED,
    CHILD_OUT_OF_MEMORY,
    CHILD_NOT_STARTED,
} ChildEnding;

/* What the child prints goes to the log. `progress` gets the last that it reported. `kept` is shared, and finite once
 * the child has left a solution there. */
ChildEnding child_run(ChildWork *work, void *context, const volatile double *kept, const Watch *watch, const Log *log,
                      Progress *progress);

/* Zeroed memory, in which a child can leave its results. */
void *shared_allocate(size_t size);
void shared_free(void *block, size_t size);

#endif
