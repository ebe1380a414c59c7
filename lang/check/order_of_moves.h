/* What `after` and `pessimistic` say of the followers. */
#ifndef ECHELON_CHECK_ORDER_OF_MOVES_H
#define ECHELON_CHECK_ORDER_OF_MOVES_H

#include "lang/check/checker.h"

/* Gives each follower those that move before it. An unknown name and a circle are errors. */
void check_order_of_moves(Checker *checker, Statements statements);

#endif
