/* A parameter that would be the distribution of a scenario set, if it had the word `probability`. Without it the
 * outcomes are equally likely, and the answer is wrong with no sign of it. */
#ifndef ECHELON_EVAL_FORGOTTEN_PROBABILITY_H
#define ECHELON_EVAL_FORGOTTEN_PROBABILITY_H

#include "compiler/eval/state.h"

/* Warns of each that sums to 1 and that the model does not use, among the first `count` declarations. The scenarios
 * must have been prepared. */
void forgotten_probability_warn(Evaluator *evaluator, Index count);

#endif
