/* Conditions that hold at each of a responder's best answers, convex or not. */
#ifndef ECHELON_GAMES_STATIONARITY_H
#define ECHELON_GAMES_STATIONARITY_H

#include "compiler/model/bounds.h"
#include "compiler/model/responders.h"

/* Adds the multipliers and the rows to the model, as the leader's, and returns them with the pairs, which are for the
 * caller to add. The second side of each pair is a multiplier. `ranges` are those of the columns that the responder
 * moves or takes as given. */
System stationarity_add(Model *model, const Responder *responder, const Interval *ranges);

#endif
