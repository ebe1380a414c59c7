/* What a step found, where its rows and columns do not show it. */
#ifndef ECHELON_EXPLAIN_REASONS_H
#define ECHELON_EXPLAIN_REASONS_H

#include "compiler/passes/common/pass.h"
#include "runtime/explain/findings.h"

/* These two read the model as it was generated. */
void reasons_of_scenarios(Findings *findings, const Model *model);
void reasons_of_penalties(Findings *findings, const Model *model);
/* `before` is the model that the pass was given. */
void reasons_of_pass(Findings *findings, const Pass *pass, const Model *before, const Reformulation *after);

#endif
