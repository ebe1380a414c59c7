/* Allocation that never returns NULL: when memory runs out, the process says so and ends with exit code 1. */
#ifndef ECHELON_BASE_MEMORY_H
#define ECHELON_BASE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Says so, and ends the process through quick_exit, with ENOMEM in errno. */
_Noreturn void memory_exhausted(void);

/* Makes the heap quick to fill. It is optional, and for the start of a program. */
void memory_prepare(void);
/* The solvers take and free their work arrays in every solve. If those went back to the system each time, page faults
 * would take longer than the pivots. So a program that solves calls this. */
void memory_keep_freed(void);

__attribute__((returns_nonnull)) void *memory_allocate(size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_zeroed(size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_resize(void *block, size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_duplicate(const void *block, size_t count, size_t size);
__attribute__((returns_nonnull)) char *memory_duplicate_string(const char *string);

#endif
