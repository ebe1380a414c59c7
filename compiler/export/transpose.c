#include "compiler/export/transpose.h"

#include "lang/base/threads.h"

enum { SHARES = 4, SMALLEST_SHARE = 1 << 16, ROWS_IN_BLOCK = 256, BANDS = 64, HALVES = 2 };

static Form form_of(const Transposer *transposer, size_t row) {
    return row < transposer->model->rows.count ? transposer->model->rows.items[row].form : transposer->objective;
}

static size_t block_count(const Transposer *transposer) {
    return transposer->model->rows.count / ROWS_IN_BLOCK + 1;
}

static void count_cells(const Transposer *transposer) {
    Index *counts = transposer->starts + 1;
    for (size_t row = 0; row <= transposer->model->rows.count; row++) {
        Form form = form_of(transposer, row);
        uint64_t reach = 0;
        for (const Term *term = form_terms(transposer->model, form), *end = term + form.term_count; term < end;
             term++) {
            counts[term->column]++;
            reach |= UINT64_C(1) << (term->column >> transposer->band_bits);
        }
        transposer->reaches[row / ROWS_IN_BLOCK] |= reach;
    }
}

Transposer transposer_new(const Model *model, Form objective) {
    size_t columns = model->columns.count;
    Transposer transposer = {
        .model = model, .objective = objective, .starts = memory_allocate(columns + 1, sizeof(Index))};
    memset(transposer.starts, 0, (columns + 1) * sizeof(Index));
    transposer.reaches = memory_zeroed(block_count(&transposer), sizeof(uint64_t));
    while (columns >> transposer.band_bits >= BANDS)
        transposer.band_bits++;
    count_cells(&transposer);
    for (size_t column = 0; column < columns; column++)
        transposer.starts[column + 1] += transposer.starts[column];
    return transposer;
}

typedef struct {
    const Transposer *transposer;
    Index limits[HALVES + 1];
} Halves;

static void transpose_block(const Transposer *transposer, size_t block, Index first, Index end) {
    Index *starts = transposer->starts, base = transposer->base;
    MatrixCell *cells = transposer->cells.items;
    for (size_t row = block * ROWS_IN_BLOCK; row < (block + 1) * ROWS_IN_BLOCK && row <= transposer->model->rows.count;
         row++) {
        Form form = form_of(transposer, row);
        for (const Term *term = form_terms(transposer->model, form), *last = term + form.term_count; term < last;
             term++)
            if (term->column - first < end - first)
                cells[starts[term->column]++ - base] = (MatrixCell){(Index)row, term->coefficient};
    }
}

/* Neighbouring rows mostly use neighbouring columns, so most blocks can be passed over. */
static void transpose_half(void *context, size_t worker, size_t half) {
    (void)worker;
    const Halves *halves = context;
    const Transposer *transposer = halves->transposer;
    Index first = halves->limits[half], end = halves->limits[half + 1];
    if (first == end)
        return;
    uint64_t bands = UINT64_MAX << (first >> transposer->band_bits) &
                     UINT64_MAX >> (BANDS - 1 - ((end - 1) >> transposer->band_bits));
    for (size_t block = 0; block < block_count(transposer); block++)
        if (transposer->reaches[block] & bands)
            transpose_block(transposer, block, first, end);
}

/* The end of the columns from the share's first that hold about this many cells. */
static Index end_after(const Transposer *transposer, Index cells) {
    Index end = transposer->first;
    while (end < transposer->model->columns.count && transposer->starts[end] - transposer->base < cells)
        end++;
    return end;
}

bool transposer_advance(Transposer *transposer) {
    size_t columns = transposer->model->columns.count;
    if (transposer->end == columns)
        return false;
    Index share = transposer->starts[columns] / SHARES + SMALLEST_SHARE;
    transposer->first = transposer->end;
    transposer->base = transposer->starts[transposer->first];
    transposer->end = end_after(transposer, share);
    Index cells = transposer->starts[transposer->end] - transposer->base;
    VECTOR_RESERVE(transposer->cells, (size_t)cells + 1);
    size_t size = threads_count(cells >= SMALLEST_SHARE ? HALVES : 1);
    Index middle = size > 1 ? end_after(transposer, cells / 2) : transposer->end;
    threads_run(size, HALVES, transpose_half, &(Halves){transposer, {transposer->first, middle, transposer->end}});
    return true;
}

void transposer_free(Transposer *transposer) {
    free(transposer->starts);
    free(transposer->reaches);
    VECTOR_FREE(transposer->cells);
}
