/* Threads for work that falls into numbered parts. */
#ifndef ECHELON_BASE_THREADS_H
#define ECHELON_BASE_THREADS_H

#include <stddef.h>

enum { THREAD_LIMIT = 4 };

/* How many workers the parts and the cores are enough for: at least 1, and at most THREAD_LIMIT. */
size_t threads_count(size_t parts);

/* `worker` is below `size`, and no two parts with the same one run at once. */
typedef void (*Chore)(void *context, size_t worker, size_t part);

/* Does every part, beginning them in order, and returns when all are done. Without threads it does them all itself. */
void threads_run(size_t size, size_t parts, Chore chore, void *context);

#endif
