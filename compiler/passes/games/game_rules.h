/* The games for which there is no exact method. */
#ifndef ECHELON_GAMES_GAME_RULES_H
#define ECHELON_GAMES_GAME_RULES_H

#include "compiler/passes/common/pass.h"

/* Returns false after reporting why the game is refused. `is_kept` says by owner whose KKT conditions will be written.
 */
bool game_obeys_rules(const Reformulation *reformulation, const bool *is_kept);

#endif
