/* The one place where rows are scaled. */
#ifndef ECHELON_PASSES_ROW_SCALING_H
#define ECHELON_PASSES_ROW_SCALING_H

#include "compiler/passes/common/pass.h"

/* Scales a model on its own, for work that needs no way back. */
void rows_scale(Model *model, Scaling scaling);

/* The powers of two by which the pass has multiplied a model's first rows and its objective. Zeroed, there are none. */
typedef struct {
    const int *rows;
    size_t row_count;
    int objective;
} Scales;

void scales_undo(Scales scales, Model *model);

#endif
