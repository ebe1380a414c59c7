/* The story of a reformulation: each step that changed the model, and then the model that the solvers get. */
#ifndef ECHELON_EXPLAIN_EXPLANATION_H
#define ECHELON_EXPLAIN_EXPLANATION_H

#include "compiler/typeset/notation.h"
#include "runtime/solve/solve.h"

/* Reformulates the model in place, as a solve would. Unless `all` is set, a few members stand for each family.
 * Returns false after reporting why the model is refused; the steps up to there have been written. */
bool explanation_write(Notation *notation, Model *model, bool all, const SolveOptions *options,
                       Diagnostics *diagnostics);

#endif
