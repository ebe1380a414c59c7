/* Finds a row that no whole numbers can satisfy, such as 2x + 4y = 7. Without bounds, a search of it would never end.
 */
#ifndef ECHELON_SEARCH_GCD_TEST_H
#define ECHELON_SEARCH_GCD_TEST_H

#include "runtime/backends/problem.h"

bool has_indivisible_row(const Problem *problem);

#endif
