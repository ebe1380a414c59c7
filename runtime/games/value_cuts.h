/* Any open game, by cuts on the value of each follower. */
#ifndef ECHELON_GAMES_VALUE_CUTS_H
#define ECHELON_GAMES_VALUE_CUTS_H

#include "runtime/games/referee.h"

Evidence value_cuts_solve(const Referee *referee, const Model *relaxation);

#endif
