/* Cuts on a follower's value that hold at every choice of the leader. */
#ifndef ECHELON_GAMES_GLOBAL_CUTS_H
#define ECHELON_GAMES_GLOBAL_CUTS_H

#include "runtime/games/answers.h"

/* A unit of the decision at this position costs so much more for each unit of the column. */
typedef struct {
    Index position, column;
    double coefficient;
} Price;

/* A follower who may always give an answer again, or what is left of it, at a cost that is linear in the others'
 * variables. */
typedef struct {
    VECTOR(Price) prices;
    Model *model;    /* its problem where those variables are 0; NULL if it is no such follower */
    Problem problem; /* the same, with the costs of the last search */
    Numbers costs;
    bool is_interdicted;
    bool is_cheap; /* to solve at every node */
} Pricing;

Pricing pricing_of(const Game *game, const Responder *responder);
void pricing_free(Pricing *pricing);
/* Adds a row to the problem if it finds one that the point breaks, and returns whether it did. `value` is the column
 * of the follower's cost. */
bool pricing_separate(Pricing *pricing, const Referee *referee, Index value, const double *point, Problem *problem);

#endif
