#include "runtime/backends/evidence.h"

#include <math.h>

Evidence evidence_lacking(Shortfall shortfall, const char *reason) {
    return (Evidence){.objective = INFINITY, .bound = -INFINITY, .shortfall = shortfall, .reason = reason};
}

Evidence evidence_of_infeasibility(void) {
    return (Evidence){.objective = INFINITY, .bound = INFINITY};
}

Evidence evidence_of_unboundedness(void) {
    return (Evidence){.objective = INFINITY, .bound = -INFINITY, .is_unbounded = true};
}

Evidence evidence_of_point(const double *values, size_t count, double objective) {
    return (Evidence){memory_duplicate(values, count, sizeof *values), objective, .bound = -INFINITY};
}

void evidence_free(Evidence *evidence) {
    free(evidence->values);
    free(evidence->duals);
    free(evidence->reduced_costs);
    free(evidence->row_basis);
    free(evidence->column_basis);
    *evidence = evidence_lacking(SHORTFALL_NONE, NULL);
}

bool within_gap(double objective, double bound, double gap) {
    return objective - bound <= fmax(gap, LEAST_GAP) * fmax(1, fabs(objective));
}

bool proves_optimum(const Evidence *evidence, double gap) {
    return evidence->values && within_gap(evidence->objective, evidence->bound, gap);
}

bool proves_infeasible(const Evidence *evidence) {
    return !evidence->values && evidence->bound == INFINITY;
}

bool proves_verdict(const Evidence *evidence, double gap) {
    return proves_optimum(evidence, gap) || proves_infeasible(evidence) || evidence->is_unbounded;
}

void evidence_take_point(Evidence *evidence, Evidence *other) {
    Evidence former = *evidence;
    evidence->values = other->values;
    evidence->objective = other->objective;
    evidence->is_local_optimum = other->is_local_optimum;
    evidence->duals = other->duals;
    evidence->reduced_costs = other->reduced_costs;
    evidence->row_basis = other->row_basis;
    evidence->column_basis = other->column_basis;
    evidence_free(&former);
    *other = former;
}

void evidence_test_bound(Evidence *evidence) {
    if (evidence->values &&
        !(evidence->bound - evidence->objective <= REFUTING_GAP * fmax(1, fabs(evidence->objective))))
        evidence_withdraw_proof(evidence, SHORTFALL_NUMERICS,
                                "the solver lost a known solution; the model may be badly scaled");
}

/* A doubt stays with its bound. */
void evidence_merge(Evidence *evidence, Evidence later, double gap) {
    bool is_better = later.values && within_gap(later.objective, evidence->objective, gap);
    if (evidence->values && !later.is_unbounded && !is_better)
        evidence_take_point(&later, evidence);
    evidence_test_bound(&later);
    if (!later.is_unbounded && evidence->bound > later.bound) {
        later.bound = evidence->bound;
        later.doubt = evidence->doubt;
        evidence_test_bound(&later);
    }
    evidence_free(evidence);
    *evidence = later;
}

void evidence_withdraw_proof(Evidence *evidence, Shortfall shortfall, const char *reason) {
    evidence->bound = -INFINITY;
    evidence->is_unbounded = false;
    evidence->doubt = (Doubt){0};
    evidence->shortfall = shortfall;
    evidence->reason = reason;
}
