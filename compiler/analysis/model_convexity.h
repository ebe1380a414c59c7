/* Whether a whole model is convex, so that a local optimum is a global one. */
#ifndef ECHELON_ANALYSIS_MODEL_CONVEXITY_H
#define ECHELON_ANALYSIS_MODEL_CONVEXITY_H

#include "compiler/model/model.h"

/* Integers are taken as continuous, and pairs and followers are ignored. False means only that no rule shows it. */
bool model_is_convex(const Model *model);

#endif
