/* A private temporary folder in which another program runs. A janitor process stands by, so that the folder is removed
 * and the program's process group is ended even if this process is killed. */
#ifndef ECHELON_SYSTEM_SCRATCH_FOLDER_H
#define ECHELON_SYSTEM_SCRATCH_FOLDER_H

#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

#include <sys/types.h>

typedef struct {
    char *folder;
    pid_t janitor;
    int orders; /* a pipe to the janitor */
} ScratchFolder;

typedef struct {
    char *const *arguments; /* the first is a path, or a name to look for in PATH; NULL ends them */
    char *const *environment;
    const char *log; /* the file in the folder that takes its output; NULL for our standard error */
} Job;

/* Returns false after reporting why it could not. */
bool scratch_open(ScratchFolder *scratch, Diagnostics *diagnostics);
/* Runs a program in the folder, without a shell. When the watch says so, it is interrupted, and a little later killed.
 * Returns 0 and sets how it ended, as waitpid does; or returns the errno that kept it from starting. */
int scratch_run(const ScratchFolder *scratch, Job job, const Watch *watch, int *ending);
void scratch_close(ScratchFolder *scratch);

#endif
