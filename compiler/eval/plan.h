/* Plans an indexing expression like a join: nested loops, one for each entry, in the order written. A component whose
 * value is known, from the entry's own pattern or from a condition `j = ...`, selects a slice of the set. Any other
 * condition is tested as soon as its indices are bound. */
#ifndef ECHELON_EVAL_PLAN_H
#define ECHELON_EVAL_PLAN_H

#include "compiler/eval/code.h"

/* The most combinations that a loop over a product of sets may try. */
#define COMBINATION_LIMIT 1e10

/* The components of a set whose values are known before the loop over it. */
typedef struct {
    uint32_t mask;
    Code *values[MAX_DIMENSION]; /* by component */
} Selection;

typedef struct {
    Code *set;
    Index dimension;
    Index slots[MAX_DIMENSION]; /* by component: where it goes, or NO_INDEX */
    Selection written;          /* by the pattern */
    Selection planned;          /* by the pattern and the conditions */
    LIST(Code *) tests;
} Level;

struct Plan {
    const Domain *domain;
    Level *levels;
    Index level_count;
    Index dimension;
    LIST(Code *) conditions; /* all of them, as written */
    SlotSet uses;            /* of the enclosing indices */
    bool varies, is_random;
    bool is_rectangular; /* no level depends on another, or selects */

    /* A condition that is tested early may fail where MathProg would never have reached it. The plan then tests every
     * condition last and in order, as MathProg does, and so fails only where MathProg would. */
    bool is_cautious;

    /* For forecast.h. The counts are 0 where they are not certain. */
    const Code *operand;  /* of a sum or its like; otherwise NULL */
    const Plan *outer;    /* one that runs this in each of its turns, or NULL */
    double tuples, turns; /* of the loop under way; and of all such loops that the outer ones will run */
};

/* A domain that is NULL has one tuple, the empty one. */
Plan *plan_compile(Evaluator *evaluator, Entity *user, const Domain *domain);

/* If the plan's conditions give the same tuples for many values of the enclosing indices: one that visits a remembered
 * list of those tuples. Otherwise the plan itself. */
Plan *plan_remembered(Evaluator *evaluator, Plan *plan);

/* The plan of a domain that is no declaration's, compiled when it is first asked for. */
Plan *evaluator_plan(Evaluator *evaluator, const Domain *domain);

static inline SlotSet slots_below(Index slot) {
    return slot < 64 ? ((SlotSet)1 << slot) - 1 : ~(SlotSet)0;
}

/* Whether the tuples are just the product of the levels' sets. */
static inline bool plan_is_product(const Plan *plan) {
    return plan->is_rectangular && plan->conditions.count == 0;
}

#endif
