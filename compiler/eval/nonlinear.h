/* Products, powers and functions of variables. Each becomes a monomial or a function's column, so no later phase
 * walks a tree. */
#ifndef ECHELON_EVAL_NONLINEAR_H
#define ECHELON_EVAL_NONLINEAR_H

#include "compiler/eval/code.h"

void nonlinear_bind(Code *code);

#endif
