/* Multiplies named factors out, for whatever needs monomials. */
#ifndef ECHELON_COMMON_BRACKETS_H
#define ECHELON_COMMON_BRACKETS_H

#include "compiler/model/accumulator.h"

typedef struct {
    Model *model;
    bool *is_open;      /* these two go by column */
    Polynomial *opened; /* a named factor, with those inside it multiplied out */
    Accumulator sum;
} Brackets;

/* `wanted` says by column which named factors may be opened. */
Brackets brackets_new(Model *model, const bool *wanted);
/* A factor stays as it is where the product would pass MAX_DEGREE, or have too many terms. */
Polynomial brackets_open(Brackets *brackets, Polynomial polynomial);
/* The same, but only for the products in which that costs no digits and hides no square. */
Polynomial brackets_open_harmless(Brackets *brackets, Polynomial polynomial);
/* Whether the constants of the product's named factors are so large that it would lose digits by being opened. */
bool brackets_guard_digits(const Model *model, const Monomial *product);
void brackets_free(Brackets *brackets);

#endif
