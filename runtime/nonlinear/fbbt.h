/* Narrows a node's bounds by interval arithmetic through its rows, links and pairs. */
#ifndef ECHELON_NONLINEAR_FBBT_H
#define ECHELON_NONLINEAR_FBBT_H

#include "runtime/nonlinear/relaxation.h"

/* Keeps every point whose objective is at most the cutoff. Returns false if it finds that there is none. */
bool fbbt_propagate(Relaxation *relaxation, double cutoff);
/* Gives the program the range that the box has for a column. */
void fbbt_keep(Relaxation *relaxation, Index column);

#endif
