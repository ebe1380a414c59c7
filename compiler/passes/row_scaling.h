/* The one place where rows are scaled. */
#ifndef ECHELON_PASSES_ROW_SCALING_H
#define ECHELON_PASSES_ROW_SCALING_H

#include "compiler/passes/common/pass.h"

/* Scales a model on its own, for work that needs no way back. */
void rows_scale(Model *model, Scaling scaling);

#endif
