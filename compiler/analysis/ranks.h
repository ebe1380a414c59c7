/* The order in which the modeller would have integers branched on. */
#ifndef ECHELON_ANALYSIS_RANKS_H
#define ECHELON_ANALYSIS_RANKS_H

#include "compiler/model/model.h"

/* 0 unless the model lists the column. */
double column_priority(const Model *model, Index column);

/* By column, for the caller to free: for an integer, how many distinct priorities are below its own, and otherwise 0.
 * The default is always among them. */
Index *priority_ranks(const Model *model);

#endif
