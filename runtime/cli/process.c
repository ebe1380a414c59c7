#include "runtime/cli/process.h"

#include "lang/base/memory.h"
#include "lang/base/watch.h"
#include "runtime/system/installation.h"

#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

enum { STACK_BYTES = 100 << 20 };

/* `timeout` and its like signal both a process and its group. Signals this close together are one request. */
static const double ECHO_SECONDS = 0.1;

/* A signal handler can reach nothing but globals. Only the handler touches the time. */
static volatile sig_atomic_t interrupted; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)
static volatile double interrupted_at;    // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

void process_prepare(void) {
    struct rlimit stack;
    if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < STACK_BYTES) {
        stack.rlim_cur = stack.rlim_max < STACK_BYTES ? stack.rlim_max : STACK_BYTES;
        setrlimit(RLIMIT_STACK, &stack);
    }
    memory_prepare();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void process_end_with_parent(void) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static void note_interrupt(int number) {
    if (!interrupted) {
        interrupted = 1;
        interrupted_at = watch_now();
    } else if (watch_now() - interrupted_at > ECHO_SECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

const volatile sig_atomic_t *process_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    return &interrupted;
}

static void only_note_interrupt(int number) {
    (void)number;
    interrupted = 1;
}

const volatile sig_atomic_t *process_survive_interrupts(void) {
    interrupted = 0;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = only_note_interrupt, .sa_flags = SA_RESTART}, NULL);
    return &interrupted;
}

void process_append_library(Text *folders) {
    const char *own = getenv("ECHELON_PATH");
    if (own && *own)
        text_printf(folders, "%s:", own);
    installation_append_folders(folders, "stdlib");
}

void process_append_examples(Text *folders) {
    installation_append_folders(folders, "models");
}
