/* Visits to all the members of a declaration. evaluator.h declares the one for `display` and for reports. */
#ifndef ECHELON_EVAL_MEMBERS_H
#define ECHELON_EVAL_MEMBERS_H

#include "compiler/eval/entity.h"

/* A random bound holds in every scenario, even one whose data leave the variable out of every row. So this gives a
 * column to each copy that such a bound leaves no value. */
void members_keep_impossible(Evaluator *evaluator, Entity *variable);

#endif
