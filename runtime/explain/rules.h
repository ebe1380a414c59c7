/* What each step of a reformulation does, in words and in mathematics. */
#ifndef ECHELON_EXPLAIN_RULES_H
#define ECHELON_EXPLAIN_RULES_H

#include "compiler/passes/common/pass.h"
#include "compiler/typeset/notation.h"

/* The steps that come before the passes, each of which has its own. */
extern const Rule RULE_SCENARIOS, RULE_PENALTIES, RULE_OBJECTIVES;
/* The methods that go on from the relaxation of a game. */
extern const Rule RULE_VALUE_CUTS, RULE_BRANCH_AND_CUT, RULE_DESCENT_CUTS, RULE_PESSIMISM;

/* Writes the words and the mathematics. */
void rule_write(const Rule *rule, Notation *notation);

#endif
