/* The values of robust parameters against which a solution just holds. */
#ifndef ECHELON_SOLVE_WORST_CASE_H
#define ECHELON_SOLVE_WORST_CASE_H

#include "compiler/model/model.h"
#include "lang/base/text.h"

/* For each binding row and each objective, appends the members that leave their nominal values in its worst case. */
void worst_cases_append(const Model *written, const double *values, Text *out);

#endif
