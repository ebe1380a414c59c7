/* Linear followers with integers, in one search tree. */
#ifndef ECHELON_GAMES_BRANCH_AND_CUT_H
#define ECHELON_GAMES_BRANCH_AND_CUT_H

#include "runtime/games/referee.h"

/* Whether each follower that is not exact is linear and optimistic; and the others' variables stand only in its rows
 * and are integers, or stand only in its cost. */
bool branch_and_cut_applies(const Game *game);
/* It finds nothing if the relaxation has no linear form, or has no bound. */
Evidence branch_and_cut(const Referee *referee, const Model *relaxation);

#endif
