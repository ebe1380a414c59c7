#include "runtime/backends/isolation.h"

#include "lang/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

/* The child keeps this signal blocked, so that it stays pending as a flag. */
#define STOP_SIGNAL SIGUSR1

/* How long a child may take to stop, when it has no solution to lose and when it has one. */
#define SECONDS_TO_STOP 0.3
#define SECONDS_TO_HAND_OVER 20.0

enum { POLL_MILLISECONDS = 50 };

/* Memory that both processes see. The arrays of the solution follow it, each at a place of its own. */
typedef struct {
    bool delivered;
    Solution solution; /* its pointers are the child's, and tell the parent only which arrays there are */
    double arrays[];
} Mailbox;

typedef struct {
    size_t rows, columns;
} Shape;

static size_t mailbox_size(Shape shape) {
    return sizeof(Mailbox) + (3 * shape.columns + 2 * shape.rows) * sizeof(double);
}

/* Sends an array, or receives a copy of it, and moves on to the next place. */
static void *carry(void *array, size_t count, size_t size, double **place, bool sending) {
    double *own = *place;
    *place += count;
    if (!array)
        return NULL;
    if (!sending)
        return memory_duplicate(own, count, size);
    memcpy(own, array, count * size);
    return array;
}

static Solution carry_arrays(Mailbox *mailbox, Shape shape, bool sending) {
    Solution solution = mailbox->solution;
    double *place = mailbox->arrays;
    solution.values = carry(solution.values, shape.columns, sizeof(double), &place, sending);
    solution.reduced_costs = carry(solution.reduced_costs, shape.columns, sizeof(double), &place, sending);
    solution.column_basis = carry(solution.column_basis, shape.columns, sizeof(Basis), &place, sending);
    solution.duals = carry(solution.duals, shape.rows, sizeof(double), &place, sending);
    solution.row_basis = carry(solution.row_basis, shape.rows, sizeof(Basis), &place, sending);
    return solution;
}

bool child_is_asked_to_stop(void) {
    sigset_t pending;
    return sigpending(&pending) == 0 && sigismember(&pending, STOP_SIGNAL) == 1;
}

static void isolate(pid_t parent, int log) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    int nothing = open("/dev/null", O_RDONLY);
    if (nothing >= 0)
        dup2(nothing, STDIN_FILENO);
    (void)setvbuf(stdout, NULL, _IONBF, 0);
}

/* Ctrl-C reaches the child too, but it is for the parent to act on. */
static pid_t fork_deaf(void) {
    sigset_t blocked, before;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, STOP_SIGNAL);
    (void)fflush(stdout);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    pid_t child = fork();
    if (child != 0)
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    return child;
}

typedef struct {
    int pipe;
    LogReader *read;
    Text line;
    Progress progress;
    bool lacked_memory;
} Log;

/* Waits briefly for more of the log. Returns false at its end. */
static bool follow_log(Log *log, bool verbose) {
    if (poll(&(struct pollfd){.fd = log->pipe, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
        return true;
    char bytes[4096];
    ssize_t count = read(log->pipe, bytes, sizeof bytes);
    for (ssize_t i = 0; i < count; i++) {
        text_append_char(&log->line, bytes[i]);
        if (bytes[i] != '\n')
            continue;
        if (verbose)
            (void)fputs(text_string(&log->line), stderr);
        if (log->read)
            log->read(text_string(&log->line), &log->progress);
        log->lacked_memory |= strstr(text_string(&log->line), "out of memory") != NULL;
        log->line.count = 0;
    }
    return count > 0 || (count < 0 && errno == EINTR);
}

static Solution without_answer(const Log *log, int ending, const Watch *watch) {
    Solution solution = solution_without_point(STATUS_UNKNOWN);
    solution.bound = log->progress.bound;
    bool was_killed = WIFSIGNALED(ending) && (WTERMSIG(ending) == SIGKILL || WTERMSIG(ending) == SIGTERM);
    if (watch_must_stop(watch)) {
        solution.reason = watch_reason(watch);
        return solution;
    }
    solution.mishap = was_killed || log->lacked_memory ? MISHAP_KILLED : MISHAP_CRASHED;
    solution.reason = log->lacked_memory ? "the solver ran out of memory"
                      : was_killed       ? "the solver's process was killed, perhaps for lack of memory"
                                         : "the solver crashed";
    return solution;
}

/* Returns what is known if the child has not delivered. */
static Solution supervise(pid_t child, Log log, const BackendOptions *settings) {
    double asked = INFINITY;
    while (follow_log(&log, settings->verbose)) {
        Progress progress = log.progress;
        watch_report(settings->watch, (Progress){progress.activity, settings->sign * progress.incumbent,
                                                 settings->sign * progress.bound});
        if (isinf(asked) && watch_must_stop(settings->watch)) {
            asked = watch_now();
            kill(child, STOP_SIGNAL);
        }
        if (watch_now() - asked > (isnan(progress.incumbent) ? SECONDS_TO_STOP : SECONDS_TO_HAND_OVER)) {
            kill(child, SIGKILL);
            break;
        }
    }
    int ending = 0;
    while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
        continue;
    text_free(&log.line);
    return without_answer(&log, ending, settings->watch);
}

Solution solve_in_child(Solver *solver, LogReader *read_log, Problem *problem, const BackendOptions *settings) {
    Shape shape = {problem_rows(problem), problem_columns(problem)};
    Solution solution = solution_without_point(STATUS_UNKNOWN);
    solution.reason = "no process could be started for the solver";
    Mailbox *mailbox = mmap(NULL, mailbox_size(shape), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int ends[2];
    if (mailbox == MAP_FAILED)
        memory_exhausted();
    if (pipe(ends) == 0) {
        pid_t parent = getpid(), child = fork_deaf();
        if (child == 0) {
            isolate(parent, ends[1]);
            mailbox->solution = solver(problem, settings);
            carry_arrays(mailbox, shape, true);
            mailbox->delivered = true;
            _exit(0);
        }
        close(ends[1]);
        if (child > 0) {
            Log log = {.pipe = ends[0], .read = read_log, .progress = {"solving", NAN, NAN}};
            solution = supervise(child, log, settings);
        }
        close(ends[0]);
    }
    if (mailbox->delivered)
        solution = carry_arrays(mailbox, shape, false);
    munmap(mailbox, mailbox_size(shape));
    return solution;
}
