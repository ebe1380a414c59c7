/* What the work that visits every scenario shares. */
#ifndef ECHELON_STUDIES_SCENARIO_LIST_H
#define ECHELON_STUDIES_SCENARIO_LIST_H

#include "compiler/export/smps_core.h"
#include "runtime/session/session.h"

enum { ONE_BY_ONE_LIMIT = 100000 };

/* Like session_generate, but refuses a model without scenarios, or with more than ONE_BY_ONE_LIMIT, before it is built.
 * `purpose` names the work in those messages. */
Model *scenarios_generate(Session *session, const char *purpose);
/* After that: the scenarios that can come true. */
ScenarioTree scenarios_tree(Session *session);
void scenario_tree_free(ScenarioTree *tree);

#endif
