/* A named factor t that is linear in the variables can be taken as one more variable, with the row t = a'x + b. */
#ifndef ECHELON_ANALYSIS_NAMED_SUMS_H
#define ECHELON_ANALYSIS_NAMED_SUMS_H

#include "compiler/model/model.h"

/* Does so with each of them, in a copy that the caller has made. The columns keep their numbers. */
void sums_make_variables(Model *copy);
/* Whether it is one of the rows that were added. */
bool row_names_sum(const Model *model, const Row *row);

#endif
