/* The passes in their order, and the way back through them. */
#ifndef ECHELON_PASSES_PIPELINE_H
#define ECHELON_PASSES_PIPELINE_H

#include "compiler/passes/common/pass.h"

/* Ends with NULL. */
extern const Pass *const PASSES[];

/* NULL if there is none of that name. */
const Pass *pass_named(const char *name);

/* Whether any pass applies. If none does, the model need not be copied. */
bool reformulation_is_needed(const Reformulation *reformulation);
/* Runs every pass that applies, in order. Returns false after Ctrl-C, or after reporting why the model is refused. */
bool reformulate(Reformulation *reformulation);
/* Turns a solution of the reformulated model, with the duals of minimising, into one of the model as written. */
void postsolve(const Reformulation *reformulation, const Model *written, Solution *solution);
/* Frees what the passes left, but not the model. */
void reformulation_free(Reformulation *reformulation);

#endif
