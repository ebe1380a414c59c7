/* The efficient frontier of the leader's objectives. */
#ifndef ECHELON_STUDIES_PARETO_H
#define ECHELON_STUDIES_PARETO_H

#include "runtime/parallel/pool.h"
#include "runtime/solve/solve.h"

/* The most combinations of levels that a grid may have. */
enum { FRONTIER_GRID_LIMIT = 100000 };

typedef struct {
    /* The status of the frontier as a whole, with its reason; or, without any point, the solve that found none. */
    Solution outcome;
    VECTOR(Solution) points; /* from the best for the first objective; none dominates or repeats another */
    size_t levels;           /* of each objective but the first; 0 if the search was for every efficient point */
    bool is_cut_short;       /* by the time limit or Ctrl-C */
    Arena reasons;           /* those that workers sent */
} Frontier;

/* Makes the model's goals those that a frontier is drawn for: the ones listed if there are several, and otherwise all
 * the leader's objectives. Returns false after reporting that there are too few. */
bool frontier_choose_goals(Model *model, Diagnostics *diagnostics);
/* With `levels` of 0, the whole frontier if the goals are integer, and otherwise a grid of the usual size. */
Frontier frontier_solve(const Model *written, size_t levels, const SolveOptions *options, const PoolOptions *pool,
                        Diagnostics *diagnostics);
/* On another rank of a cluster, solves the cells that rank 0 sends. */
void frontier_assist(const Model *written, const SolveOptions *options, const PoolOptions *pool,
                     Diagnostics *diagnostics, Bytes job_header);
/* Whether every efficient combination of values is proven to be among the points. */
bool frontier_is_complete(const Frontier *frontier);
void frontier_free(Frontier *frontier);

#endif
