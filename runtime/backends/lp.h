/* A linear program that is solved again and again, each time from the last basis, with a certificate for each verdict.
 */
#ifndef ECHELON_BACKENDS_LP_H
#define ECHELON_BACKENDS_LP_H

#include "runtime/backends/backend.h"

typedef struct Lp Lp;

/* The problem must outlive the program, which reads its limits and its costs at each solve, and takes on any rows that
 * it has gained. Its integers are taken as continuous. */
Lp *lp_new(const Problem *problem, const Watch *watch);
/* The same on a given back end, which must have a simplex method. */
Lp *lp_new_on(const Backend *backend, const Problem *problem, const Watch *watch);
/* Accepts NULL. */
void lp_free(Lp *lp);
/* Takes the problem's terms again, and keeps the basis. It must have the same columns, and no fewer rows. */
void lp_reload(Lp *lp);

/* LP_INFEASIBLE and LP_UNBOUNDED are proven. LP_OPTIMAL has a feasible point, but only lp_bound says how good it is. */
LpVerdict lp_solve(Lp *lp);
/* The same, but quicker if only the costs have changed. */
LpVerdict lp_solve_for_new_costs(Lp *lp);
/* The same, to a far smaller tolerance where that can be had. */
LpVerdict lp_solve_finely(Lp *lp);
/* The same, beginning with these settings. */
LpVerdict lp_solve_with(Lp *lp, SimplexSettings first);
/* The solver's bare word, which may steer a heuristic but proves nothing. */
LpVerdict lp_estimate(Lp *lp);

/* After LP_OPTIMAL. The bound may be -INFINITY. The arrays last until the next solve. */
double lp_objective(const Lp *lp);
double lp_bound(const Lp *lp);
const double *lp_values(const Lp *lp); /* also after LP_UNBOUNDED */
const double *lp_reduced_costs(const Lp *lp);
const double *lp_duals(const Lp *lp);
/* After LP_INFEASIBLE, by row: Farkas's multipliers, which are all 0 if two limits cross. */
const double *lp_dual_ray(const Lp *lp);
/* After LP_UNBOUNDED, by column. */
const double *lp_primal_ray(const Lp *lp);
/* All that the last solve, which gave the verdict, has shown. */
Evidence lp_evidence(const Lp *lp, LpVerdict verdict);

/* Of all its solves so far, on a Watch's clock. */
double lp_work(const Lp *lp);

/* A Basis in a byte for each column, and then for each row that there was. A zeroed one is none. */
typedef VECTOR(unsigned char) SavedBasis;

SavedBasis lp_save_basis(const Lp *lp);
void lp_restore_basis(Lp *lp, const SavedBasis *basis);

#endif
