/* Ipopt, with exact sparse first and second derivatives. */
#ifndef ECHELON_BACKENDS_IPOPT_H
#define ECHELON_BACKENDS_IPOPT_H

#include "runtime/backends/backend.h"

/* A model whose functions are all smooth, prepared to be solved many times. Integers and pairs are ignored. */
typedef struct Nlp Nlp;

/* The model must outlive the program. */
Nlp *nlp_new(const Model *model);
/* Accepts NULL. */
void nlp_free(Nlp *nlp);

/* problem_of(model), but with the limits of the nonlinear rows too. It serves for its limits and its integers. */
Problem nlp_limits(const Model *model);

/* Minimises problem_sign(model) times the objective. `limits`, by BoundKind as in a Problem, take the place of the
 * model's bounds; they and `start` may be longer than the model needs. A NULL start means the model's own.
 *
 * The status is STATUS_LOCAL, with a value for every column and with duals; STATUS_INFEASIBLE or STATUS_UNBOUNDED,
 * which are proofs for no model that is not convex; or STATUS_UNKNOWN, perhaps with the last point reached. */
Solution nlp_solve(Nlp *nlp, const Numbers *limits, const double *start, int most_iterations,
                   const BackendOptions *settings);

#endif
