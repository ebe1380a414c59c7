/* Rows that are not data, but would become members of a set: totals, statistics and notes. Each gets a warning. */
#ifndef ECHELON_IMPORT_STRAY_ROWS_H
#define ECHELON_IMPORT_STRAY_ROWS_H

#include "runtime/import/totals.h"
#include "runtime/tables/csv.h"

/* What a total may add up: the rows since the last subtotal, all the rows, or the subtotals. */
typedef enum { EXTENT_SECTION, EXTENT_TABLE, EXTENT_SUBTOTALS, EXTENT_COUNT } Extent;

typedef struct {
    RunningSum sums[EXTENT_COUNT];
} ColumnSums;

typedef struct {
    size_t column;
    double number;
} RowNumber;

typedef struct {
    Newcomer label;
    int evidence;
    Summary summary;
} Suspect;

/* Start with the first three fields set and the rest zeroed. */
typedef struct {
    Diagnostics *diagnostics;
    const CsvReader *csv; /* NULL if the rows come from a program, and so have no gaps and no notes */
    bool takes_values;    /* and is not a bare list */

    VECTOR(ColumnSums) columns;
    VECTOR(RowNumber) numbers; /* of the current row */
    bool has_values;           /* likewise */
    size_t gaps, joins;        /* how many rows follow a blank row, and how many another row of data */
    Mentions reported;
    uint32_t end;     /* of the row before */
    bool is_outside;  /* no row has had a value since the last gap or total */
    Suspect last;     /* the latest row with values, until it is known whether another follows */
    Suspect subtotal; /* the latest that adds up its section, until another does so too */
} StrayRows;

/* A value of the current row. */
void stray_rows_add_value(StrayRows *rows, size_t column, const Declaration *parameter, Datum value);
/* `label` is what the row has added to a set. */
void stray_rows_end_row(StrayRows *rows, Newcomer label);
/* Judges the last row, and frees the rest. */
void stray_rows_end(StrayRows *rows);

#endif
