/* Symmetric elimination: if Q has the pivot d = Q[k][k] and the row q, then x'Qx = d (q'x / d)^2 + x'(Q - q q' / d)x.
 * Q is semidefinite exactly when all pivots have one sign and nothing is left without one. */
#include "runtime/nonlinear/squares.h"

#include <math.h>

enum { MOST_AXES = 1000 };

typedef struct {
    Set *axes; /* the columns */
    double *entries, *scales;
    size_t size;
} Quadratic;

static size_t axis_of(Set *axes, Index column) {
    return set_intern(axes, &(Atom){column});
}

/* Returns whether there is any product of two different columns. */
static bool find_axes(const Model *model, Form form, Set *axes) {
    bool has_products = false;
    for (Index i = 0; i < form.monomial_count; i++) {
        const Monomial *monomial = &form_monomials(model, form)[i];
        if (monomial_degree(monomial) == 2)
            has_products |= axis_of(axes, monomial->factors[0]) != axis_of(axes, monomial->factors[1]);
    }
    return has_products;
}

static void fill(Quadratic *quadratic, const Model *model, Form form) {
    size_t size = quadratic->size = quadratic->axes->count;
    quadratic->entries = memory_zeroed(size * size, sizeof(double));
    quadratic->scales = memory_allocate(size, sizeof(double));
    for (Index i = 0; i < form.monomial_count; i++) {
        const Monomial *monomial = &form_monomials(model, form)[i];
        if (monomial_degree(monomial) != 2)
            continue;
        size_t first = axis_of(quadratic->axes, monomial->factors[0]),
               second = axis_of(quadratic->axes, monomial->factors[1]);
        quadratic->entries[first * size + second] += monomial->coefficient / 2;
        quadratic->entries[second * size + first] += monomial->coefficient / 2;
    }
    for (size_t i = 0; i < size; i++)
        quadratic->scales[i] = sqrt(fabs(quadratic->entries[i * size + i]));
}

static bool is_left(const Quadratic *quadratic, size_t row, size_t column) {
    return fabs(quadratic->entries[row * quadratic->size + column]) >
           CANCELLATION * quadratic->scales[row] * quadratic->scales[column];
}

/* The largest diagonal entry that is left, or NOT_FOUND. */
static size_t choose_pivot(const Quadratic *quadratic) {
    size_t best = NOT_FOUND, step = quadratic->size + 1;
    for (size_t i = 0; i < quadratic->size; i++)
        if (is_left(quadratic, i, i) &&
            (best == NOT_FOUND || fabs(quadratic->entries[i * step]) > fabs(quadratic->entries[best * step])))
            best = i;
    return best;
}

static Square eliminate(Quadratic *quadratic, size_t pivot, Model *model) {
    size_t size = quadratic->size;
    double weight = quadratic->entries[pivot * size + pivot];
    VECTOR(Term) base = {0};
    for (size_t i = 0; i < size; i++)
        if (is_left(quadratic, pivot, i))
            VECTOR_PUSH(base, (Term){(Index)i, quadratic->entries[pivot * size + i] / weight});
    for (size_t i = 0; i < base.count; i++)
        for (size_t j = 0; j < base.count; j++)
            quadratic->entries[base.items[i].column * size + base.items[j].column] -=
                weight * base.items[i].coefficient * base.items[j].coefficient;
    for (size_t i = 0; i < base.count; i++)
        base.items[i].column = quadratic->axes->atoms.items[base.items[i].column];
    Square square = {weight, model_add_terms(model, base.items, base.count)};
    VECTOR_FREE(base);
    return square;
}

static bool decompose(Quadratic *quadratic, Model *model, Squares *squares) {
    for (size_t pivot = choose_pivot(quadratic); pivot != NOT_FOUND; pivot = choose_pivot(quadratic)) {
        Square square = eliminate(quadratic, pivot, model);
        VECTOR_PUSH(*squares, square);
        if (square.weight * squares->items[0].weight < 0 || squares->count > quadratic->size)
            return false;
    }
    for (size_t i = 0; i < quadratic->size * quadratic->size; i++)
        if (is_left(quadratic, i / quadratic->size, i % quadratic->size))
            return false;
    return true;
}

Squares squares_of(Model *model, Form form) {
    Quadratic quadratic = {.axes = set_new_list(1)};
    Squares squares = {0};
    if (find_axes(model, form, quadratic.axes) && quadratic.axes->count <= MOST_AXES) {
        fill(&quadratic, model, form);
        if (!decompose(&quadratic, model, &squares))
            VECTOR_FREE(squares);
    }
    set_release(quadratic.axes);
    free(quadratic.entries);
    free(quadratic.scales);
    return squares;
}
