/* Followers who move in turn, by backward induction. */
#ifndef ECHELON_GAMES_CHAINS_H
#define ECHELON_GAMES_CHAINS_H

#include "compiler/passes/common/pass.h"

/* Whether the follower moves before or after another. */
bool follower_is_in_chain(const Model *model, Index owner);
/* Gives each responder in a chain the answers that it foresees, finds whether it is exact, and adds its conditions to
 * the model. Returns false after reporting a follower that cannot be foreseen. */
bool chains_unroll(Reformulation *reformulation);

#endif
