/* What each step of a reformulation does, in words and in mathematics. */
#ifndef ECHELON_EXPLAIN_RULES_H
#define ECHELON_EXPLAIN_RULES_H

#include "compiler/passes/common/pass.h"
#include "compiler/typeset/notation.h"

enum { RULE_LINES = 3 };

typedef struct {
    const Pass *pass; /* NULL for a step that comes before the passes */
    const char *title, *words;
    const char *lines[RULE_LINES]; /* symbols with spaces between them, as in `sum_k p_k y_k^2 <= u` */
} Rule;

extern const Rule RULE_SCENARIOS, RULE_PENALTIES, RULE_OBJECTIVES;

const Rule *rule_of(const Pass *pass);
/* Writes the words and the mathematics. */
void rule_write(const Rule *rule, Notation *notation);

#endif
