/* Which way a model pushes each function's column. A column that is only pushed down, because every row and objective
 * would rather have it smaller, need only be at least its function: no solution gains from the slack. */
#ifndef ECHELON_ANALYSIS_MONOTONICITY_H
#define ECHELON_ANALYSIS_MONOTONICITY_H

#include "compiler/model/bounds.h"

typedef enum { PUSH_NONE, PUSH_DOWN, PUSH_UP, PUSH_BOTH } Push;

/* Each array goes by column. */
typedef struct {
    Interval *ranges; /* from declared bounds alone, carried through the functions */
    Push *pushes;
    bool *multiplied; /* whether it is a factor of a product, where its sign may have decided another's push */
} Directions;

/* A follower takes as given whatever is not its own, so it pushes that both ways. */
Directions directions_of(const Model *model);
void directions_free(Directions *directions);

/* The `ranges` alone, which the caller frees. */
Interval *ranges_through_functions(const Model *model);
/* The same from the bounds that the linear rows imply. */
Interval *ranges_of_solutions(const Model *model);

#endif
