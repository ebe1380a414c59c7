#include "runtime/system/scratch_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <math.h>
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

/* How long an interrupted program has to write its best solution. */
#define SECONDS_TO_ANSWER 2.0

/* An order to the janitor is the process group that is now running, or one of these. */
enum { NOTHING_RUNS = 0, CLEAN_UP = -1 };
enum { OPEN_FOLDERS = 16, LONGEST_PAUSE_MILLISECONDS = 20 };

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    (void)remove(path);
    return 0;
}

static void remove_folder(const char *folder) {
    nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

/* The pipe also ends when the process that gives the orders dies. */
static _Noreturn void be_janitor(const char *folder, int orders) {
    pid_t running = NOTHING_RUNS, order = NOTHING_RUNS;
    setpgid(0, 0);
    while (read(orders, &order, sizeof order) == sizeof order && order != CLEAN_UP)
        running = order;
    if (running != NOTHING_RUNS) {
        kill(-running, SIGKILL);
        poll(NULL, 0, LONGEST_PAUSE_MILLISECONDS);
    }
    remove_folder(folder);
    _exit(0);
}

static bool hire_janitor(ScratchFolder *scratch) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    scratch->janitor = fork();
    if (scratch->janitor <= 0)
        close(ends[1]);
    if (scratch->janitor == 0)
        be_janitor(scratch->folder, ends[0]);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[0]);
    scratch->orders = ends[1];
    return scratch->janitor > 0;
}

static bool tell_janitor(const ScratchFolder *scratch, pid_t order) {
    return write(scratch->orders, &order, sizeof order) == sizeof order;
}

bool scratch_open(ScratchFolder *scratch, Diagnostics *diagnostics) {
    const char *chosen = getenv("TMPDIR"), *parent = chosen && *chosen ? chosen : "/tmp";
    Text path = {0};
    text_printf(&path, "%s/echelon-XXXXXX", parent);
    *scratch = (ScratchFolder){.folder = memory_duplicate_string(text_string(&path))};
    text_free(&path);
    bool made = mkdtemp(scratch->folder) != NULL;
    if (made && hire_janitor(scratch))
        return true;
    diagnostic_hint(
        diagnostics_error(diagnostics, NOWHERE, "cannot set up a temporary folder in %s: %s", parent, strerror(errno)),
        "the environment variable TMPDIR chooses the place");
    if (made)
        remove_folder(scratch->folder);
    free(scratch->folder);
    return false;
}

static void redirect(posix_spawn_file_actions_t *actions, const char *folder, const char *log) {
    posix_spawn_file_actions_init(actions);
    posix_spawn_file_actions_addchdir_np(actions, folder);
    posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (log)
        posix_spawn_file_actions_addopen(actions, STDERR_FILENO, log, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(actions, STDERR_FILENO, STDOUT_FILENO);
}

/* In a process group of its own, and with none of our arrangements for signals. */
static void set_apart(posix_spawnattr_t *attributes) {
    sigset_t all, none;
    sigfillset(&all);
    sigemptyset(&none);
    posix_spawnattr_init(attributes);
    posix_spawnattr_setsigdefault(attributes, &all);
    posix_spawnattr_setsigmask(attributes, &none);
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
}

static int start(const ScratchFolder *scratch, Job job, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    redirect(&actions, scratch->folder, job.log);
    set_apart(&attributes);
    int failure = posix_spawnp(child, job.arguments[0], &actions, &attributes, job.arguments, job.environment);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

/* The child is not reaped, so that the number of its group cannot pass to a stranger. */
static bool is_running(pid_t child) {
    siginfo_t news = {0};
    return waitid(P_PID, (id_t)child, &news, WEXITED | WNOHANG | WNOWAIT) == 0 && news.si_pid == 0;
}

static void supervise(pid_t child, const Watch *watch) {
    double asked = INFINITY;
    for (int pause = 1; is_running(child) && watch_now() - asked < SECONDS_TO_ANSWER;
         pause += pause < LONGEST_PAUSE_MILLISECONDS) {
        watch_report(watch, (Progress){"solving", NAN, NAN});
        if (isinf(asked) && watch_must_stop(watch)) {
            asked = watch_now();
            kill(-child, SIGINT);
        }
        poll(NULL, 0, pause);
    }
}

static int reap(pid_t child) {
    int ending = 0;
    while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
        continue;
    return ending;
}

int scratch_run(const ScratchFolder *scratch, Job job, const Watch *watch, int *ending) {
    pid_t child = 0;
    int failure = start(scratch, job, &child);
    if (failure)
        return failure;
    tell_janitor(scratch, child);
    supervise(child, watch);
    kill(-child, SIGKILL);
    kill(child, SIGKILL); /* it may have left its group */
    tell_janitor(scratch, NOTHING_RUNS);
    *ending = reap(child);
    return 0;
}

void scratch_close(ScratchFolder *scratch) {
    if (!tell_janitor(scratch, CLEAN_UP))
        remove_folder(scratch->folder);
    close(scratch->orders);
    reap(scratch->janitor);
    free(scratch->folder);
}
