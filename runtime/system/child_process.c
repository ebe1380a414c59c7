#include "runtime/system/child_process.h"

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

/* How long a child may take to stop, when it has no solution, when it has left one with its parent, and when it has one
 * to lose. */
static const double SECONDS_TO_STOP = 0.3, SECONDS_TO_TIDY_UP = 1, SECONDS_TO_HAND_OVER = 20;

enum { POLL_MILLISECONDS = 50, READ_BYTES = 4096 };

/* What both processes see. */
typedef struct {
    volatile sig_atomic_t must_stop;
    Progress progress;
    double work;
    bool has_finished;
} Board;

void *shared_allocate(size_t size) {
    void *block = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED)
        memory_exhausted();
    return block;
}

void shared_free(void *block, size_t size) {
    munmap(block, size);
}

/* Ctrl-C reaches the child too, but it is for the parent to act on. */
static pid_t fork_deaf(void) {
    sigset_t blocked, before;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    (void)fflush(stdout);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    pid_t child = fork();
    if (child != 0)
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    return child;
}

static void isolate(pid_t parent, int output) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    int nothing = open("/dev/null", O_RDONLY);
    if (nothing >= 0)
        dup2(nothing, STDIN_FILENO);
    (void)setvbuf(stdout, NULL, _IONBF, 0);
}

static void post_progress(void *board, const Progress *progress) {
    ((Board *)board)->progress = *progress;
}

static _Noreturn void be_child(ChildWork *work, void *context, const Watch *watch, Board *board) {
    work(context,
         &(Watch){watch->deadline, &board->must_stop, post_progress, board, &board->work, watch->work_deadline});
    board->has_finished = true;
    _exit(EXIT_SUCCESS);
}

/* Waits briefly for more of the child's output. Returns false at its end. */
static bool pass_on_output(int output, const Log *log) {
    if (poll(&(struct pollfd){.fd = output, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
        return true;
    char bytes[READ_BYTES];
    ssize_t count = read(output, bytes, sizeof bytes);
    if (count > 0)
        log_write(log, bytes, (size_t)count);
    return count > 0 || (count < 0 && errno == EINTR);
}

/* Returns how the child ended, as waitpid does. */
static int supervise(pid_t child, int output, Board *board, const volatile double *kept, const Watch *watch,
                     const Log *log) {
    double asked = INFINITY;
    while (pass_on_output(output, log)) {
        Progress progress = board->progress;
        watch_report(watch, progress);
        if (isinf(asked) && watch_must_stop(watch)) {
            asked = watch_now();
            board->must_stop = 1;
        }
        double patience = isfinite(*kept)             ? SECONDS_TO_TIDY_UP
                          : isnan(progress.incumbent) ? SECONDS_TO_STOP
                                                      : SECONDS_TO_HAND_OVER;
        if (watch_now() - asked > patience) {
            kill(child, SIGKILL);
            break;
        }
    }
    int ending = 0;
    while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
        continue;
    return ending;
}

/* Only memory_exhausted makes a child exit with a failure. */
static ChildEnding ending_of(int ending, const Board *board, const Watch *watch) {
    if (board->has_finished)
        return CHILD_FINISHED;
    if (watch_must_stop(watch))
        return CHILD_STOPPED;
    if (WIFSIGNALED(ending))
        return WTERMSIG(ending) == SIGKILL || WTERMSIG(ending) == SIGTERM ? CHILD_KILLED : CHILD_CRASHED;
    return WEXITSTATUS(ending) == EXIT_FAILURE ? CHILD_OUT_OF_MEMORY : CHILD_CRASHED;
}

ChildEnding child_run(ChildWork *work, void *context, const volatile double *kept, const Watch *watch, const Log *log,
                      Progress *progress) {
    *progress = (Progress){"solving", NAN, NAN};
    int ends[2];
    if (pipe(ends) != 0)
        return CHILD_NOT_STARTED;
    Board *board = shared_allocate(sizeof *board);
    *board = (Board){.progress = *progress, .work = watch->work ? *watch->work : 0};
    pid_t parent = getpid(), child = fork_deaf();
    if (child == 0) {
        isolate(parent, ends[1]);
        be_child(work, context, watch, board);
    }
    close(ends[1]);
    ChildEnding ending =
        child < 0 ? CHILD_NOT_STARTED : ending_of(supervise(child, ends[0], board, kept, watch, log), board, watch);
    close(ends[0]);
    *progress = board->progress;
    if (watch->work)
        *watch->work = board->work;
    shared_free(board, sizeof *board);
    return ending;
}
