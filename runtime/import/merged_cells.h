/* A merged cell of a workbook seems to fill its whole range, but the other cells are saved empty. This follows the rows
 * of a table, and knows which cell is shown over an empty one. */
#ifndef ECHELON_IMPORT_MERGED_CELLS_H
#define ECHELON_IMPORT_MERGED_CELLS_H

#include "lang/base/arena.h"
#include "runtime/tables/csv.h"
#include "runtime/tables/xlsx_sheet.h"

typedef struct {
    CsvCell cell;
    size_t column, last_row;
} MergedCell;

/* Start with a zeroed one. */
typedef struct {
    size_t next;                      /* the first range that is still to come */
    size_t row, counted;              /* the current row, and the offset up to which rows are counted */
    VECTOR(const MergedCell *) shown; /* by column: the latest to cover it, or NULL */
    Arena arena;
} MergedCells;

/* Takes in the ranges that begin in the reader's current row, as far as they lie in the first `width` columns. */
void merged_cells_advance(MergedCells *merged, const MergedRanges *ranges, const CsvReader *reader, size_t width);
/* The cell that is shown in a column of the current row, or NULL. */
const MergedCell *merged_cells_find(const MergedCells *merged, size_t column);
void merged_cells_free(MergedCells *merged);

#endif
