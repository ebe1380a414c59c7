/* The `priority` attribute of variables. */
#ifndef ECHELON_EVAL_PRIORITIES_H
#define ECHELON_EVAL_PRIORITIES_H

#include "compiler/eval/state.h"

/* For when the model is otherwise complete, so that a priority cannot change the order of its random draws. */
void priorities_add(Evaluator *evaluator);

#endif
