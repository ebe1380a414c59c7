/* An expression in variables that is generated once, and then added wherever it is used. */
#ifndef ECHELON_EVAL_DEFINITIONS_H
#define ECHELON_EVAL_DEFINITIONS_H

#include "compiler/eval/generation.h"

typedef void Adder(Evaluator *evaluator, const Code *code, double scale);

/* What the adder generates, kept apart from the sum in hand. */
Definition definition_of(Evaluator *evaluator, Adder *add, const Code *code);
/* Whether it has been generated, and for the player in hand if that matters. */
bool definition_serves(const Generation *generation, Definition definition);
void definition_add(Generation *generation, Definition definition, double scale);

#endif
