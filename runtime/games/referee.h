/* What the methods for games share: the game, and a way to solve the ordinary models that they make of it. */
#ifndef ECHELON_GAMES_REFEREE_H
#define ECHELON_GAMES_REFEREE_H

#include "compiler/model/responders.h"
#include "runtime/backends/backend.h"

typedef struct {
    const Game *game;
    const BackendOptions *options;
    /* Reformulates, solves and verifies, and reports nothing but a refusal. */
    Solution (*solve)(const void *context, const Model *model, double gap, const Watch *watch);
    const void *context;
} Referee;

/* It shows no progress. Of the solution, only the status, the reason, the objective, the bound and the values count. */
Solution referee_solve(const Referee *referee, const Model *model, double gap);

#endif
