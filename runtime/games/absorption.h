/* Moves large coefficients into the small functions that they multiply. */
#ifndef ECHELON_GAMES_ABSORPTION_H
#define ECHELON_GAMES_ABSORPTION_H

#include "compiler/model/model.h"

/* It only appends columns. */
void coefficients_absorb(Model *model);

#endif
