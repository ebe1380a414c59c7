/* Among the followers' best answers to a point, that which is best for the leader, and that which is worst. */
#ifndef ECHELON_GAMES_TIES_H
#define ECHELON_GAMES_TIES_H

#include "runtime/games/answers.h"
#include "runtime/games/master.h"

/* `answers` go by responder, and need values for each that is not exact. `relaxation` has no cuts. */
typedef struct {
    const Referee *referee;
    const Model *relaxation;
    const Answer *answers;
} Ties;

/* A point with the same linking variables at which every follower is content, for the caller to free; or NULL. */
double *ties_best(const Ties *ties, const double *point);

typedef enum { TIES_HOLD, TIES_BREAK_A_ROW, TIES_UNKNOWN } TiesVerdict;

/* Moves a point at which every follower is content to the pessimistic ones' worst answer. If that is worse, or some
 * answer breaks a row of the leader's, the master gets a cut, unless it is NULL. */
TiesVerdict ties_worst(const Ties *ties, Master *master, double *point);

#endif
