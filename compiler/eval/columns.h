/* References in the model: to variables, which become columns when first used; to defined variables, which stand for
 * their expressions; and to a follower's `.dual`. */
#ifndef ECHELON_EVAL_COLUMNS_H
#define ECHELON_EVAL_COLUMNS_H

#include "compiler/eval/generation.h"

void columns_bind(Code *code);

typedef struct {
    double lower, upper;
} Limits;

/* The bounds of one copy of a variable's member as declared, with infinities for none. A bound that is random must
 * hold in every scenario that shares the copy. */
Limits variable_limits(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Index event);
/* Takes a huge bound for none, and fails if that leaves no room. The bounds are those of the declaration's member. */
Limits limits_tidy(Evaluator *evaluator, Limits limits, const Declaration *declaration, const Atom *subscripts);
/* Rounds the bounds of an integer inward. */
Limits limits_of_integer(Limits limits);

/* Gives a copy that no row uses a column, if its bounds leave it no value. */
void columns_keep_if_impossible(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Index event);

/* Ties each `.dual` that has been used to its row, once all rows are there. */
void columns_link_multipliers(Evaluator *evaluator, Entity *constraint);

#endif
