/* Splits each follower into the parts that it can solve apart, as it can its scenarios. */
#ifndef ECHELON_GAMES_INDEPENDENT_PARTS_H
#define ECHELON_GAMES_INDEPENDENT_PARTS_H

#include "compiler/model/responders.h"

/* In the order of their first columns. Their costs are stored in the model. One who moves before another stays whole.
 */
Responders responders_of(Model *model);

#endif
