/* Gives some arguments of functions a variable of their own, with the row `argument - variable = 0`. */
#ifndef ECHELON_BACKENDS_NLP_ARGUMENTS_H
#define ECHELON_BACKENDS_NLP_ARGUMENTS_H

#include "compiler/model/model.h"

/* Returns a copy in which that is so for those that depend on so many variables that the Hessian would fill in. With
 * `for_domains` it is so too for those that must stay within a domain, which a bound can then see to. */
Model *arguments_named(const Model *model, bool for_domains);
/* Whether `for_domains` makes any difference. */
bool arguments_have_domains(const Model *model);
/* The one term of an argument that has nothing else but a constant, if that is a variable's; or NULL. */
const Term *argument_variable(const Model *model, const Function *function);

#endif
