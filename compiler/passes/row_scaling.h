/* Brings rows of very small or very large numbers to a size at which the solvers' absolute tolerances make sense. */
#ifndef ECHELON_PASSES_ROW_SCALING_H
#define ECHELON_PASSES_ROW_SCALING_H

#include "compiler/model/solution.h"

typedef struct {
    Model *model;   /* NULL if every row can stay as it is */
    int *exponents; /* by row: it was multiplied by this power of two */
} Equilibration;

Equilibration equilibrate(const Model *written, bool may_shrink);
/* Turns the duals of the scaled model into those of the model as written. */
void equilibration_restore_duals(const Equilibration *scaled, Solution *solution);
void equilibration_free(Equilibration *scaled);

#endif
