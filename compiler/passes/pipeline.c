#include "compiler/passes/pipeline.h"

#include "compiler/model/invariants.h"
#include "compiler/model/players.h"

#include <assert.h>

#define EACH_PASS(X)                                                                                                   \
    X(PASS_UNCERTAINTY_RULES)    /* refuses a fuzzy or robust parameter that does not enter linearly */                \
    X(PASS_UNUSED_FUNCTIONS)     /* drops the functions of objectives that are not optimised */                        \
    X(PASS_BIVARIATE)            /* variable exponents and angles to functions of one argument */                      \
    X(PASS_MULTIPLY_OUT)         /* products of sums to monomials, where later passes need those */                    \
    X(PASS_ROW_SCALING)          /* brings very small and very large rows to an ordinary size */                       \
    X(PASS_FUZZY)                /* fuzzy parameters to numbers */                                                     \
    X(PASS_ROBUST)               /* robust parameters to their worst case */                                           \
    X(PASS_RISK_MEASURES)        /* mad, variance, cvar and prob to rows, maxima and indicators */                     \
    X(PASS_ABS_MIN_MAX)          /* abs, max and min to rows and pairs */                                              \
    X(PASS_FUNCTION_DOMAINS)     /* refuses a function that has no value at any solution */                            \
    X(PASS_RELAX_FOLLOWERS)      /* followers that are not convex, or move in turn, to a relaxation */                 \
    X(PASS_FOLLOWER_RULES)       /* refuses a follower that its KKT conditions would not describe */                   \
    X(PASS_KKT)                  /* followers to rows and pairs */                                                     \
    X(PASS_STRONG_DUALITY)       /* price times quantity to linear terms */                                            \
    X(PASS_INDICATORS)           /* indicators to pairs */                                                             \
    X(PASS_OPPOSITE_MULTIPLIERS) /* keeps multipliers from growing against each other */                               \
    X(PASS_FIX_PAIRS)            /* decides the pairs that can go only one way */                                      \
    X(PASS_MULTIPLIER_BOUNDS)    /* bounds the multipliers that could grow without end */                              \
    X(PASS_DUALITY_CUT)          /* tightens what is left when the pairs are relaxed */                                \
    X(PASS_ACTIVE_SETS)          /* the pairs of small blocks to a choice among their active sets */                   \
    X(PASS_SECANT_CUT)           /* bounds the cost of each small block that still has pairs */                        \
    X(PASS_PRODUCTS)             /* products with integers to rows */                                                  \
    X(PASS_INTEGER_FORMS)        /* a column to branch on for a sum of integers that cannot meet its side */           \
    X(PASS_LINEAR_ONLY)          /* refuses what is still nonlinear, if the result must be linear */                   \
    X(PASS_ONE_LEVEL)            /* gives everything to the leader */                                                  \
    X(PASS_BIG_M)                /* pairs to binaries */                                                               \
    X(PASS_SOS1)                 /* pairs to sets of two columns */                                                    \
    X(PASS_PAIR_PRODUCTS)        /* those sets to products */

#define DECLARE(pass) extern const Pass pass;
#define ADDRESS(pass) &pass,
EACH_PASS(DECLARE)
const Pass *const PASSES[] = {EACH_PASS(ADDRESS) NULL};

const Pass *pass_named(const char *name) {
    const Pass *const *pass = PASSES;
    while (*pass && strcmp((*pass)->name, name) != 0)
        pass++;
    return *pass;
}

static bool is_due(const Reformulation *reformulation, const Pass *pass) {
    return !game_is_open(&reformulation->game) &&
           !(pass->is_optional && is_skipped(reformulation->target.skipped, pass->name)) &&
           pass->applies(reformulation);
}

bool reformulation_is_needed(const Reformulation *reformulation) {
    for (const Pass *const *pass = PASSES; *pass; pass++)
        if (is_due(reformulation, *pass))
            return true;
    return false;
}

/* A bounder that is interrupted proves nothing, so what the pass then wrote or said is not to be believed. */
static bool run_pass(Reformulation *reformulation, const Pass *pass) {
    DiagnosticsMark before = diagnostics_mark(reformulation->diagnostics);
    bool accepted = pass->run(reformulation);
    if (!reformulation->watch || !watch_interrupted(reformulation->watch))
        return accepted;
    diagnostics_rewind(reformulation->diagnostics, before);
    return false;
}

bool reformulate(Reformulation *reformulation) {
    assert(model_is_sound(reformulation->model, "generation"));
    for (const Pass *const *pass = PASSES; *pass; pass++) {
        if (*pass == &PASS_RELAX_FOLLOWERS && reformulation->target.accepts & FEATURE_FOLLOWERS)
            break;
        if (!is_due(reformulation, *pass))
            continue;
        if (!run_pass(reformulation, *pass))
            return false;
        assert(model_is_sound(reformulation->model, (*pass)->name));
        VECTOR_PUSH(reformulation->history, *pass);
        if (reformulation->observer.see)
            reformulation->observer.see(reformulation->observer.context, *pass, reformulation);
    }
    return true;
}

/* A follower's row has the dual of its own objective. Adding 0 turns -0 into 0. */
static void restore_senses(const Model *written, Solution *solution) {
    for (size_t i = 0; solution->duals && i < written->rows.count; i++) {
        const Row *row = &written->rows.items[i];
        double sign =
            row->owner == LEADER ? leader_sign(written) : objective_sign(follower_objective(written, row->owner));
        solution->duals[i] = sign * solution->duals[i] / events_probability(written->events, row->origin.event) + 0.0;
    }
    for (size_t i = 0; solution->reduced_costs && i < written->columns.count; i++)
        solution->reduced_costs[i] = leader_sign(written) * solution->reduced_costs[i] + 0.0;
}

void postsolve(const Reformulation *reformulation, const Model *written, Solution *solution) {
    assert(solution->values);
    if (written->pairs.count > 0 || reformulation->model->pairs.count > 0)
        solution_drop_duals(solution);
    for (size_t i = reformulation->history.count; i-- > 0;)
        if (reformulation->history.items[i]->restore)
            reformulation->history.items[i]->restore(reformulation, written, solution);
    restore_senses(written, solution);
}

void reformulation_free(Reformulation *reformulation) {
    VECTOR_FREE(reformulation->history);
    free(reformulation->row_exponents);
    VECTOR_FREE(reformulation->fuzzy_splits);
    VECTOR_FREE(reformulation->robust_splits);
    VECTOR_FREE(reformulation->multipliers);
    VECTOR_FREE(reformulation->equations);
    VECTOR_FREE(reformulation->sizes);
    game_free(&reformulation->game);
    model_free(reformulation->before_kkt);
    reformulation->before_kkt = NULL;
}
