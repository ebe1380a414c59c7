/* A linear program that is solved again and again, each time from the last basis. */
#ifndef ECHELON_BACKENDS_CLP_H
#define ECHELON_BACKENDS_CLP_H

#include "runtime/backends/backend.h"

typedef struct Lp Lp;

/* The problem must outlive the program. Its bounds and costs may change, but not its terms. */
Lp *lp_new(const Problem *problem, const Watch *watch);
/* Accepts NULL. */
void lp_free(Lp *lp);

/* Solves the problem as it now is: optimal, infeasible, unbounded (and so feasible), or unknown. */
Status lp_solve(Lp *lp);
/* The same, but a verdict without a certificate is reached again from scratch, since a warm start can lead Clp astray.
 */
Status lp_solve_surely(Lp *lp);
/* Quicker than lp_solve if only the costs have changed. */
Status lp_solve_for_new_costs(Lp *lp);
/* Takes the problem's terms again, and keeps the basis. The numbers of rows and columns must be the same. */
void lp_reload(Lp *lp);
/* The same as lp_solve, to a far smaller tolerance. Only an optimum, and only through lp_bound, is to be believed. */
Status lp_solve_finely(Lp *lp);

double lp_objective(const Lp *lp);
/* After an optimal solve: a bound on the objective that holds however Clp has rounded. It may be -INFINITY. */
double lp_bound(const Lp *lp);
/* By column, until the next solve. */
const double *lp_values(const Lp *lp);
const double *lp_reduced_costs(const Lp *lp);
/* By row. */
const double *lp_duals(const Lp *lp);
/* After an unbounded solve: a point far along the ray, by column. */
void lp_distant_point(const Lp *lp, double *values);
/* A measure of all the solves so far that does not depend on the machine: about 1e8 for each second. */
double lp_work(const Lp *lp);

/* The caller frees the copy. */
unsigned char *lp_save_basis(const Lp *lp);
void lp_restore_basis(Lp *lp, const unsigned char *basis);

#endif
