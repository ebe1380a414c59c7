/* Relax and fix, in two stages. A model has the modeller's integers, and beside them binaries that decide its pairs. It
 * is first solved with those binaries relaxed, which gives a bound, and then with the modeller's integers fixed at that
 * answer, which gives a point. Where cuts hold the followers near their optima, the two meet, and no search ever has to
 * branch on both kinds at once. Otherwise the point is a start for that search. */
#ifndef ECHELON_SOLVE_RELAX_AND_FIX_H
#define ECHELON_SOLVE_RELAX_AND_FIX_H

#include "runtime/backends/backend.h"

bool relax_and_fix_applies(const Model *model);
Evidence relax_and_fix(const Model *model, Problem *problem, LinearMethod *solve, const BackendOptions *options);

#endif
