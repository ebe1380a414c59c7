/* What every flat model must be like, which the checking build asserts after each pass. */
#ifndef ECHELON_MODEL_INVARIANTS_H
#define ECHELON_MODEL_INVARIANTS_H

#include "compiler/model/model.h"

/* Returns false after naming on standard error what is wrong, and the step that `culprit` names. */
bool model_is_sound(const Model *model, const char *culprit);

#endif
