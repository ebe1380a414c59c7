/* The messages of a cluster:
 *
 *     from rank 0     the job's header: a checksum of the sources, and the briefing
 *                     the number of a task; or an empty field, when there are no more
 *     to rank 0       an empty field, and how many tasks the rank will take at once
 *                     the number of a task, and its result */
#include "runtime/parallel/pool.h"

#include <math.h>

enum { BAR_WIDTH = 24 };

typedef enum { TASK_OPEN, TASK_SKIPPED, TASK_ENDED } TaskState;

typedef struct {
    TaskState state;
    Index rank;  /* which has it, while it is open */
    Text result; /* empty if its worker died */
} Slot;

typedef struct {
    const Tasks *tasks;
    const Watch *watch;
    Slot *slots; /* by task */
    Workers workers;
    size_t jobs;
    size_t started, delivered; /* how many of the first tasks */
    size_t done;
    bool is_cancelled;

    Cluster *cluster; /* or NULL */
    Indices seats;    /* another rank, once for each task that it has room for */
    Indices returned; /* the tasks of ranks that have left */
    Indices departed; /* those ranks */
} Pool;

/* A cluster usually has a rank for each core. */
static size_t count_jobs(const PoolOptions *options) {
    return options->jobs > 0 ? options->jobs : options->cluster ? 1 : workers_usual_count();
}

static void send_message(Cluster *cluster, Index rank, double number, Bytes rest) {
    Text message = {0};
    wire_put_number(&message, number);
    if (rest.length > 0)
        text_append_bytes(&message, rest.bytes, rest.length);
    cluster_send(cluster, rank, &message);
    text_free(&message);
}

static void tell_all_ranks(Cluster *cluster, double number, Bytes rest) {
    for (Index rank = 1; cluster && rank < cluster_size(cluster); rank++)
        send_message(cluster, rank, number, rest);
}

static void finish(void *owner, size_t task, Bytes result) {
    Pool *pool = owner;
    pool->slots[task].state = TASK_ENDED;
    pool->done++;
    text_append_bytes(&pool->slots[task].result, result.bytes, result.length);
    if (result.length > 0 && pool->tasks->keep)
        pool->tasks->keep(pool->tasks->context, task, result);
}

static void start(Pool *pool, size_t task) {
    Index rank = pool->slots[task].rank = pool->workers.busy < pool->jobs ? 0 : pool->seats.items[--pool->seats.count];
    if (rank == 0)
        workers_start(&pool->workers, task);
    else
        send_message(pool->cluster, rank, (double)task, (Bytes){0});
}

static void start_next(Pool *pool) {
    size_t task = pool->started++;
    if (!pool->tasks->is_needed || pool->tasks->is_needed(pool->tasks->context, task)) {
        start(pool, task);
    } else {
        pool->slots[task].state = TASK_SKIPPED;
        pool->done++;
    }
}

static void hand_out(Pool *pool) {
    while ((pool->workers.busy < pool->jobs || pool->seats.count > 0) && !watch_must_stop(pool->watch)) {
        if (pool->returned.count > 0)
            start(pool, pool->returned.items[--pool->returned.count]);
        else if (pool->started < pool->tasks->count)
            start_next(pool);
        else
            return;
    }
}

static void take_back_tasks(Pool *pool, Index rank) {
    VECTOR_PUSH(pool->departed, rank);
    for (size_t i = pool->seats.count; i-- > 0;)
        if (pool->seats.items[i] == rank)
            pool->seats.items[i] = pool->seats.items[--pool->seats.count];
    for (size_t task = pool->delivered; task < pool->started; task++)
        if (pool->slots[task].state == TASK_OPEN && pool->slots[task].rank == rank)
            VECTOR_PUSH(pool->returned, (Index)task);
}

static void hear_rank(Pool *pool, Index rank, Bytes message) {
    double task = wire_take_number(&message);
    for (Index seats = isnan(task) ? wire_take_count(&message) : 1; seats > 0; seats--)
        VECTOR_PUSH(pool->seats, rank);
    if (!isnan(task))
        finish(pool, (size_t)task, message);
}

static void read_messages(Pool *pool) {
    for (Message message; pool->cluster && cluster_receive(pool->cluster, &message);) {
        if (message.text.count == 0)
            take_back_tasks(pool, message.rank);
        else
            hear_rank(pool, message.rank, bytes_of(&message.text));
        text_free(&message.text);
    }
}

static void deliver_next(Pool *pool) {
    size_t task = pool->delivered++;
    Slot *slot = &pool->slots[task];
    Bytes result = bytes_of(&slot->result);
    if (!pool->is_cancelled && slot->state == TASK_ENDED)
        pool->is_cancelled = !pool->tasks->deliver(pool->tasks->context, task, result.length > 0 ? &result : NULL);
    text_free(&slot->result);
}

static void show_progress(const Pool *pool) {
    Text bar = {0};
    for (size_t i = 0; i < BAR_WIDTH; i++)
        text_append_char(&bar, i < pool->done * BAR_WIDTH / pool->tasks->count ? '#' : '.');
    text_printf(&bar, "  %zu of %zu %s", pool->done, pool->tasks->count, pool->tasks->noun);
    watch_report(pool->watch, (Progress){text_string(&bar), NAN, NAN});
    text_free(&bar);
}

static void take_turn(Pool *pool) {
    hand_out(pool);
    if (pool->done < pool->tasks->count)
        workers_wait(&pool->workers, pool->cluster ? cluster_descriptor(pool->cluster) : -1);
    read_messages(pool);
    while (pool->delivered < pool->started && pool->slots[pool->delivered].state != TASK_OPEN)
        deliver_next(pool);
    show_progress(pool);
}

static void warn_of_departures(const Pool *pool, Diagnostics *diagnostics) {
    Diagnostic *warning =
        diagnostics_warning(diagnostics, NOWHERE, "%zu of the %u ranks dropped out, so the others did the work",
                            pool->departed.count, cluster_size(pool->cluster));
    diagnostic_note(warning, "the first was rank %u", pool->departed.items[0]);
    diagnostic_hint(warning,
                    "each rank needs the same model and data, as files at the same paths, and memory for them");
}

bool pool_run(const Tasks *tasks, const PoolOptions *options, const Watch *watch, Diagnostics *diagnostics) {
    Pool pool = {
        .tasks = tasks,
        .watch = watch,
        .slots = memory_zeroed(tasks->count, sizeof(Slot)),
        .workers = {.work = tasks->work, .context = tasks->context, .finish = finish, .owner = &pool, .watch = watch},
        .jobs = count_jobs(options),
        .cluster = options->cluster};
    if (pool.cluster)
        tell_all_ranks(pool.cluster, sources_checksum(&diagnostics->sources), tasks->briefing);
    while (pool.delivered < tasks->count && !pool.is_cancelled && !watch_must_stop(pool.watch))
        take_turn(&pool);
    bool is_complete = pool.delivered == tasks->count && !pool.is_cancelled;
    tell_all_ranks(pool.cluster, NAN, (Bytes){0});
    workers_dismiss(&pool.workers);
    while (pool.delivered < pool.started)
        deliver_next(&pool);
    if (is_complete && pool.departed.count > 0)
        warn_of_departures(&pool, diagnostics);
    VECTOR_FREE(pool.seats);
    VECTOR_FREE(pool.returned);
    VECTOR_FREE(pool.departed);
    free(pool.slots);
    return is_complete;
}

bool pool_accept_header(Bytes *job_header, const Sources *sources) {
    return wire_take_number(job_header) == sources_checksum(sources);
}

static void send_result(void *cluster, size_t task, Bytes result) {
    send_message(cluster, 0, (double)task, result);
}

/* Returns false when there are no more. */
static bool start_tasks_sent(Workers *workers, Cluster *cluster) {
    for (Message message; cluster_receive(cluster, &message);) {
        double task = wire_take_number(&(Bytes){message.text.items, message.text.count});
        text_free(&message.text);
        if (isnan(task))
            return false;
        workers_start(workers, (size_t)task);
    }
    return true;
}

void pool_assist(Work *work, void *context, const PoolOptions *options, const Watch *watch) {
    Cluster *cluster = options->cluster;
    Workers workers = {.work = work, .context = context, .finish = send_result, .owner = cluster, .watch = watch};
    Text seats = {0};
    wire_put_number(&seats, (double)count_jobs(options));
    send_message(cluster, 0, NAN, bytes_of(&seats));
    text_free(&seats);
    while (!watch_must_stop(watch) && start_tasks_sent(&workers, cluster))
        workers_wait(&workers, cluster_descriptor(cluster));
    workers_dismiss(&workers);
}
