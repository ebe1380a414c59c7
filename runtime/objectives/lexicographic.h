/* Objectives optimised one after another, each held while the next is, and the pay-off table that is made so. */
#ifndef ECHELON_OBJECTIVES_LEXICOGRAPHIC_H
#define ECHELON_OBJECTIVES_LEXICOGRAPHIC_H

#include "runtime/objectives/held_solve.h"

/* Optimises the goal `first` within the limits, and then the others in their order. The objective and the bound are
 * those of `first`. `known` is as for held_solve. */
Solution lexicographic_solve(const HeldSolve *held, const double *limits, size_t first, const Solution *known);
/* Takes all the steps but the last, and returns the model of that one; or NULL if `outcome` has no point. The caller
 * frees both. */
Model *lexicographic_last_model(const HeldSolve *held, Solution *outcome);

/* A row for each goal: the solution that puts it first. */
typedef VECTOR(Solution) Payoff;

/* Returns false if a row has no point. That row is then the last, and says why. */
bool payoff_solve(const HeldSolve *held, Payoff *payoff);
/* The least and the greatest cost of a goal in the table. */
Interval payoff_range(const HeldSolve *held, const Payoff *payoff, size_t goal);
/* Makes a solution claim no more than the rows do. */
void payoff_weaken(const Payoff *payoff, Solution *solution);
/* The table's values, row by row, which the caller frees. */
double *payoff_values(const HeldSolve *held, const Payoff *payoff);
/* Takes the row without a point out of a table that could not be finished. */
Solution payoff_take_failure(Payoff *payoff);
void payoff_free(Payoff *payoff);

#endif
