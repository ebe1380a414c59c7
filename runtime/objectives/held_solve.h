/* What every method for several objectives is made of: verified solves of a copy of the model as written, in which
 * objectives are limited by rows. The passes treat those rows as any others, so the methods compose with them all. */
#ifndef ECHELON_OBJECTIVES_HELD_SOLVE_H
#define ECHELON_OBJECTIVES_HELD_SOLVE_H

#include "runtime/solve/solve.h"
#include "runtime/system/wire.h"

/* A goal is a position in `objectives`. Its *cost* is its value, negated if it is maximised, and brought to an ordinary
 * size if it is tiny. */
typedef struct {
    const Model *written;
    SolveOptions options;
    Diagnostics *diagnostics;
    Indices objectives;
} HeldSolve;

/* How much an objective that has been optimised may give way, as a share of max(1, |its value|). */
#define HOLD_TOLERANCE 1e-9

/* Over the objectives that the `objective` statement lists, or else the one to optimise. */
HeldSolve held_new(const Model *written, const SolveOptions *options, Diagnostics *diagnostics);
void held_free(HeldSolve *held);

const Objective *held_objective(const HeldSolve *held, size_t goal);
double held_value(const HeldSolve *held, size_t goal, const Solution *solution);
double held_cost(const HeldSolve *held, size_t goal, const Solution *solution);
/* Whether two costs are equal within the gap. */
bool held_tie(const HeldSolve *held, double first, double second);

/* Limits are the most that each goal may cost. These are all INFINITY, and the caller frees them. */
double *held_no_limits(const HeldSolve *held);
/* Adds the row: the objective's cost + `extra` <= limit. `extra` may have the coefficient 0. */
void held_add_limit(Model *model, const char *label, Index objective, Term extra, double limit);
/* A copy of the model with the limits, each eased by `tolerance`. The caller frees it. */
Model *held_model(const HeldSolve *held, const double *limits, double tolerance);

/* Gives a step's model its objective, and whatever that needs. */
typedef struct {
    void (*apply)(Model *model, const void *context);
    const void *context;
} Aim;

/* `known` is NULL, or a solution that is within the limits. Then the search starts from it, and the answer is never
 * "infeasible": if no better can be said, it is a copy of `known` with the status STATUS_FEASIBLE. */
Solution held_solve(const HeldSolve *held, const double *limits, Aim aim, const Solution *known);

/* A copy of the point, with no claim but that it is feasible. */
Solution held_copy_point(const HeldSolve *held, const Solution *solution);
/* Puts a copy of `known` in the place of a solution's point. The bound stays. */
void held_fall_back(const HeldSolve *held, Solution *solution, const Solution *known);
/* Makes a solution claim no more than a step on which it rests. */
void held_weaken(Solution *solution, Status status, const char *reason);
/* Drops the basis, and the duals but for followers', since they belong to a step and not to the model. */
void held_drop_duals(const HeldSolve *held, Solution *solution);
/* Moves a solution on to the point of a later step that held its objectives, and frees that step. */
void held_advance(const HeldSolve *held, Solution *solution, Solution *later);

/* What held_copy_point keeps of a solution travels, with its claims and its times. */
void held_put_answer(const HeldSolve *held, const Solution *answer, Text *wire);
Solution held_take_answer(Bytes *wire, Arena *reasons);

#endif
