/* What each step of a route does, besides its work. */
#ifndef ECHELON_SOLVE_ROUTE_STEPS_H
#define ECHELON_SOLVE_ROUTE_STEPS_H

#include "runtime/backends/backend.h"

/* Both write a line of --verbose. The second returns the evidence. */
void announce(const BackendOptions *options, const char *step, const char *why);
Evidence logged(Evidence evidence, const BackendOptions *options);
/* Whether no further step is needed, or allowed. */
bool is_final(const Evidence *evidence, const BackendOptions *options);

#endif
