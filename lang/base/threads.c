#include "lang/base/threads.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

typedef struct {
    size_t parts;
    Chore chore;
    void *context;
    atomic_size_t next_part, next_worker;
} Team;

static void *work(void *context) {
    Team *team = context;
    size_t worker = atomic_fetch_add(&team->next_worker, 1);
    for (size_t part = 0; (part = atomic_fetch_add(&team->next_part, 1)) < team->parts;)
        team->chore(team->context, worker, part);
    return NULL;
}

size_t threads_count(size_t parts) {
    cpu_set_t cores;
    size_t size = parts > 1 && sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
    size = size > parts && parts > 0 ? parts : size;
    return size < THREAD_LIMIT ? size : THREAD_LIMIT;
}

void threads_run(size_t size, size_t parts, Chore chore, void *context) {
    Team team = {.parts = parts, .chore = chore, .context = context};
    pthread_t threads[THREAD_LIMIT];
    size_t started = 0;
    while (started + 1 < size && pthread_create(&threads[started], NULL, work, &team) == 0)
        started++;
    work(&team);
    while (started > 0)
        pthread_join(threads[--started], NULL);
}
