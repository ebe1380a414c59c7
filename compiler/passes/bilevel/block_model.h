/* One block of a follower as a small model of its own. It relaxes the whole, so what is proven of it holds there. */
#ifndef ECHELON_BILEVEL_BLOCK_MODEL_H
#define ECHELON_BILEVEL_BLOCK_MODEL_H

#include "compiler/passes/bilevel/blocks.h"

typedef struct {
    Model *model;    /* the block's columns, and after them the others' decisions that its rows mention */
    Indices columns; /* what each of those is in the whole */
} BlockModel;

typedef struct {
    const Model *whole;
    const Blocks *blocks;
    Interval *ranges;          /* by column of the whole */
    Indices *rows;             /* by block: those in which the first column of any block is one of its own */
    Index *column_in, *row_in; /* by column and row of the whole: its place in the small model in hand plus 1, or 0 */
} BlockModeller;

BlockModeller block_modeller_new(const Model *whole, const Blocks *blocks);
void block_modeller_free(BlockModeller *modeller);

/* It has every linear row of the whole that ties the block to nothing but those decisions, and the pairs on them. */
BlockModel block_model_of(BlockModeller *modeller, size_t block);
void block_model_free(BlockModel *small);

#endif
