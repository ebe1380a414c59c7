/* Whether a model has no solution because some expression has no value, such as the log of a negative number. */
#ifndef ECHELON_SOLVE_DOMAIN_DIAGNOSIS_H
#define ECHELON_SOLVE_DOMAIN_DIAGNOSIS_H

#include "compiler/model/model.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

/* For a reformulated model for which no solution was found. Warns of the expression, if one is to blame. */
void domain_diagnose(const Model *model, const Watch *watch, Diagnostics *diagnostics);

#endif
