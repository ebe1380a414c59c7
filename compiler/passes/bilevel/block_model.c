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

Excerpter excerpter_new(const Model *whole, const Blocks *blocks) {
    return (Excerpter){whole,
                       blocks,
                       bounds_propagated(whole),
                       rows_by_block(whole, blocks),
                       memory_zeroed(whole->columns.count, sizeof(Index)),
                       memory_zeroed(whole->rows.count, sizeof(Index))};
}

void excerpter_free(Excerpter *excerpter) {
    for (size_t i = 0; i < excerpter->blocks->count; i++)
        VECTOR_FREE(excerpter->rows[i]);
    free(excerpter->rows);
    free(excerpter->ranges);
    free(excerpter->column_in);
    free(excerpter->row_in);
}

/* Pairs refer to the declared bounds of the block's own columns, so only the others' are narrowed. */
static void take_column(Excerpter *excerpter, Excerpt *excerpt, Index column, bool is_own) {
    if (excerpter->column_in[column])
        return;
    Column copy = excerpter->whole->columns.items[column];
    copy.lower = is_own ? copy.lower : excerpter->ranges[column].lower;
    copy.upper = is_own ? copy.upper : excerpter->ranges[column].upper;
    excerpter->column_in[column] = model_add_column(excerpt->model, copy) + 1;
    VECTOR_PUSH(excerpt->columns, column);
}

static void take_columns(Excerpter *excerpter, Excerpt *excerpt, const Block *block) {
    for (size_t i = 0; i < block->columns.count; i++)
        take_column(excerpter, excerpt, block->columns.items[i], true);
    for (size_t i = 0; i < block->rows.count; i++) {
        Form form = excerpter->whole->rows.items[block->rows.items[i]].form;
        for (Index k = 0; k < form.term_count; k++)
            take_column(excerpter, excerpt, form_terms(excerpter->whole, form)[k].column, false);
    }
}

static void take_row(Excerpter *excerpter, Model *model, Index row) {
    Row copy = excerpter->whole->rows.items[row];
    const Term *terms = form_terms(excerpter->whole, copy.form);
    for (Index i = 0; i < copy.form.term_count; i++)
        if (!excerpter->column_in[terms[i].column])
            return;
    copy.form = model_add_terms(model, terms, copy.form.term_count);
    for (Index i = 0; i < copy.form.term_count; i++)
        model->terms.items[copy.form.first_term + i].column = excerpter->column_in[terms[i].column] - 1;
    excerpter->row_in[row] = model_add_row(model, copy) + 1;
}

static void take_pair(const Excerpter *excerpter, Model *model, Pair pair) {
    for (Bound *side = pair.sides; side < pair.sides + 2; side++) {
        Index place = (bound_is_row(*side) ? excerpter->row_in : excerpter->column_in)[side->index];
        if (place == 0)
            return;
        side->index = place - 1;
    }
    VECTOR_PUSH(model->pairs, pair);
}

Excerpt excerpt_of(Excerpter *excerpter, size_t block) {
    const Model *whole = excerpter->whole;
    const Indices *rows = &excerpter->rows[block], *pairs = &excerpter->blocks->items[block].pairs;
    Excerpt excerpt = {.model = model_new(whole->symbols, whole->events)};
    take_columns(excerpter, &excerpt, &excerpter->blocks->items[block]);
    for (size_t i = 0; i < rows->count; i++)
        take_row(excerpter, excerpt.model, rows->items[i]);
    for (size_t i = 0; i < pairs->count; i++)
        take_pair(excerpter, excerpt.model, whole->pairs.items[pairs->items[i]]);
    for (size_t i = 0; i < rows->count; i++)
        excerpter->row_in[rows->items[i]] = 0;
    for (size_t i = 0; i < excerpt.columns.count; i++)
        excerpter->column_in[excerpt.columns.items[i]] = 0;
    return excerpt;
}

void excerpt_free(Excerpt *excerpt) {
    model_free(excerpt->model);
    VECTOR_FREE(excerpt->columns);
}
