/* A cut for a follower who stands at a kink of a later one's answer, and would gain by a small step. */
#ifndef ECHELON_GAMES_DESCENT_H
#define ECHELON_GAMES_DESCENT_H

#include "runtime/games/master.h"
#include "runtime/games/referee.h"

/* Returns whether there is such a step at the point. The master may be NULL. */
bool descent_cut(const Referee *referee, Master *master, const Responder *responder, const double *point);

#endif
