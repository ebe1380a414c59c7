/* Narrows the factors' bounds with linear programs. Both keep every point whose objective is at most the cutoff. */
#ifndef ECHELON_NONLINEAR_OBBT_H
#define ECHELON_NONLINEAR_OBBT_H

#include "runtime/nonlinear/relaxation.h"

/* Minimises and maximises each factor over the relaxation, or each that lacks a bound, until the program has done
 * `most_work` in all. Returns whether any interval shrank by a fair part. The program is left unsolved. */
bool obbt_tighten(Relaxation *relaxation, Lp *lp, double cutoff, bool only_unbounded, double most_work);
/* After an optimal solve: a column cannot leave its bound by more than the gap divided by its reduced cost. */
void tighten_by_reduced_costs(Relaxation *relaxation, const Lp *lp, double cutoff);

#endif
