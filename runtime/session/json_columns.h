/* Reads a JSON object of tables, each a list of columns: {"supply": [["a", "b"], [350, 600]], "rate": [[90]]}. */
#ifndef ECHELON_SESSION_JSON_COLUMNS_H
#define ECHELON_SESSION_JSON_COLUMNS_H

#include "compiler/data/section.h"

#include <math.h>

/* A cell is a number, a string, or a list of numbers, which is a fuzzy one. It has no span. */
typedef VECTOR(Datum) JsonColumn;

typedef struct {
    Atom name;
    VECTOR(JsonColumn) columns;
    const Declaration *declaration; /* these two are left to the caller */
    Span place;
} JsonTable;

typedef VECTOR(JsonTable) JsonTables;

/* Whether it was null or NaN. */
static inline bool json_cell_is_empty(Datum cell) {
    return isnan(cell.number);
}

/* The table must have a column. */
static inline size_t json_table_count_rows(const JsonTable *table) {
    return table->columns.items[0].count;
}

/* Writes the first `count` cells of a row as atoms. */
void json_table_take_members(const JsonTable *table, size_t row, size_t count, Symbols *symbols, Atom *tuple);

/* Returns false after reporting the first error. */
bool json_tables_read(JsonTables *tables, const Source *source, const DataTarget *target);
void json_tables_free(JsonTables *tables);

#endif
