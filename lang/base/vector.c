#include "lang/base/vector.h"

#include <string.h>
#include <sys/resource.h>

enum { LARGE_BYTES = 1 << 20, RESERVED_BYTES = 1 << 26, MOST_RESERVED_BYTES = 1 << 29 };

/* Moving a large array costs a page fault for each of its pages again, while addresses that are never touched cost
 * nothing, unless they are rationed. */
static size_t worth_reserving(size_t bytes) {
    struct rlimit limit;
    if (bytes < LARGE_BYTES || getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY)
        return 0;
    return bytes <= RESERVED_BYTES ? RESERVED_BYTES : MOST_RESERVED_BYTES;
}

void *vector_grow(void *items, size_t *capacity, size_t wanted, size_t size) {
    size_t former = *capacity, doubled = former ? 2 * former : 4, needed = wanted > doubled ? wanted : doubled;
    size_t reserved = worth_reserving(needed * size) / size;
    *capacity = reserved > needed ? reserved : needed;
    if (reserved <= needed)
        return memory_resize(items, needed, size);
    /* A new block, unlike a resized one, begins on a huge page. */
    void *moved = memory_allocate(reserved, size);
    if (items)
        memcpy(moved, items, former * size);
    free(items);
    return moved;
}

void vector_zero(void *items, size_t *count, size_t wanted, size_t size) {
    memset((char *)items + *count * size, 0, (wanted - *count) * size);
    *count = wanted;
}

int indices_compare(const void *first, const void *second) {
    Index left = *(const Index *)first, right = *(const Index *)second;
    return (left > right) - (left < right);
}
