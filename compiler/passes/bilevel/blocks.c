#include "compiler/passes/bilevel/blocks.h"

#include "compiler/analysis/union_find.h"

#include <math.h>

typedef struct {
    const Model *model;
    Index *player_of; /* by column: the follower whose decision, multiplier or dual it is; or LEADER */
    Index *anchor_of; /* by row: a column of its block plus 1, or 0 */
    Index *block_of;  /* by the column that stands for a group: its block plus 1, or 0 */
    UnionFind groups;
    Blocks blocks;
} Finder;

/* Joins the row's columns that belong to the same follower as the anchor. */
static void join_row(Finder *finder, Index row, Index anchor) {
    bool joined = finder->anchor_of[row] != 0;
    if (joined)
        union_find_join(&finder->groups, finder->anchor_of[row] - 1, anchor);
    finder->anchor_of[row] = anchor + 1;
    Form form = finder->model->rows.items[row].form;
    for (Index part = 0; !joined && part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(finder->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            if (finder->player_of[monomial.factors[i]] == finder->player_of[anchor])
                union_find_join(&finder->groups, anchor, monomial.factors[i]);
    }
}

static void join_all(Finder *finder, const Reformulation *reformulation) {
    const Equation *equations = reformulation->equations.items;
    const KktMultiplier *multipliers = reformulation->multipliers.items;
    for (size_t i = 0; i < reformulation->equations.count; i++)
        finder->player_of[equations[i].column] = finder->model->columns.items[equations[i].column].owner;
    for (size_t i = 0; i < reformulation->multipliers.count; i++)
        finder->player_of[multipliers[i].column] = multipliers[i].owner;
    for (size_t i = 0; i < reformulation->equations.count; i++)
        join_row(finder, equations[i].row, equations[i].column);
    for (size_t i = 0; i < reformulation->multipliers.count; i++)
        if (bound_is_row(multipliers[i].bound))
            join_row(finder, multipliers[i].bound.index, multipliers[i].column);
}

/* Valid until the next call. */
static Block *block_with(Finder *finder, Index column) {
    Index *number = &finder->block_of[union_find_find(&finder->groups, column)];
    if (*number == 0) {
        VECTOR_PUSH(finder->blocks, (Block){0});
        *number = (Index)finder->blocks.count;
    }
    return &finder->blocks.items[*number - 1];
}

static void append(Indices *list, Index index) {
    VECTOR_PUSH(*list, index);
}

static void distribute(Finder *finder, const Reformulation *reformulation) {
    const Model *model = finder->model;
    for (Index i = 0; i < model->columns.count; i++)
        if (finder->player_of[i] != LEADER)
            append(&block_with(finder, i)->columns, i);
    for (Index i = 0; i < model->rows.count; i++)
        if (finder->anchor_of[i])
            append(&block_with(finder, finder->anchor_of[i] - 1)->rows, i);
    for (Index i = 0; i < reformulation->multipliers.count; i++)
        append(&block_with(finder, reformulation->multipliers.items[i].column)->multipliers, i);
    /* The second side of a pair of KKT is a multiplier, which is the leader's to choose. */
    for (Index i = 0; i < model->pairs.count; i++) {
        Bound side = model->pairs.items[i].sides[1];
        if (!bound_is_row(side) && finder->player_of[side.index] != LEADER &&
            model->columns.items[side.index].owner == LEADER)
            append(&block_with(finder, side.index)->pairs, i);
    }
}

Blocks blocks_of(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    Finder finder = {.model = model,
                     .player_of = memory_zeroed(model->columns.count, sizeof(Index)),
                     .anchor_of = memory_zeroed(model->rows.count, sizeof(Index)),
                     .block_of = memory_zeroed(model->columns.count, sizeof(Index))};
    join_all(&finder, reformulation);
    distribute(&finder, reformulation);
    free(finder.player_of);
    free(finder.anchor_of);
    free(finder.block_of);
    VECTOR_FREE(finder.groups);
    return finder.blocks;
}

bool block_has_costs(const Block *block, const double *costs) {
    for (size_t i = 0; i < block->columns.count; i++)
        if (isnan(costs[block->columns.items[i]]))
            return false;
    return true;
}

void blocks_free(Blocks *blocks) {
    for (size_t i = 0; i < blocks->count; i++) {
        VECTOR_FREE(blocks->items[i].columns);
        VECTOR_FREE(blocks->items[i].rows);
        VECTOR_FREE(blocks->items[i].pairs);
        VECTOR_FREE(blocks->items[i].multipliers);
    }
    VECTOR_FREE(*blocks);
}
