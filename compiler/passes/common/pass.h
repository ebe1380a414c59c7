/* What a reformulation is made of. Each pass changes the model in place; pipeline.c lists them. */
#ifndef ECHELON_COMMON_PASS_H
#define ECHELON_COMMON_PASS_H

#include "compiler/model/bounds.h"
#include "compiler/model/responders.h"
#include "compiler/model/solution.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

/* How pairs are written. With AUTO they become big-M rows if every M is proven and moderate, or if the target takes no
 * pairs. Otherwise they stay pairs, as they always do with BRANCH. */
typedef enum {
    COMPLEMENTARITY_AUTO,
    COMPLEMENTARITY_BIG_M,
    COMPLEMENTARITY_SOS1,
    COMPLEMENTARITY_PRODUCT,
    COMPLEMENTARITY_BRANCH
} Complementarity;

/* Which rows are scaled. Each choice includes those before it. */
typedef enum { SCALE_FOLLOWERS, SCALE_SMALL_ROWS, SCALE_LARGE_ROWS } Scaling;

/* The values of --skip. */
typedef struct {
    const char *const *names;
    size_t count;
} Skipped;

bool is_skipped(Skipped skipped, const char *name);

/* What the model is reformulated for: a solver, or a file. */
typedef struct {
    unsigned accepts; /* of Feature */
    Complementarity complementarity;
    double big_m; /* to assume where none is proven; 0 for the default */
    Scaling scaling;
    Skipped skipped;
    bool answers; /* a solution will come back, so the passes must keep what the way back needs */
} Target;

#define BOUNDER_UNKNOWN 1e30

/* Bounds from linear programs, which the compiler cannot solve for itself. */
typedef struct {
    /* Takes the linear rows and the bounds that the model has now. */
    void (*load)(void *context, const Model *model);
    /* The most that a linear polynomial can be there while the inequalities `tight` hold with equality: -INFINITY if
     * they cannot, INFINITY if there is no bound, and BOUNDER_UNKNOWN if neither is proven within the budget. */
    double (*maximum)(void *context, const Model *model, Polynomial polynomial, const Bound *tight, size_t tight_count);
    /* By column: where the last maximum, if it was a number, is reached. */
    const double *(*maximiser)(void *context);
    void *context;
} LpBounder;

/* The column that holds the Lagrange multiplier of a follower's inequality. An equality has one, of either sign, under
 * its lower bound. */
typedef struct {
    Bound bound;
    Index column;
    Index owner;
} KktMultiplier;

/* A row of the KKT conditions: the stationarity of a decision, or the definition of a `.dual`. */
typedef struct {
    Index column, row;
} Equation;

/* A row that keeps its lower bound, and the new row that has its upper one. */
typedef struct {
    Index row, upper_half;
} Split;

typedef VECTOR(Split) Splits;

typedef enum { PROOF_NONE, PROOF_INTERVALS, PROOF_PROGRAM } Proof;

/* The slacks of a pair, the most that each can be, and how that is known. */
typedef struct {
    Polynomial slacks[2];
    double most[2];
    Proof proofs[2];
} PairSizes;

typedef VECTOR(PairSizes) SizeList;

/* Why a proof for the reformulated model may be none for the model as written. A zeroed one says that it is. */
typedef struct {
    enum { CAVEAT_NONE, CAVEAT_MAY_LOSE_SOLUTIONS, CAVEAT_ONLY_LOCAL } kind;
    const char *reason;
} Caveat;

typedef struct Pass Pass;
typedef struct Reformulation Reformulation;

/* Is told of each pass that has run. */
typedef struct {
    void (*see)(void *context, const Pass *pass, const Reformulation *reformulation); /* or NULL */
    void *context;
} Observer;

struct Reformulation {
    Model *model;
    Target target;
    Diagnostics *diagnostics;
    const LpBounder *bounder; /* or NULL */
    const Watch *watch;       /* or NULL */
    Text *remarks;            /* lines for the comments of a file; or NULL */
    Observer observer;

    /* What the passes leave for those after them, and for the way back. */
    VECTOR(const Pass *) history; /* the passes that have run */
    int *row_exponents;           /* by row as written: it has been multiplied by this power of two */
    int objective_exponent;       /* likewise */
    Splits fuzzy_splits, robust_splits;
    Game game;         /* if some followers are beyond their KKT conditions. While it is open, no further pass runs */
    Model *before_kkt; /* the model just before KKT, if it has followers and the target answers; or NULL */
    VECTOR(KktMultiplier) multipliers; /* each follower's lie together */
    VECTOR(Equation) equations;
    bool expanded_products;
    SizeList sizes; /* of the pairs that were measured for an M, in their order */
    Caveat caveat;
};

enum { RULE_LINES = 3 };

/* What a step does, in words and in mathematics, for `echelon explain`. */
typedef struct {
    const char *title, *words;
    const char *lines[RULE_LINES]; /* symbols with spaces between them, as in `sum_k p_k y_k^2 <= u` */
} Rule;

struct Pass {
    const char *name;
    const Rule *rule; /* NULL if it has nothing to show */
    bool is_optional; /* it only makes the model easier, so --skip may name it */
    bool (*applies)(const Reformulation *reformulation);
    /* Returns false after reporting why the model is refused. */
    bool (*run)(Reformulation *reformulation);
    /* Turns a solution of the model that the pass left into one of the model that it found. A pass never renumbers, so
     * this is NULL unless it changes what a value or a dual means. Duals are those of minimising, until the end. */
    void (*restore)(const Reformulation *reformulation, const Model *written, Solution *solution);
};

/* Conditions and a way back that several passes share. */
bool reformulation_has_followers(const Reformulation *reformulation);
bool reformulation_has_kkt_pairs(const Reformulation *reformulation);
bool reformulation_may_write_big_m(const Reformulation *reformulation);
/* With an either-or choice fixed by the solver, the duals of what is left say nothing about the model. */
void restore_without_duals(const Reformulation *reformulation, const Model *written, Solution *solution);

/* Whether it takes neither products nor pairs, as an MPS or LP file does. */
static inline bool target_takes_only_rows(const Target *target) {
    return !(target->accepts & (FEATURE_NONLINEAR | FEATURE_PAIRS));
}

/* Adds a continuous column of the leader's. */
Index add_auxiliary(Model *model, Origin origin, double lower, double upper);
Index add_switch(Model *model, Origin origin);
/* Adds a continuous column with no upper bound, which the player chooses. */
Index add_owned(Model *model, Origin origin, double lower, Index owner);
/* Adds a function of as many arguments as it counts, and returns its column. */
Index add_function(Model *model, Function function, const Polynomial *arguments, Origin origin, Index owner);
/* Gives the row an equal value in place of its form. */
void row_rewrite(Row *row, Polynomial value);
/* Whether a row or the leader's objective has a product. */
bool model_has_products(const Model *model);
/* The origin `label(from)`. */
Origin derive_from(Model *model, const char *label, Origin from);

#endif
