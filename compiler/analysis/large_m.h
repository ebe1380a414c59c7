/* Makes a modeller's M no larger than it need be. The result is for a solver: files keep the rows as written. */
#ifndef ECHELON_ANALYSIS_LARGE_M_H
#define ECHELON_ANALYSIS_LARGE_M_H

#include "compiler/model/model.h"
#include "lang/base/diagnostics.h"

/* A copy that gains no solution. For each that it loses, with a minimised objective of at most `cutoff`, it keeps one
 * that is no worse. NULL if no M can be made smaller. */
Model *large_m_tightened(const Model *model, double cutoff);
/* A copy in which every M is cut down to the safe range, needed or not. It may lose solutions, but gains none. */
Model *large_m_restricted(const Model *model);
/* Notes each of the modeller's constraints in which a binary's M is outside the safe range. */
void large_m_advise(const Model *model, Diagnostics *diagnostics);

#endif
