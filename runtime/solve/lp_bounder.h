/* The passes' oracle, on a warm-started Clp. Its budget counts work and not time, so a model always compiles alike. */
#ifndef ECHELON_SOLVE_LP_BOUNDER_H
#define ECHELON_SOLVE_LP_BOUNDER_H

#include "compiler/passes/common/pass.h"
#include "lang/base/watch.h"

Oracle oracle_new(const Watch *watch);
void oracle_free(Oracle *oracle);

#endif
