/* The names of a model's parts, made from their origins. */
#ifndef ECHELON_MODEL_NAMES_H
#define ECHELON_MODEL_NAMES_H

#include "compiler/model/model.h"

/* Appends `ship[Seattle,'New York']`, or `stationarity(price[r1])` for what a pass made. */
void name_append(const Model *model, Origin origin, Text *out);
/* Replaces the text by the name, and returns it. */
const char *name_of(const Model *model, Origin origin, Text *text);
/* Appends a row's name, or a column's with `.lb` or `.ub`. */
void name_append_bound(const Model *model, Bound bound, Text *out);

#endif
