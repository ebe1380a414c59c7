/* What every method for several objectives is made of: verified solves of a copy of the model as written, in which
 * objectives are limited by rows. The passes treat those rows as any others, so the methods compose with them all. */
#ifndef ECHELON_OBJECTIVES_HELD_SOLVE_H
#define ECHELON_OBJECTIVES_HELD_SOLVE_H

#include "runtime/solve/solve.h"
#include "runtime/system/wire.h"

/* A goal is a position in `objectives`. Its *cost* is its value, negated if it is maximised. */
typedef struct {
    const Model *written;
    SolveOptions options;
    Diagnostics *diagnostics;
    Indices objectives;
} Steps;

/* How much an objective that has been optimised may give way, as a share of max(1, |its value|). */
#define HOLD_TOLERANCE 1e-9

/* Over the objectives that the `objective` statement lists, or else the one to optimise. */
Steps steps_new(const Model *written, const SolveOptions *options, Diagnostics *diagnostics);
void steps_free(Steps *steps);

const Objective *steps_objective(const Steps *steps, size_t goal);
double steps_value(const Steps *steps, size_t goal, const Solution *solution);
double steps_cost(const Steps *steps, size_t goal, const Solution *solution);
/* Whether two costs are equal within the gap. */
bool steps_tie(const Steps *steps, double first, double second);

/* Limits are the most that each goal may cost. These are all INFINITY, and the caller frees them. */
double *steps_no_limits(const Steps *steps);
/* Adds the row: the objective's cost + `extra` <= limit. `extra` may have the coefficient 0. */
void steps_add_limit(Model *model, const char *label, Index objective, Term extra, double limit);
/* A copy of the model with the limits, each eased by `tolerance`. The caller frees it. */
Model *steps_model(const Steps *steps, const double *limits, double tolerance);

/* Gives a step's model its objective, and whatever that needs. */
typedef struct {
    void (*apply)(Model *model, const void *context);
    const void *context;
} Aim;

/* `known` is NULL, or a solution that is within the limits. Then the search starts from it, and the answer is never
 * "infeasible": if no better can be said, it is a copy of `known` with the status STATUS_FEASIBLE. */
Solution steps_solve(const Steps *steps, const double *limits, Aim aim, const Solution *known);

/* A copy of the point, with no claim but that it is feasible. */
Solution steps_copy_point(const Steps *steps, const Solution *solution);
/* Puts a copy of `known` in the place of a solution's point. The bound stays. */
void steps_fall_back(const Steps *steps, Solution *solution, const Solution *known);
/* Makes a solution claim no more than a step on which it rests. */
void steps_weaken(Solution *solution, Status status, const char *reason);
/* Drops the basis, and the duals but for followers', since they belong to a step and not to the model. */
void steps_drop_duals(const Steps *steps, Solution *solution);
/* Moves a solution on to the point of a later step that held its objectives, and frees that step. */
void steps_advance(const Steps *steps, Solution *solution, Solution *later);

/* What steps_copy_point keeps of a solution travels, with its claims and its times. */
void steps_put_answer(const Steps *steps, const Solution *answer, Text *parcel);
Solution steps_take_answer(Parcel *parcel, Arena *reasons);

#endif
