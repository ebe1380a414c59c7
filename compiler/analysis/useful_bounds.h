/* How much of a continuous column can be of any use. Nobody makes more than all the demand that is still to come,
 * though no row forbids it. */
#ifndef ECHELON_ANALYSIS_USEFUL_BOUNDS_H
#define ECHELON_ANALYSIS_USEFUL_BOUNDS_H

#include "compiler/model/bounds.h"

/* Lowers upper ends of `ranges`, which hold at every solution. Each solution then has another within them, with the
 * same integers and an objective that is no worse. It does nothing unless the model is linear and has no pairs. */
void useful_bounds_narrow(const Model *model, Interval *ranges);

#endif
