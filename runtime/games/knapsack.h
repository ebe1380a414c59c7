/* The knapsack problem by Bellman's recursion. Many followers are one, and are solved thousands of times. */
#ifndef ECHELON_GAMES_KNAPSACK_H
#define ECHELON_GAMES_KNAPSACK_H

#include "runtime/backends/backend.h"

typedef struct {
    const Problem *problem;
    size_t row; /* the only one with more than one term */
    size_t capacity;
} Knapsack;

/* Whether the problem has only binaries, and beside bounds on them one upper limit on a sum with small whole weights.
 */
bool knapsack_of(const Problem *problem, Knapsack *knapsack);
Evidence knapsack_solve(const Knapsack *knapsack, const Watch *watch);

#endif
