/* Comparisons and logic. True is the number 1, and false is 0. */
#ifndef ECHELON_EVAL_CONDITIONS_H
#define ECHELON_EVAL_CONDITIONS_H

#include "compiler/eval/code.h"

void conditions_bind(Code *code);
/* For `(a, b, ...) in S`: a test that fails if no member of S has the tuple's `known` components, which are bits. */
Code *conditions_partial_test(Evaluator *evaluator, const Code *membership, uint32_t known);

/* `order` is negative, zero or positive as the left side is less than, equal to or greater than the right. */
bool relation_holds(Relation relation, int order);

#endif
