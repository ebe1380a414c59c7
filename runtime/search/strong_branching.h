/* Reliability branching (Achterberg, Koch and Martin, 2005). The first choices shape the whole tree, and are made when
 * the pseudo-costs know least. So a branch that has rarely been taken is tried out before it is judged. */
#ifndef ECHELON_SEARCH_STRONG_BRANCHING_H
#define ECHELON_SEARCH_STRONG_BRANCHING_H

#include "runtime/search/search_state.h"

/* Chooses a branching for the optimum of a node's relaxation. If there is one, the program keeps its basis but not its
 * solution. */
Branching strong_branching_choose(Search *search);

#endif
