/* A responder's best answer to a point, found by a global solve. */
#ifndef ECHELON_GAMES_ANSWERS_H
#define ECHELON_GAMES_ANSWERS_H

#include "compiler/model/bounds.h"
#include "runtime/games/referee.h"

typedef struct {
    double *values;  /* by decision; NULL if none was found */
    double cost;     /* there; INFINITY without values */
    bool is_proven;  /* to be the best */
    bool is_endless; /* the cost falls without end, and the values are only a far better answer */
} Answer;

/* A point has a value for each of the game's columns, and meets the responder's rows within a tolerance. */
Answer answer_to(const Referee *referee, const Responder *responder, const double *point);
/* One whose cost is at most this, and which leaves the most room in the rows that are not linear. It has no values
 * unless there is some. */
Answer answer_with_room(const Referee *referee, const Responder *responder, const double *point, double most);
/* Tells costs apart that are so many times closer. */
Answer answer_closely(const Referee *referee, const Responder *responder, const double *point, double factor);
void answer_free(Answer *answer);

/* The responder's problem at the point, whose first columns are its decisions and first rows its rows. A point is
 * feasible only within a tolerance, but if the model `holds_point`, standing still is allowed. */
Model *responder_model(const Game *game, const Responder *responder, const double *point, bool holds_point);
/* Of such a model that is linear, perhaps with other costs. It gives up after a short search. */
Evidence answer_quickly(const Referee *referee, const Model *model, Problem *problem);

/* The difference of costs that counts as none at the point. */
double cost_tolerance(const Game *game, const Responder *responder, const double *point);
/* Whether the responder would rather give the answer than stay at the point. */
bool answer_is_better(const Game *game, const Responder *responder, const Answer *answer, const double *point);

#endif
