/* Refuses a loop that is sure to pass a limit when it begins, and not when the time or the memory has been spent. Only
 * a loop over a product of sets is known in advance; one with a condition is stopped when it gets there. */
#ifndef ECHELON_EVAL_SIZE_GUARD_H
#define ECHELON_EVAL_SIZE_GUARD_H

#include "compiler/eval/plan.h"

/* Notes that each turn of the plan computes the code, and so runs the sums in it. */
void size_guard_link(const Plan *plan, const Code *code);
/* The same for the operand of a sum or its like. */
void size_guard_link_operand(Plan *plan, const Code *operand);

void size_guard_check(Evaluator *evaluator, const Plan *plan);

/* Called when a loop has found out how many tuples it has. */
static inline void size_guard_begin(Evaluator *evaluator, Plan *plan, double tuples) {
    plan->tuples = tuples;
    plan->turns = plan->outer && plan->outer->turns > 0 ? plan->outer->turns * tuples : tuples;
    if (plan->turns > LISTED_LIMIT)
        size_guard_check(evaluator, plan);
}

/* Fails, naming the limit, if that many combinations are too many to try. */
void size_guard_check_combinations(Evaluator *evaluator, const Plan *plan, double count);

#endif
