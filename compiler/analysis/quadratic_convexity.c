/* x'Qx is convex when Q is positive semidefinite. Q falls into blocks of columns that products link. A block whose
 * diagonal dominates is semidefinite by Gershgorin's theorem; any other is eliminated symmetrically, and is
 * semidefinite when no pivot is negative and a zero pivot has a zero row. */
#include "compiler/analysis/quadratic_convexity.h"

#include <math.h>

#define PIVOT_TOLERANCE 1e-10

typedef struct {
    Index block;    /* the parent in a union-find forest */
    Index position; /* within the block */
    Index size;     /* of the block, at its root */
    double square, products;
} Axis;

/* A monomial, with its factors numbered from 0. */
typedef struct {
    Index block, first, second;
    size_t position;
    double coefficient;
} Entry;

static Index block_of(Axis *axes, Index axis) {
    while (axes[axis].block != axis)
        axis = axes[axis].block = axes[axes[axis].block].block;
    return axis;
}

static int compare_entries(const void *first, const void *second) {
    const Entry *left = first, *right = second;
    if (left->block != right->block)
        return left->block < right->block ? -1 : 1;
    return left->position < right->position ? -1 : 1;
}

static Entry *number_factors(const Monomial *monomials, size_t count, size_t *axis_count) {
    Entry *entries = memory_allocate(count, sizeof *entries);
    Set *columns = set_new_list(1);
    for (size_t i = 0; i < count; i++) {
        Index first = (Index)set_intern(columns, &(Atom){ATOM_OF_ZERO + monomials[i].factors[0]});
        Index second = (Index)set_intern(columns, &(Atom){ATOM_OF_ZERO + monomials[i].factors[1]});
        entries[i] = (Entry){0, first, second, i, monomials[i].coefficient};
    }
    *axis_count = columns->count;
    set_release(columns);
    return entries;
}

/* Sorts the entries by block. */
static Axis *find_blocks(Entry *entries, size_t count, size_t axis_count) {
    Axis *axes = memory_zeroed(axis_count, sizeof *axes);
    for (Index i = 0; i < axis_count; i++)
        axes[i].block = i;
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        if (entry->first == entry->second) {
            axes[entry->first].square += entry->coefficient;
            continue;
        }
        axes[entry->first].products += fabs(entry->coefficient) / 2;
        axes[entry->second].products += fabs(entry->coefficient) / 2;
        Index root = block_of(axes, entry->first);
        axes[root].block = block_of(axes, entry->second);
    }
    for (Index i = 0; i < axis_count; i++)
        axes[i].position = axes[block_of(axes, i)].size++;
    for (size_t i = 0; i < count; i++)
        entries[i].block = block_of(axes, entries[i].first);
    qsort(entries, count, sizeof *entries, compare_entries);
    return axes;
}

/* Works on the upper triangle of a matrix with a unit diagonal. */
static bool is_semidefinite(double *matrix, size_t size) {
    for (size_t k = 0; k < size; k++) {
        const double *pivot_row = matrix + k * size;
        if (pivot_row[k] < -PIVOT_TOLERANCE)
            return false;
        double pivot = fmax(pivot_row[k], PIVOT_TOLERANCE);
        for (size_t i = k + 1; i < size; i++) {
            double factor = pivot_row[i] / pivot;
            for (size_t j = i; j < size && factor != 0; j++)
                matrix[i * size + j] -= factor * pivot_row[j];
        }
    }
    return true;
}

static bool block_is_semidefinite(const Entry *entries, size_t count, const Axis *axes) {
    size_t size = axes[entries->block].size;
    double *matrix = memory_zeroed(size * size, sizeof *matrix);
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        const Axis *first = &axes[entry->first], *second = &axes[entry->second];
        double value = entry->coefficient / (2 * sqrt(first->square * second->square));
        matrix[first->position * size + second->position] += value;
        matrix[second->position * size + first->position] += value;
    }
    bool semidefinite = is_semidefinite(matrix, size);
    free(matrix);
    return semidefinite;
}

static Curvature block_curvature(const Entry *entries, size_t count, const Axis *axes, size_t *culprit) {
    bool dominant = true;
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        const Axis *first = &axes[entry->first], *second = &axes[entry->second];
        bool outweighed = first->square < first->products || second->square < second->products;
        if (!outweighed)
            continue;
        if (first != second || first->square <= 0)
            *culprit = entry->position;
        if (first->square <= 0 || second->square <= 0)
            return CURVATURE_NOT_CONVEX;
        dominant = false;
    }
    if (dominant)
        return CURVATURE_CONVEX;
    if (axes[entries->block].size > CONVEXITY_BLOCK_LIMIT)
        return CURVATURE_TOO_LARGE;
    return block_is_semidefinite(entries, count, axes) ? CURVATURE_CONVEX : CURVATURE_NOT_CONVEX;
}

Curvature quadratic_curvature(const Monomial *monomials, size_t count, size_t *culprit) {
    size_t axis_count = 0;
    Entry *entries = number_factors(monomials, count, &axis_count);
    Axis *axes = find_blocks(entries, count, axis_count);
    Curvature curvature = CURVATURE_CONVEX;
    for (size_t start = 0, end = 0; start < count && curvature == CURVATURE_CONVEX; start = end) {
        while (end < count && entries[end].block == entries[start].block)
            end++;
        curvature = block_curvature(entries + start, end - start, axes, culprit);
    }
    free(entries);
    free(axes);
    return curvature;
}
