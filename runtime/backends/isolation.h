/* Runs a solver in a process of its own, which contains its aborts, its global state and its printing, and can be
 * stopped at any time. */
#ifndef ECHELON_BACKENDS_ISOLATION_H
#define ECHELON_BACKENDS_ISOLATION_H

#include "runtime/backends/backend.h"

/* Updates the progress from one line that the solver printed. */
typedef void LogReader(const char *line, Progress *progress);

/* The solver may change the problem, of which it has a copy. `read_log` may be NULL. */
Solution solve_in_child(Solver *solver, LogReader *read_log, Problem *problem, const BackendOptions *settings);
/* In the child: whether the parent has asked it to stop and hand over what it has. */
bool child_is_asked_to_stop(void);

#endif
