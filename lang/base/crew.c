#include "lang/base/crew.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

typedef struct {
    size_t parts;
    Chore chore;
    void *context;
    atomic_size_t next_part, next_worker;
} Crew;

static void *work(void *context) {
    Crew *crew = context;
    size_t worker = atomic_fetch_add(&crew->next_worker, 1);
    for (size_t part = 0; (part = atomic_fetch_add(&crew->next_part, 1)) < crew->parts;)
        crew->chore(crew->context, worker, part);
    return NULL;
}

static size_t usable_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

void crew_run(size_t parts, Chore chore, void *context) {
    Crew crew = {.parts = parts, .chore = chore, .context = context};
    pthread_t threads[CREW_LIMIT];
    size_t started = 0, cores = parts > 1 ? usable_cores() : 1;
    while (started + 1 < cores && started + 1 < CREW_LIMIT && started + 1 < parts &&
           pthread_create(&threads[started], NULL, work, &crew) == 0)
        started++;
    work(&crew);
    while (started > 0)
        pthread_join(threads[--started], NULL);
}
