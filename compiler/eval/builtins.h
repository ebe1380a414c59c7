/* The built-in functions, on numbers and symbols. */
#ifndef ECHELON_EVAL_BUILTINS_H
#define ECHELON_EVAL_BUILTINS_H

#include "compiler/eval/code.h"

void builtins_bind(Code *code);

/* The function that a call of abs, exp or the like is, on variables. sqrt, tan and log10 have none of their own. */
FunctionKind builtin_function(Builtin builtin);
/* The value of a call of abs, exp, sqrt or the like at one argument. */
double builtin_apply(Evaluator *evaluator, const Code *call, double value);

#endif
