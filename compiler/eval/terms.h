/* Adds an expression's terms to the accumulator. A constant factor is carried down as a scale, so a linear expression
 * never has a value of its own: its terms go straight into the row. */
#ifndef ECHELON_EVAL_TERMS_H
#define ECHELON_EVAL_TERMS_H

#include "compiler/eval/code.h"
#include "compiler/model/accumulator.h"

void terms_bind(Code *code);
/* Of a constant, such as M - 0.1, that has just come to `value`. */
Rounding constant_rounding(Evaluator *evaluator, const Code *code, double value);

#endif
