/* Runs plans. */
#ifndef ECHELON_EVAL_LOOP_H
#define ECHELON_EVAL_LOOP_H

#include "compiler/eval/plan.h"

/* Returns whether to go on. */
typedef bool (*LoopBody)(Evaluator *evaluator, void *context);

/* Calls the body for each tuple, with the indices in their slots. Returns whether it reached the end. */
bool loop_run(Evaluator *evaluator, Plan *plan, LoopBody body, void *context);
/* The same, but a failure gets a note with the values of the indices. */
bool loop_run_noting(Evaluator *evaluator, Plan *plan, LoopBody body, void *context);

/* The tuple that is being visited. */
static inline const Atom *loop_tuple(const Evaluator *evaluator, const Plan *plan) {
    return evaluator->slots + plan->domain->first_slot;
}

/* Whether the tuple is one of the plan's, found without a loop. Overwrites the plan's slots. If it is not, and
 * `culprit` is not NULL, that is set to the level at fault, or to the count of levels for a condition. */
bool loop_contains(Evaluator *evaluator, const Plan *plan, const Atom *tuple, Index *culprit);
/* All the tuples. The caller releases the set. */
Set *loop_collect(Evaluator *evaluator, Plan *plan);
/* Fails, naming the limit, if a set is too large to visit. */
bool loop_can_visit(Evaluator *evaluator, const Set *set, Span span);
/* Likewise, if that many members or more are too many to write out. */
bool loop_can_list(Evaluator *evaluator, double count, Span span);

#endif
