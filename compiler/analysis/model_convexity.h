/* Whether a whole model is convex, so that a local optimum is a global one. */
#ifndef ECHELON_ANALYSIS_MODEL_CONVEXITY_H
#define ECHELON_ANALYSIS_MODEL_CONVEXITY_H

#include "compiler/analysis/elimination.h"
#include "compiler/model/bounds.h"

/* Integers are taken as continuous, and pairs and followers are ignored. False means only that no rule shows it. */
bool model_is_convex(const Model *model);

/* Both are for the caller to free. Only the linear rows count: no row may be shown convex by what it implies itself. */
Interval *ranges_of_linear_rows(const Model *model);
Elimination *equalities_of_model(const Model *model);

#endif
