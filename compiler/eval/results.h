/* Variables, constraints and objectives as numbers: their bounds, and their parts in the last solution. */
#ifndef ECHELON_EVAL_RESULTS_H
#define ECHELON_EVAL_RESULTS_H

#include "compiler/eval/entity.h"

void results_bind(Code *code);

/* Whether the last solve is sure to have given a value to all of a member. */
bool variable_is_solved(const Entity *variable, const Atom *subscripts);
/* The value at which a member is held while a problem without its variable is solved. */
double variable_held_value(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Span place);
/* The value of a variable's member, defined or not, that is used at `place`. */
double variable_value(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Span place);

#endif
