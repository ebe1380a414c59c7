/* Carries one answer over to the leader's other choices. */
#ifndef ECHELON_GAMES_DECISION_RULE_H
#define ECHELON_GAMES_DECISION_RULE_H

#include "compiler/model/responders.h"
#include "runtime/games/master.h"

/* From here on the cut restates the responder's decisions by a rule that gives `answer`, by decision, at its point. It
 * is escaped where the rule breaks the responder's problem. */
void rule_follow(Cut *cut, const Responder *responder, const double *answer);

#endif
