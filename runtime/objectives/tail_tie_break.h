/* Settles the recourse that an objective of cvar, highest or lowest alone leaves arbitrary. */
#ifndef ECHELON_OBJECTIVES_TAIL_TIE_BREAK_H
#define ECHELON_OBJECTIVES_TAIL_TIE_BREAK_H

#include "runtime/objectives/held_solve.h"

/* If the goals see recourse only through such measures, moves the solution to a point that is as good for each of them
 * and best in expectation. Its status, objective and bound stay, and so does its point if that step finds none. */
void tie_break(const HeldSolve *held, Solution *solution);

#endif
