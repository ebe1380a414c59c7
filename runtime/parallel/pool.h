/* Hands out numbered tasks as workers come free, on this machine and on the other ranks of a cluster. The results are
 * the same for any number of either. */
#ifndef ECHELON_PARALLEL_POOL_H
#define ECHELON_PARALLEL_POOL_H

#include "runtime/parallel/cluster.h"
#include "runtime/parallel/workers.h"

typedef struct {
    size_t jobs;      /* how many tasks run at once; 0 for one on each core */
    Cluster *cluster; /* whose ranks share the tasks; or NULL */
} PoolOptions;

#define WORKER_LOST "its worker process ended without an answer"

typedef struct {
    size_t count;
    const char *noun; /* for the progress bar, as in "points" */
    /* Asked just before a task would start; NULL if all are needed. One that is not is neither run nor delivered. */
    bool (*is_needed)(void *context, size_t task);
    Work *work;
    /* In the caller, as soon as a task has a result; or NULL. */
    void (*keep)(void *context, size_t task, Bytes result);
    /* In the caller, in the order of the tasks. `result` is NULL if the worker died. Returns whether to go on. */
    bool (*deliver)(void *context, size_t task, Bytes *result);
    void *context;
    Bytes briefing; /* what `work` needs on another rank, besides the model and the command line */
} Tasks;

/* When the watch says stop, the tasks under way are given up and the finished ones are delivered, perhaps with gaps.
 * Returns whether it got to the end. No worker outlives the call. */
bool pool_run(const Tasks *tasks, const PoolOptions *options, const Watch *watch, Diagnostics *diagnostics);

/* On another rank, where the first message from pool_run is the job's header. Returns whether this rank has read the
 * same sources as rank 0, and leaves the briefing. */
bool pool_accept_header(Bytes *job_header, const Sources *sources);
/* Then does the tasks that rank 0 sends, until it has no more. */
void pool_assist(Work *work, void *context, const PoolOptions *options, const Watch *watch);

#endif
