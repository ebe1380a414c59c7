#include "runtime/backends/backend.h"

#include <math.h>

Solution solution_without_point(Status status) {
    return (Solution){.status = status, .objective = NAN, .bound = NAN};
}

bool within_gap(double objective, double bound, double gap) {
    /* Even a gap of 0 must allow for rounding. */
    return objective - bound <= fmax(gap, 1e-9) * fmax(1, fabs(objective));
}
