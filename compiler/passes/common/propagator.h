/* Interval reasoning over rows and pairs together: a side that cannot be tight makes the other tight, which narrows
 * further intervals. The model itself is not changed. */
#ifndef ECHELON_COMMON_PROPAGATOR_H
#define ECHELON_COMMON_PROPAGATOR_H

#include "compiler/model/bounds.h"

typedef struct {
    const Model *model;
    Interval *columns;
    Interval *rows; /* their limits */
} Propagator;

Propagator propagator_new(const Model *model);
void propagator_free(Propagator *propagator);

/* The values that the slack of an inequality can take. */
Interval propagator_slack(const Propagator *propagator, Bound side);
bool propagator_is_tight(const Propagator *propagator, Bound side);
void propagator_make_tight(Propagator *propagator, Bound side);
/* Narrows by these rows and pairs. Returns false if they cannot all hold. */
bool propagator_run(Propagator *propagator, const Indices *rows, const Indices *pairs);

#endif
