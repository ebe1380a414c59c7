/* Elimination writes the directions as d = Z v, with v free. So x'Qx is convex along them when Z'QZ is semidefinite. */
#include "compiler/analysis/subspace.h"

#include <math.h>

enum { MOST_PRODUCTS = 20000000 };

typedef struct {
    Set *places;
    Monomials entries;
    Numbers magnitudes;
} Tally;

void subspace_add(Elimination *equalities, const Term *terms, size_t count) {
    Affine sum = {0};
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(sum.terms, terms[i]);
    elimination_add(equalities, &sum);
    VECTOR_FREE(sum.terms);
}

static void tally_add(Tally *tally, Index first, Index second, double coefficient) {
    Index low = first < second ? first : second, high = first < second ? second : first;
    size_t place = set_intern(tally->places, (Atom[]){low, high});
    if (place >= tally->entries.count) {
        VECTOR_PUSH(tally->entries, (Monomial){0, {low, high, NO_INDEX, NO_INDEX}});
        VECTOR_PUSH(tally->magnitudes, 0);
    }
    tally->entries.items[place].coefficient += coefficient;
    tally->magnitudes.items[place] += fabs(coefficient);
}

static void express(Elimination *equalities, Index column, Affine *sum) {
    sum->terms.count = 0;
    VECTOR_PUSH(sum->terms, (Term){column, 1});
    if (equalities)
        elimination_reduce(equalities, sum);
}

/* Returns false if that is too much work. */
static bool substitute(Tally *tally, Monomials quadratic, double sign, Elimination *equalities) {
    Affine left = {0}, right = {0};
    size_t work = 0;
    for (size_t i = 0; i < quadratic.count && work <= MOST_PRODUCTS; i++) {
        express(equalities, quadratic.items[i].factors[0], &left);
        express(equalities, quadratic.items[i].factors[1], &right);
        size_t products = left.terms.count * right.terms.count;
        work += products;
        for (size_t k = 0; k < products && work <= MOST_PRODUCTS; k++) {
            Term first = left.terms.items[k / right.terms.count], second = right.terms.items[k % right.terms.count];
            tally_add(tally, first.column, second.column,
                      sign * quadratic.items[i].coefficient * first.coefficient * second.coefficient);
        }
    }
    VECTOR_FREE(left.terms);
    VECTOR_FREE(right.terms);
    return work <= MOST_PRODUCTS;
}

static Curvature curvature_within(Monomials quadratic, double sign, Elimination *equalities) {
    Tally tally = {.places = set_new_list(2)};
    Curvature curvature = CURVATURE_TOO_LARGE;
    if (substitute(&tally, quadratic, sign, equalities)) {
        size_t kept = 0, culprit = 0;
        for (size_t i = 0; i < tally.entries.count; i++)
            if (fabs(tally.entries.items[i].coefficient) > CANCELLATION * tally.magnitudes.items[i])
                tally.entries.items[kept++] = tally.entries.items[i];
        curvature = kept > 0 ? quadratic_curvature(tally.entries.items, kept, &culprit) : CURVATURE_CONVEX;
    }
    set_release(tally.places);
    VECTOR_FREE(tally.entries);
    VECTOR_FREE(tally.magnitudes);
    return curvature;
}

/* Substitution fills the matrix in, so it comes second. */
Curvature subspace_curvature(Monomials quadratic, double sign, Elimination *equalities) {
    Curvature everywhere = quadratic.count > 0 ? curvature_within(quadratic, sign, NULL) : CURVATURE_CONVEX;
    return everywhere == CURVATURE_CONVEX || !equalities ? everywhere : curvature_within(quadratic, sign, equalities);
}
