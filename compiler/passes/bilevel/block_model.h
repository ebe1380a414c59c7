/* One block of a follower as a small model of its own. It relaxes the whole, so what is proven of it holds there. */
#ifndef ECHELON_BILEVEL_BLOCK_MODEL_H
#define ECHELON_BILEVEL_BLOCK_MODEL_H

#include "compiler/passes/bilevel/blocks.h"

typedef struct {
    Model *model;    /* the block's columns, and after them the others' decisions that its rows mention */
    Indices columns; /* what each of those is in the whole */
} Excerpt;

typedef struct {
    const Model *whole;
    const Blocks *blocks;
    Interval *ranges;          /* by column of the whole */
    Indices *rows;             /* by block: those in which the first column of any block is one of its own */
    Index *column_in, *row_in; /* by column and row of the whole: its place in the excerpt in hand plus 1, or 0 */
} Excerpter;

Excerpter excerpter_new(const Model *whole, const Blocks *blocks);
void excerpter_free(Excerpter *excerpter);

/* It has every linear row of the whole that ties the block to nothing but those decisions, and the pairs on them. */
Excerpt excerpt_of(Excerpter *excerpter, size_t block);
void excerpt_free(Excerpt *excerpt);

#endif
