/* The passes' bounder, on a warm-started Clp. Its budget counts work and not time, so a model always compiles alike. */
#ifndef ECHELON_SOLVE_LP_BOUNDER_H
#define ECHELON_SOLVE_LP_BOUNDER_H

#include "compiler/passes/common/pass.h"
#include "lang/base/watch.h"

LpBounder lp_bounder_new(const Watch *watch);
void lp_bounder_free(LpBounder *bounder);

#endif
