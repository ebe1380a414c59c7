#include "compiler/passes/bilevel/block_model.h"

static Indices *rows_by_block(const Model *whole, const Blocks *blocks) {
    Indices *rows = memory_zeroed(blocks->count, sizeof *rows);
    Index *block_of = memory_zeroed(whole->columns.count, sizeof *block_of); /* plus 1 */
    for (Index block = 0; block < blocks->count; block++)
        for (size_t i = 0; i < blocks->items[block].columns.count; i++)
            block_of[blocks->items[block].columns.items[i]] = block + 1;
    for (Index row = 0; row < whole->rows.count; row++) {
        Form form = whole->rows.items[row].form;
        Index block = 0;
        for (Index i = 0; i < form.term_count && block == 0; i++)
            block = block_of[form_terms(whole, form)[i].column];
        if (block != 0 && form.monomial_count == 0)
            VECTOR_PUSH(rows[block - 1], row);
    }
    free(block_of);
    return rows;
}

BlockModeller block_modeller_new(const Model *whole, const Blocks *blocks) {
    return (BlockModeller){whole,
                           blocks,
                           bounds_propagated(whole),
                           rows_by_block(whole, blocks),
                           memory_zeroed(whole->columns.count, sizeof(Index)),
                           memory_zeroed(whole->rows.count, sizeof(Index))};
}

void block_modeller_free(BlockModeller *modeller) {
    for (size_t i = 0; i < modeller->blocks->count; i++)
        VECTOR_FREE(modeller->rows[i]);
    free(modeller->rows);
    free(modeller->ranges);
    free(modeller->column_in);
    free(modeller->row_in);
}

/* Pairs refer to the declared bounds of the block's own columns, so only the others' are narrowed. */
static void take_column(BlockModeller *modeller, BlockModel *small, Index column, bool is_own) {
    if (modeller->column_in[column])
        return;
    Column copy = modeller->whole->columns.items[column];
    copy.lower = is_own ? copy.lower : modeller->ranges[column].lower;
    copy.upper = is_own ? copy.upper : modeller->ranges[column].upper;
    modeller->column_in[column] = model_add_column(small->model, copy) + 1;
    VECTOR_PUSH(small->columns, column);
}

static void take_columns(BlockModeller *modeller, BlockModel *small, const Block *block) {
    for (size_t i = 0; i < block->columns.count; i++)
        take_column(modeller, small, block->columns.items[i], true);
    for (size_t i = 0; i < block->rows.count; i++) {
        Form form = modeller->whole->rows.items[block->rows.items[i]].form;
        for (Index k = 0; k < form.term_count; k++)
            take_column(modeller, small, form_terms(modeller->whole, form)[k].column, false);
    }
}

static void take_row(BlockModeller *modeller, Model *model, Index row) {
    Row copy = modeller->whole->rows.items[row];
    const Term *terms = form_terms(modeller->whole, copy.form);
    for (Index i = 0; i < copy.form.term_count; i++)
        if (!modeller->column_in[terms[i].column])
            return;
    copy.form = model_add_terms(model, terms, copy.form.term_count);
    for (Index i = 0; i < copy.form.term_count; i++)
        model->terms.items[copy.form.first_term + i].column = modeller->column_in[terms[i].column] - 1;
    modeller->row_in[row] = model_add_row(model, copy) + 1;
}

static void take_pair(const BlockModeller *modeller, Model *model, Pair pair) {
    for (Bound *side = pair.sides; side < pair.sides + 2; side++) {
        Index place = (bound_is_row(*side) ? modeller->row_in : modeller->column_in)[side->index];
        if (place == 0)
            return;
        side->index = place - 1;
    }
    VECTOR_PUSH(model->pairs, pair);
}

BlockModel block_model_of(BlockModeller *modeller, size_t block) {
    const Model *whole = modeller->whole;
    const Indices *rows = &modeller->rows[block], *pairs = &modeller->blocks->items[block].pairs;
    BlockModel small = {.model = model_new(whole->symbols, whole->events)};
    take_columns(modeller, &small, &modeller->blocks->items[block]);
    for (size_t i = 0; i < rows->count; i++)
        take_row(modeller, small.model, rows->items[i]);
    for (size_t i = 0; i < pairs->count; i++)
        take_pair(modeller, small.model, whole->pairs.items[pairs->items[i]]);
    for (size_t i = 0; i < rows->count; i++)
        modeller->row_in[rows->items[i]] = 0;
    for (size_t i = 0; i < small.columns.count; i++)
        modeller->column_in[small.columns.items[i]] = 0;
    return small;
}

void block_model_free(BlockModel *small) {
    model_free(small->model);
    VECTOR_FREE(small->columns);
}
