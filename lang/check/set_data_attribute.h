/* MathProg's `set B{I} data A(2, 1)`, which deals the tuples of a plain set out to an indexed one. */
#ifndef ECHELON_CHECK_SET_DATA_ATTRIBUTE_H
#define ECHELON_CHECK_SET_DATA_ATTRIBUTE_H

#include "lang/check/checker.h"

/* Makes the set a computed one. `source` is `A(2, 1)`, parsed as a call. */
void check_regrouping(Checker *checker, Declaration *set, const Expression *source);

#endif
