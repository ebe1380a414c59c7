/* The choice of a method for a game that is beyond its KKT conditions. */
#ifndef ECHELON_SOLVE_GAME_ROUTE_H
#define ECHELON_SOLVE_GAME_ROUTE_H

#include "runtime/solve/route.h"

typedef Solution ModelMethod(const Model *model, const SolveOptions *options, Diagnostics *diagnostics);

typedef struct {
    const Game *game;
    const Route *route;
    const SolveOptions *options;
    ModelMethod *solve; /* for the ordinary models that the methods make */
} GameRoute;

/* The game must be open. */
Evidence game_route_follow(const GameRoute *route, const Model *relaxation);
/* By follower from 0, for the caller to free: what each can gain at the point, when it is solved again globally. */
double *game_route_gains(const GameRoute *route, const double *values);

#endif
