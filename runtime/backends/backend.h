/* One interface to the solvers. A solver's Solution is that of the problem, which is minimised, and is not verified. */
#ifndef ECHELON_BACKENDS_BACKEND_H
#define ECHELON_BACKENDS_BACKEND_H

#include "compiler/model/solution.h"
#include "lang/base/watch.h"
#include "runtime/backends/problem.h"

#define BUILT_IN_SOLVERS "auto, cbc, ipopt"

typedef struct {
    const char *const *options; /* each KEY=VALUE, and accepted by solver_option_check */
    size_t option_count;
    double gap;
    bool verbose;
    bool cautious;       /* do without CBC's preprocessing, which is the source of most of its wrong answers */
    bool has_tight_rows; /* which that preprocessing would spoil, such as a held objective or a total */
    bool has_secants;    /* which may make the followers' switches redundant */
    bool ipopt_only;     /* whatever the model, and with no attempt at a proof */
    Incumbent start;
    const Watch *watch;
    double sign; /* turns the problem's objective into the modeller's, for reports of progress */
} BackendOptions;

/* Each leaves the problem as it found it. */
typedef Solution Solver(Problem *problem, const BackendOptions *settings);

/* Clp, which ignores integers and sets. An optimum comes with duals and a basis. */
Solution solve_linear(Problem *problem, const BackendOptions *settings);
/* CBC, for a problem with integers or sets. */
Solution solve_mixed(Problem *problem, const BackendOptions *settings);

/* A solution without a point or a bound. */
Solution solution_without_point(Status status);
bool within_gap(double objective, double bound, double gap);

#endif
