#include "lang/base/memory.h"

#include <errno.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PAGE_BYTES = 1 << 12, HUGE_PAGE_BYTES = 1 << 21, FIRST_HEAP_BYTES = 12 << 20 };

void memory_exhausted(void) {
    fflush(stdout);
    fputs("echelon: error: out of memory\nhint: try smaller sets, or a machine with more memory\n", stderr);
    errno = ENOMEM;
    quick_exit(EXIT_FAILURE);
}

static void *checked(void *block) {
    if (!block)
        memory_exhausted();
    return block;
}

/* Never 0, for which the C library may answer NULL. */
static size_t bytes_for(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        return PTRDIFF_MAX;
    return bytes ? bytes : 1;
}

/* Filling a large array takes one page fault for each 2 MiB in place of 512, and those are a third of a compile. */
static void *on_huge_pages(void *block, size_t bytes) {
    size_t offset = (uintptr_t)block % PAGE_BYTES;
    if (bytes >= HUGE_PAGE_BYTES)
        madvise((char *)block - offset, bytes + offset, MADV_HUGEPAGE);
    return block;
}

void memory_prepare(void) {
#ifdef __GLIBC__
    /* Threads share the one heap. Growing it by a large step leaves room to start at a huge page. */
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, HUGE_PAGE_BYTES);
    mallopt(M_TOP_PAD, FIRST_HEAP_BYTES);
    mallopt(M_TRIM_THRESHOLD, 2 * FIRST_HEAP_BYTES);
    char *volatile first = malloc(HUGE_PAGE_BYTES / 2);
    char *start = first, *end = sbrk(0);
    bool is_in_heap = start && (uintptr_t)end - (uintptr_t)start < 2 * FIRST_HEAP_BYTES;
    if (is_in_heap) {
        on_huge_pages(start, (size_t)(end - start));
        first = realloc(first, 2 * HUGE_PAGE_BYTES - (uintptr_t)start % HUGE_PAGE_BYTES); /* kept, and never touched */
    } else {
        free(first);
    }
    mallopt(M_TOP_PAD, HUGE_PAGE_BYTES); // NOLINT(clang-analyzer-unix.Malloc): the first block is kept on purpose
#endif
}

void memory_keep_freed(void) {
#ifdef __GLIBC__
    enum { LARGEST_FROM_HEAP = 32 << 20, KEPT_BYTES = 256 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_FROM_HEAP);
    mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
#endif
}

void *memory_allocate(size_t count, size_t size) {
    size_t bytes = bytes_for(count, size);
    if (bytes < HUGE_PAGE_BYTES)
        return checked(malloc(bytes));
    void *block = NULL;
    return on_huge_pages(checked(posix_memalign(&block, HUGE_PAGE_BYTES, bytes) == 0 ? block : NULL), bytes);
}

void *memory_zeroed(size_t count, size_t size) {
    return checked(calloc(bytes_for(count, size), 1));
}

void *memory_resize(void *block, size_t count, size_t size) {
    return on_huge_pages(checked(realloc(block, bytes_for(count, size))), bytes_for(count, size));
}

void *memory_duplicate(const void *block, size_t count, size_t size) {
    void *copy = memory_allocate(count, size);
    if (count > 0)
        memcpy(copy, block, count * size);
    return copy;
}

char *memory_duplicate_string(const char *string) {
    return memory_duplicate(string, strlen(string) + 1, 1);
}
