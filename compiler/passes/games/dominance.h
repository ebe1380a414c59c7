/* Decisions that a follower always takes to a bound. */
#ifndef ECHELON_GAMES_DOMINANCE_H
#define ECHELON_GAMES_DOMINANCE_H

#include "compiler/model/responders.h"

/* Fixes them in the relaxation, which has the game's columns. */
void dominated_fix(Model *relaxation, const Game *game, const Responder *responder);

#endif
