/* The reformulations, and what they share. Each pass changes the model in place. */
#ifndef ECHELON_COMMON_PASS_H
#define ECHELON_COMMON_PASS_H

#include "compiler/model/bounds.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

/* How pairs are written. With AUTO they become big-M rows if every M is proven and moderate, and otherwise stay pairs,
 * as they always do with BRANCH. */
typedef enum {
    COMPLEMENTARITY_AUTO,
    COMPLEMENTARITY_BIG_M,
    COMPLEMENTARITY_SOS1,
    COMPLEMENTARITY_PRODUCT,
    COMPLEMENTARITY_BRANCH
} Complementarity;

#define BOUNDER_UNKNOWN 1e30

/* Bounds from linear programs, which the compiler cannot solve for itself. */
typedef struct {
    /* Takes the linear rows and the bounds that the model has now. */
    void (*load)(void *context, const Model *model);
    /* The most that a linear polynomial can be there while the inequalities `tight` hold with equality: -INFINITY if
     * they cannot, INFINITY if there is no bound, and BOUNDER_UNKNOWN if the bounder cannot tell within its budget. */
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

typedef enum { PROOF_NONE, PROOF_INTERVALS, PROOF_PROGRAM } Proof;

/* The slacks of a pair, the most that each can be, and how that is known. */
typedef struct {
    Polynomial slacks[2];
    double most[2];
    Proof proofs[2];
} PairSizes;

typedef VECTOR(PairSizes) SizeList;

typedef struct Pass Pass;
typedef struct Reformulation Reformulation;

/* Is told of each pass that has run. */
typedef struct {
    void (*see)(void *context, const Pass *pass, const Reformulation *reformulation); /* or NULL */
    void *context;
} Observer;

struct Reformulation {
    Model *model;
    Diagnostics *diagnostics;
    Complementarity complementarity;
    double big_m;             /* to assume where none is proven; 0 for the default */
    const LpBounder *bounder; /* or NULL */
    const Watch *watch;       /* or NULL */
    Text *remarks;            /* lines for the comments of a file; or NULL */
    Observer observer;
    bool may_be_nonlinear;
    bool needs_linear; /* for a file that cannot hold a product */

    /* What the passes leave for those after them and for the solver. */
    VECTOR(KktMultiplier) multipliers; /* each follower's lie together */
    VECTOR(Equation) equations;
    VECTOR(Split) splits;
    VECTOR(double) dual_scales;
    SizeList sizes; /* of the pairs that were measured for an M, in their order */
    Model *game;    /* the model just before KKT, if it has followers and an earlier pass applied; otherwise NULL */
    bool wrote_big_m, assumed_big_m, wrote_large_m, wrote_pair_products, wrote_secants;
};

struct Pass {
    bool (*applies)(const Reformulation *reformulation);
    /* Returns false after reporting why the model is refused. */
    bool (*run)(Reformulation *reformulation);
};

extern const Pass PASS_UNCERTAINTY_RULES, PASS_FUZZY, PASS_ROBUST, PASS_RISK_MEASURES, PASS_ABS_MIN_MAX,
    PASS_FACTOR_ROWS, PASS_FUNCTION_DOMAINS, PASS_FOLLOWER_RULES, PASS_KKT, PASS_INDICATORS, PASS_LINEAR_ONLY,
    PASS_DUALITY_CUT, PASS_BIG_M, PASS_SOS1, PASS_ONE_LEVEL;
extern const Pass PASS_PAIR_PRODUCTS, PASS_SCALING, PASS_SECANT_CUT;
extern const Pass PASS_STRONG_DUALITY, PASS_OPPOSITE_MULTIPLIERS, PASS_FIX_PAIRS, PASS_MULTIPLIER_BOUNDS, PASS_PRODUCTS,
    PASS_ACTIVE_SETS;

/* Whether any pass applies. If none does, the model need not be copied. */
bool reformulation_is_needed(const Reformulation *reformulation);
/* Runs every pass that applies, in order. Returns false after Ctrl-C, or after reporting why the model is refused. */
bool reformulate(Reformulation *reformulation);
/* Frees what the passes left, but not the model. */
void reformulation_free(Reformulation *reformulation);

bool reformulation_has_followers(const Reformulation *reformulation);
/* What the multipliers of a follower's row are multiplied by to be those of the row as it was before scaling. */
double dual_scale(const Reformulation *reformulation, Index row);
/* Adds a continuous column of the leader's. */
Index add_auxiliary(Model *model, Origin origin, double lower, double upper);
Index add_binary(Model *model, Origin origin);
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
