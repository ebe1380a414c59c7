/* The independent parts of the followers' KKT conditions. Given the others' decisions, each block is a problem of its
 * own: one hour of a market, say. */
#ifndef ECHELON_BILEVEL_BLOCKS_H
#define ECHELON_BILEVEL_BLOCKS_H

#include "compiler/passes/common/pass.h"

typedef struct {
    Indices columns; /* decisions, multipliers and duals */
    Indices rows;    /* the follower's own, and the equations of KKT */
    Indices pairs;
    Indices multipliers;
} Block;

typedef VECTOR(Block) Blocks;

/* From this many on, it pays to tighten each block by itself. */
enum { MANY_BLOCKS = 4 };

Blocks blocks_of(const Reformulation *reformulation);
/* Whether the followers_costs of all its columns are numbers. */
bool block_has_costs(const Block *block, const double *costs);
void blocks_free(Blocks *blocks);

#endif
