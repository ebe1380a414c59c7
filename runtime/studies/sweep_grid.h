/* The grid of a sweep: the parameters that vary, and the values that each takes. */
#ifndef ECHELON_STUDIES_SWEEP_GRID_H
#define ECHELON_STUDIES_SWEEP_GRID_H

#include "runtime/tables/listing.h"

enum { SWEEP_POINT_LIMIT = 100000 };

typedef struct {
    const char *text; /* as it would stand in a data section */
    Scalar value;
    bool continues_range;
} GridLevel;

typedef struct {
    const char *name; /* with its subscripts */
    LIST(GridLevel) levels;
} Variation;

/* A zeroed one is empty. */
typedef struct {
    LIST(Variation) list;
    Arena arena;
} Variations;

/* Reads `NAME=ITEM,ITEM,...`, where an item is a value or FROM:TO:STEP. Returns false after reporting why not. */
bool variations_add(Variations *variations, const char *text, Diagnostics *diagnostics);
size_t variations_count_points(const Variations *variations);
/* Which of its levels a variation has at a point. The last one changes fastest. */
size_t variations_position(const Variations *variations, size_t variation, size_t point);
const GridLevel *variations_level(const Variations *variations, size_t variation, size_t point);
/* Appends "a = 1, b = x" for the variations from `first` on. */
void variations_append_point(const Variations *variations, size_t first, size_t point, Text *out);
void variations_free(Variations *variations);

#endif
