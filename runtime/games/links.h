/* The rows of a linear follower that hold the others' integers, and the branchings that decide whether an answer fits
 * them. */
#ifndef ECHELON_GAMES_LINKS_H
#define ECHELON_GAMES_LINKS_H

#include "compiler/model/responders.h"
#include "runtime/search/branching.h"

/* Both parts of one of its rows. */
typedef struct {
    Interval limits;
    VECTOR(Term) own; /* by the position of the decision */
    VECTOR(Term)
    gauges; /* columns that take whole values: one for all the others' terms, if those have a common step */
} LinkedRow;

typedef VECTOR(LinkedRow) LinkedRows;

/* Adds the gauges to the master. */
LinkedRows linked_rows_of(const Game *game, const Responder *responder, Model *master);
void linked_rows_free(LinkedRows *rows);

/* The answer fits the rows at the point. This splits the node into a part where it fits one more of them throughout,
 * and a part without the point. Its score is negative if the answer fits all of them throughout already. */
Branching linked_rows_branch(const LinkedRows *rows, const double *answer, const Problem *problem, const double *point);

#endif
