/* A planted solution: a known optimum, which a checking build follows through the solve. It stops at the first pass,
 * node or method that loses it. ECHELON_PLANTED names a file with a line `NAME VALUE` for each variable that is known.
 */
#ifndef ECHELON_SOLVE_PLANTED_H
#define ECHELON_SOLVE_PLANTED_H

#include "compiler/passes/common/pass.h"
#include "runtime/backends/backend.h"

/* A zeroed one is none. */
typedef struct {
    Numbers given;     /* by column as written; NAN where none is */
    Evidence complete; /* the best point that has those values, in the model as last reformulated */
} Plant;

/* None, unless this is a checking build and the variable is set. */
Plant plant_read(const Model *written);
void plant_free(Plant *plant);

/* Whether some solution of the model's linear rows, integers and pairs may still have the given values. */
bool plant_survives(Plant *plant, const Model *model);
/* Stops the program after a pass that the plant does not survive. */
Observer plant_observer(Plant *plant);
/* For the search. Nothing, unless the model is linear. */
Planted plant_in(Plant *plant, const Model *reformulated);

#endif
