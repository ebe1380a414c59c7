/* Which followers their KKT conditions describe exactly. */
#ifndef ECHELON_BILEVEL_FOLLOWER_RULES_H
#define ECHELON_BILEVEL_FOLLOWER_RULES_H

#include "compiler/model/players.h"

/* Leaves its pairs and indicators out of account. */
bool follower_is_convex(const Model *model, const FollowerProblem *problem);
/* By owner, for the caller to free. */
bool *followers_find_convex(const Model *model);

#endif
