/* The order in which integers are branched on. No answer depends on it. */
#ifndef ECHELON_ANALYSIS_RANKS_H
#define ECHELON_ANALYSIS_RANKS_H

#include "compiler/model/model.h"

/* The modeller's; 0 by default. */
double column_priority(const Model *model, Index column);
bool model_has_priorities(const Model *model);

/* By column, from 0, and the higher the sooner; or none if all integers are alike. */
Indices branching_ranks(const Model *model);

#endif
