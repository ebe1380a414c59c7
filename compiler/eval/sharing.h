/* Equal smooth functions share one column, so that whatever is known of one is known of all. */
#ifndef ECHELON_EVAL_SHARING_H
#define ECHELON_EVAL_SHARING_H

#include "compiler/eval/generation.h"

/* The present owner's function of that kind and parameter, and of that argument in the generation's `factors`. If it
 * returns NULL, the model's next function must be that one. */
const Function *sharing_find(Generation *generation, Function prototype, Polynomial argument);

#endif
