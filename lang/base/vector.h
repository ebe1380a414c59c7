/* Growable typed arrays. A zeroed vector is empty. The macros evaluate the vector more than once. */
#ifndef ECHELON_BASE_VECTOR_H
#define ECHELON_BASE_VECTOR_H

#include "lang/base/memory.h"

#include <stdbool.h>
#include <stdint.h>

/* A position in a set, or the number of a row, a column or the like. */
typedef uint32_t Index;
#define NO_INDEX UINT32_MAX

#define VECTOR(Type)                                                                                                   \
    struct {                                                                                                           \
        Type *items;                                                                                                   \
        size_t count, capacity;                                                                                        \
    }

typedef VECTOR(Index) Indices;
typedef VECTOR(double) Numbers;

#define VECTOR_RESERVE(vector, wanted)                                                                                 \
    ((wanted) > (vector).capacity                                                                                      \
         ? (void)((vector).items = vector_grow((vector).items, &(vector).capacity, (wanted), sizeof *(vector).items))  \
         : (void)0)

/* The item must not itself add to the vector. */
#define VECTOR_PUSH(vector, ...)                                                                                       \
    (VECTOR_RESERVE(vector, (vector).count + 1), (vector).items[(vector).count] = (__VA_ARGS__), (void)(vector).count++)

/* Grows the vector to at least `wanted` items; the new ones are zeroed. */
#define VECTOR_EXTEND(vector, wanted)                                                                                  \
    ((wanted) > (vector).count ? (VECTOR_RESERVE(vector, wanted),                                                      \
                                  vector_zero((vector).items, &(vector).count, (wanted), sizeof *(vector).items))      \
                               : (void)0)

#define VECTOR_COPY(copy, vector)                                                                                      \
    ((copy).items = memory_duplicate((vector).items, (vector).count, sizeof *(vector).items),                          \
     (void)((copy).count = (copy).capacity = (vector).count))

/* An empty vector may have no address to add 0 to. */
#define VECTOR_END(vector) ((vector).count > 0 ? (vector).items + (vector).count : (vector).items)
#define VECTOR_LAST(vector) ((vector).items[(vector).count - 1])
#define VECTOR_FREE(vector)                                                                                            \
    (free((vector).items), (vector).items = NULL, (void)((vector).count = (vector).capacity = 0))

__attribute__((returns_nonnull)) void *vector_grow(void *items, size_t *capacity, size_t wanted, size_t size);
void vector_zero(void *items, size_t *count, size_t wanted, size_t size);
/* For qsort and bsearch. */
int indices_compare(const void *first, const void *second);

#endif
