/* The distributions that `probability` parameters give to scenario sets. */
#ifndef ECHELON_EVAL_DISTRIBUTIONS_H
#define ECHELON_EVAL_DISTRIBUTIONS_H

#include "compiler/eval/entity.h"
#include "compiler/eval/scenarios.h"

/* Reads and checks all the distributions in one parameter. */
void distributions_read(Evaluator *evaluator, Entity *parameter);
/* Reads those of a scenario set, and of the sets that they are conditional on, before their turn: a measure that a
 * later set or distribution is computed from needs them. */
void distributions_read_early(Evaluator *evaluator, const Entity *set);

/* The probability of a source's outcome, given its parents' outcomes in `positions`, which is by source. */
double distributions_probability(const Scenarios *scenarios, Index source, Index position, const Index *positions);

#endif
