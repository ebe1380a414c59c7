#include "runtime/import/merged_cells.h"

const MergedCell *merged_cells_find(const MergedCells *merged, size_t column) {
    const MergedCell *cell = column < merged->shown.count ? merged->shown.items[column] : NULL;
    return cell && cell->last_row >= merged->row ? cell : NULL;
}

/* Ranges overlap only in a damaged workbook, and then the first counts. */
static void begin_range(MergedCells *merged, MergedRange range, CsvCell first, size_t width) {
    MergedCell *cell = ARENA_NEW(&merged->arena, MergedCell);
    first.text = arena_string(&merged->arena, first.text, first.length);
    *cell = (MergedCell){first, range.first_column, range.last_row};
    VECTOR_EXTEND(merged->shown, width);
    for (size_t column = range.first_column;
         column <= range.last_column && column < width && !merged_cells_find(merged, column); column++)
        merged->shown.items[column] = cell;
}

void merged_cells_advance(MergedCells *merged, const MergedRanges *ranges, const CsvReader *reader, size_t width) {
    if (ranges->count == 0)
        return;
    for (; merged->counted < reader->offset; merged->counted++)
        merged->row += reader->source->text[merged->counted] == '\n';
    for (; merged->next < ranges->count && ranges->items[merged->next].first_row <= merged->row; merged->next++) {
        MergedRange range = ranges->items[merged->next];
        if (range.first_row == merged->row && range.first_column < reader->cells.count &&
            reader->cells.items[range.first_column].length > 0)
            begin_range(merged, range, reader->cells.items[range.first_column], width);
    }
}

void merged_cells_free(MergedCells *merged) {
    VECTOR_FREE(merged->shown);
    arena_free(&merged->arena);
}
