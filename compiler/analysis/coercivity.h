/* Finite bounds from a polynomial that grows in every direction, as x^6 - x^4 does. Intervals cannot see that. */
#ifndef ECHELON_ANALYSIS_COERCIVITY_H
#define ECHELON_ANALYSIS_COERCIVITY_H

#include "compiler/model/bounds.h"

/* Narrows the box, by column, and keeps every point of it at which sign * polynomial <= limit. */
void coercivity_narrow(const Model *model, Polynomial polynomial, double sign, double limit, Interval *box);

#endif
