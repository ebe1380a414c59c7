#include "runtime/parallel/workers.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sched.h>
#include <sys/prctl.h>
#endif

enum { POLL_MILLISECONDS = 50, READ_BYTES = 1 << 16 };

/* How long a worker may take to stop its solver and tidy up. */
static const double SECONDS_TO_STOP = 0.5;

static size_t count_cores(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (size_t)cores : 1;
}

size_t workers_usual_count(void) {
    size_t cores = count_cores();
    return cores < JOB_LIMIT ? cores : JOB_LIMIT;
}

/* A signal can reach a worker before its parent, which would then take a task that was cut short for a whole one. */
static _Noreturn void serve(const Workers *workers, size_t task, pid_t parent, int pipe) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    for (size_t i = 0; i < workers->busy; i++)
        close(workers->list[i].pipe);
    FILE *out = fdopen(pipe, "wb");
    if (!out || getppid() != parent)
        _exit(EXIT_FAILURE);
    Text result = {0}, field = {0};
    workers->work(workers->context, task, &result);
    if (watch_interrupted(workers->watch))
        _exit(EXIT_FAILURE);
    wire_put_bytes(&field, result.items, result.count);
    _exit(fwrite(field.items, 1, field.count, out) == field.count && fflush(out) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

static bool fork_worker(Workers *workers, size_t task) {
    int ends[2];
    if (workers->busy == JOB_LIMIT || pipe(ends) != 0)
        return false;
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    (void)fflush(stdout);
    pid_t parent = getpid(), process = fork();
    if (process <= 0)
        close(ends[0]);
    if (process == 0)
        serve(workers, task, parent, ends[1]);
    close(ends[1]);
    if (process > 0)
        workers->list[workers->busy++] = (Worker){.process = process, .pipe = ends[0], .task = task};
    return process > 0;
}

void workers_start(Workers *workers, size_t task) {
    while (!watch_must_stop(workers->watch) && !fork_worker(workers, task)) {
        if (workers->busy == 0) {
            workers->finish(workers->owner, task, (Bytes){"", 0});
            return;
        }
        workers_wait(workers, -1);
    }
}

static void retire(Workers *workers, size_t position) {
    Worker worker = workers->list[position];
    workers->list[position] = workers->list[--workers->busy];
    close(worker.pipe);
    while (waitpid(worker.process, NULL, 0) < 0 && errno == EINTR)
        continue;
    if (workers->finish && !watch_must_stop(workers->watch))
        workers->finish(workers->owner, worker.task, wire_take_bytes(&(Bytes){worker.bytes.items, worker.bytes.count}));
    text_free(&worker.bytes);
}

/* Returns false at the end of what the worker has to send. */
static bool receive(Worker *worker) {
    char bytes[READ_BYTES];
    ssize_t count = read(worker->pipe, bytes, sizeof bytes);
    if (count > 0)
        text_append_bytes(&worker->bytes, bytes, (size_t)count);
    return count > 0 || (count < 0 && errno == EINTR);
}

void workers_wait(Workers *workers, int other) {
    struct pollfd pipes[JOB_LIMIT + 1];
    size_t count = workers->busy;
    for (size_t i = 0; i <= count; i++)
        pipes[i] = (struct pollfd){.fd = i < count ? workers->list[i].pipe : other, .events = POLLIN};
    if (poll(pipes, count + 1, POLL_MILLISECONDS) <= 0)
        return;
    for (size_t i = count; i-- > 0;)
        if (pipes[i].revents && !receive(&workers->list[i]))
            retire(workers, i);
}

void workers_dismiss(Workers *workers) {
    workers->finish = NULL;
    for (size_t i = 0; i < workers->busy; i++)
        kill(workers->list[i].process, SIGTERM);
    for (double end = watch_now() + SECONDS_TO_STOP; workers->busy > 0 && watch_now() < end;)
        workers_wait(workers, -1);
    while (workers->busy > 0) {
        kill(workers->list[0].process, SIGKILL);
        retire(workers, 0);
    }
}
