/* Puts an expression in the place of a function, wherever that stands in the graph. */
#ifndef ECHELON_COMMON_SUBSTITUTION_H
#define ECHELON_COMMON_SUBSTITUTION_H

#include "compiler/passes/common/replacement.h"

/* Returns the column that takes the function's place. The function is as it was, and `arguments` are up to date. */
typedef Index Substitute(void *context, Function function, const Polynomial *arguments);

/* A function that depends on a wanted one gets a new column too, so that each still comes after its arguments. */
void functions_substitute(Model *model, FunctionFilter *wanted, Substitute *substitute, void *context);

#endif
