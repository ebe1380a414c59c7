/* Columns that equal an integer times another column, and the linear rows that make them so. Each is made once. */
#ifndef ECHELON_NONLINEAR_BINARY_EXPANSION_H
#define ECHELON_NONLINEAR_BINARY_EXPANSION_H

#include "compiler/data/set.h"
#include "compiler/model/accumulator.h"
#include "compiler/passes/common/bound_prover.h"

typedef struct {
    Interval range;
    bool is_probed;  /* whether the bounder has been asked for the range */
    Index first_bit; /* of an integer that has been expanded, or 0 */
} Factor;

typedef struct {
    Model *model;
    Prover prover;
    size_t known_columns;   /* to the prover */
    double largest_m;       /* beyond which pairs are written in place of rows */
    VECTOR(Factor) factors; /* by column */
    Set *products;          /* an integer and another column */
    Indices product_columns;
    Set *sums; /* a shorter sum's position plus 1 (or 0), a column, and its multiple */
    Indices sum_columns;
    Accumulator sum;
} Expansion;

Expansion expansion_new(const Reformulation *reformulation, double largest_m);
void expansion_free(Expansion *expansion);

/* The narrowest that can be proven. */
Interval expansion_range(Expansion *expansion, Index column);
/* A column that equals a sum of whole multiples of bounded integers. */
Index expansion_sum(Expansion *expansion, const Term *terms, size_t count);
/* A column that equals the product. The integer must be bounded. */
Index expansion_product(Expansion *expansion, Index integer, Index other);

#endif
