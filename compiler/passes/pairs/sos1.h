/* Pairs as special ordered sets. */
#ifndef ECHELON_PAIRS_SOS1_H
#define ECHELON_PAIRS_SOS1_H

#include "compiler/model/model.h"

/* Makes each side of each pair the lower bound 0 of a column of its own. */
void pairs_make_sets(Model *model);

#endif
