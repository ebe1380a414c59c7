/* Finds a row that no whole numbers can satisfy, such as 2x + 4y = 7. Without bounds, a search of it would never end.
 */
#ifndef ECHELON_SEARCH_DIVISIBILITY_H
#define ECHELON_SEARCH_DIVISIBILITY_H

#include "runtime/solvers/problem.h"

bool has_indivisible_row(const Problem *problem);

#endif
