/* One interface to the solvers that others wrote. backend.c lists them, and solve/route.c chooses among them. */
#ifndef ECHELON_BACKENDS_BACKEND_H
#define ECHELON_BACKENDS_BACKEND_H

#include "compiler/passes/row_scaling.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"
#include "runtime/backends/evidence.h"
#include "runtime/backends/problem.h"
#include "runtime/backends/simplex.h"
#include "runtime/system/log.h"

typedef struct Backend Backend;

/* The values of --solver-option, each KEY=VALUE. */
typedef struct {
    const char *const *items;
    size_t count;
} UserOptions;

typedef struct BackendOptions BackendOptions;

/* What a method calls for a linear problem of its own, so that the choice of a solver stays with the route. The pairs
 * of the model, which may be NULL, must hold too. */
typedef Evidence LinearMethod(const Model *model, Problem *problem, const BackendOptions *options);

/* A solution that is known to be optimal, in the problem's own columns: see solve/planted.h. */
typedef struct {
    const double *values; /* or NULL */
    size_t count;
    double objective;
    double rounding; /* of the objective, whose terms may cancel */
    double play;     /* by what share of its size a value may be off */
} Planted;

/* Whether a bound on all solutions is compatible with the planted one, if there is any. */
bool planted_allows(Planted planted, double bound);

/* Keeps the best solution so far where it survives a crash. A zeroed one keeps nothing. */
typedef struct {
    double *objective, *values;
    size_t count;
} Keeper;

void keeper_show(Keeper keeper, const double *values, double objective);

/* How a nonlinear solver goes about its work. */
typedef enum {
    NLP_PLAIN,  /* as it would by itself */
    NLP_QUICK,  /* for a point to go on from */
    NLP_EXACT,  /* to the last digit, for a proof */
    NLP_REFINE, /* likewise, from a start that is all but the answer */
} NlpManner;

/* How a back end or a method is to work. A back end needs only the watch, and a method the subsolver too. */
struct BackendOptions {
    const Watch *watch;
    const Log *log;
    double gap;
    Incumbent start;
    LinearMethod *subsolver;
    Planted planted;
    Keeper keeper;
    Scales scales; /* that the model has been given */
    Skipped skipped;
    size_t node_limit, iteration_limit; /* of a search and of a nonlinear solver; 0 for none */
    NlpManner manner;
    bool skips_presolve, skips_cuts; /* of a MIP solver */
    bool is_exact;                   /* no MIP solver's word counts, as outside the safe range */
    bool is_careful;                 /* speed counts for nothing beside accuracy */

    const Backend *named; /* by the user, or NULL */
    const char *program;  /* the name that the user gave */
    UserOptions given;
    Diagnostics *diagnostics; /* needed if a solver is named */
};

struct Backend {
    const char *name;  /* for --solver; NULL if it has none */
    const char *title; /* for people */
    unsigned accepts;  /* of Feature */
    unsigned proves;   /* its verdicts count only on a problem that has no other features */
    /* Whether to run it in a process of its own, for which it then loads its library. NULL for never. */
    bool (*prepare_isolation)(const Problem *problem);
    Evidence (*solve)(const Problem *problem, const BackendOptions *options);
    const SimplexFunctions *(*simplex)(void); /* for lp.h; or NULL */
};

extern const Backend BACKEND_CLP, BACKEND_CBC, BACKEND_IPOPT, BACKEND_PROGRAM;
/* Ends with NULL. */
extern const Backend *const BACKENDS[];

/* The values of --solver that name no program, in words and as a list that ends with NULL. */
#define BUILT_IN_SOLVERS "auto, cbc, ipopt"
extern const char *const BUILT_IN_SOLVER_NAMES[];

/* For a value of --solver. NULL, for "auto" or NULL, leaves the choice open. */
const Backend *backend_named(const char *name);

#define LARGE_M_PROVES_NOTHING "a coefficient is too large for the solver's tolerances"
#define SOS1_PROVES_NOTHING "the solver's search over SOS1 sets is not a proof"

/* Takes a problem that the back end accepts. */
Evidence backend_solve(const Backend *backend, const Problem *problem, const BackendOptions *options);
/* A linear program that is a step in other work. Its integers are taken as continuous. */
Evidence backend_solve_lp(const Problem *problem, const Watch *watch);

#endif
