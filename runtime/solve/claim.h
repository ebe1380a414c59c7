/* The one place where evidence becomes a status, and where a status is weakened. */
#ifndef ECHELON_SOLVE_CLAIM_H
#define ECHELON_SOLVE_CLAIM_H

#include "compiler/passes/common/pass.h"
#include "runtime/backends/evidence.h"

typedef struct {
    Status status;
    const char *reason; /* why there is no proof; or NULL */
    double bound;       /* on the minimised objective; NAN if none is proven */
} Claim;

/* What the evidence on a reformulated model, with its caveat, says of the model as written. Its point, if any, has been
 * verified there, and its objective is the written one's, minimised. */
Claim claim_of(const Evidence *evidence, const Model *written, Caveat caveat, double gap, const Watch *watch);

/* Makes a result claim no more than an earlier one on which it rests. */
void claim_rest_on(Status *status, const char **reason, Status premise, const char *premises_reason);

#endif
