/* Proves how large a polynomial can be in a model: by intervals where that is enough, and else by the bounder. */
#ifndef ECHELON_COMMON_BOUND_PROVER_H
#define ECHELON_COMMON_BOUND_PROVER_H

#include "compiler/passes/common/pass.h"

typedef struct {
    Model *model;
    const LpBounder *bounder;
    Interval *columns;
} Prover;

/* Proofs rest on the rows and bounds that the model has now, and may mention only its present columns. */
Prover prover_new(const Reformulation *reformulation);
/* A bound, at least 0, on the polynomial wherever the inequalities `tight` hold with equality; or INFINITY. */
double prover_maximum(const Prover *prover, Polynomial polynomial, const Bound *tight, size_t tight_count);
/* How prover_maximum came by that bound. */
Proof prover_proof(const Prover *prover, Polynomial polynomial, double maximum);
/* An interval that holds a linear polynomial, as narrow as the bounder can make it. */
Interval prover_range(const Prover *prover, Polynomial polynomial);
void prover_free(Prover *prover);

#endif
