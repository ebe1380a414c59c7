#include "runtime/cli/fatal.h"

#include "lang/base/memory.h"
#include "runtime/cli/options.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define DOCUMENT(status, severity, message)                                                                            \
    "{\"status\": \"" status "\", \"diagnostics\": [{\"severity\": \"" severity "\", \"message\": \"" message          \
    "\"}], \"output\": \"\"}\n"

#define INTERRUPTED "the run was interrupted"
#define CRASHED "the run crashed"

enum { SPARE_STACK_BYTES = 1 << 16, SOME_MEMORY_BYTES = 1 << 20 };

/* The process that owes a JSON document, which its workers do not. A signal handler can reach nothing but globals. */
static volatile pid_t documented; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static bool say(int descriptor, const char *text) {
    return write(descriptor, text, strlen(text)) >= 0;
}

static void print_document(const char *document) {
    if (getpid() == documented)
        say(STDOUT_FILENO, document);
}

static void document_quick_exit(void) {
    print_document(errno == ENOMEM ? DOCUMENT("error", "error", "out of memory")
                                   : DOCUMENT("error", "error", "a library could not be loaded"));
}

static void end_for_interrupt(int number) {
    (void)number;
    say(STDERR_FILENO, "echelon: warning: " INTERRUPTED "\n");
    print_document(DOCUMENT("unknown", "warning", INTERRUPTED));
    _exit(EXIT_CODE_UNKNOWN);
}

/* A stack that cannot grow, or a library that does not check what it allocates, shows only as a crash. */
static void end_for_crash(int number) {
    if (errno == ENOMEM || mmap(NULL, SOME_MEMORY_BYTES, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED)
        memory_exhausted();
    say(STDERR_FILENO,
        "echelon: error: " CRASHED "\nhint: unless ulimit -s is very low, this is a fault in Echelon or a solver\n");
    print_document(DOCUMENT("error", "error", CRASHED));
    raise(number);
}

/* A sanitizer's own handler tells more. */
static void catch_crashes(void) {
    static const int CRASHES[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};
    struct sigaction action;
    if (sigaction(SIGSEGV, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    void *spare = mmap(NULL, SPARE_STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (spare != MAP_FAILED)
        sigaltstack(&(stack_t){.ss_sp = spare, .ss_size = SPARE_STACK_BYTES}, NULL);
    action = (struct sigaction){.sa_handler = end_for_crash, .sa_flags = (int)(SA_ONSTACK | SA_RESETHAND)};
    for (size_t i = 0; i < COUNT_OF(CRASHES); i++)
        sigaction(CRASHES[i], &action, NULL);
}

void fatal_errors_prepare(bool json) {
    documented = json ? getpid() : 0;
    (void)at_quick_exit(document_quick_exit);
    catch_crashes();
    struct sigaction action = {.sa_handler = end_for_interrupt};
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}
