#include "runtime/solve/claim.h"

#include <math.h>

/* A reformulation that only loses solutions may lose the best, but what is unbounded without them is so with them. */
static Evidence heed(Evidence evidence, Caveat caveat, double gap) {
    if (caveat.kind == CAVEAT_NONE || (caveat.kind == CAVEAT_MAY_LOSE_SOLUTIONS && evidence.is_unbounded))
        return evidence;
    bool is_optimum = proves_optimum(&evidence, gap) || evidence.is_local_optimum;
    evidence.is_local_optimum = is_optimum && caveat.kind == CAVEAT_ONLY_LOCAL;
    evidence_withdraw_proof(&evidence, evidence.shortfall,
                            evidence.reason || evidence.is_local_optimum ? evidence.reason : caveat.reason);
    return evidence;
}

/* An objective that moves in whole steps has no value between a solution's and a bound so near it. */
static bool leaves_no_step(const Evidence *evidence, const Model *written) {
    return evidence->values && !evidence->shortfall && evidence->objective - evidence->bound < 0.5 &&
           written->objective != NO_INDEX &&
           form_is_whole(written, written->objectives.items[written->objective].value.form);
}

static Status status_of(const Evidence *evidence, const Model *written, double gap, const Watch *watch) {
    if (evidence->shortfall == SHORTFALL_ERROR)
        return STATUS_ERROR;
    if (evidence->is_unbounded)
        return STATUS_UNBOUNDED;
    if (!evidence->values)
        return proves_infeasible(evidence) ? STATUS_INFEASIBLE : STATUS_UNKNOWN;
    if (evidence->shortfall == SHORTFALL_UNATTAINED)
        return STATUS_FEASIBLE;
    if (proves_optimum(evidence, gap) || leaves_no_step(evidence, written))
        return STATUS_OPTIMAL;
    return evidence->is_local_optimum && !(evidence->shortfall && watch_must_stop(watch)) ? STATUS_LOCAL
                                                                                          : STATUS_FEASIBLE;
}

static const char *reason_for(Status status, const Evidence *evidence, const Watch *watch) {
    if (status != STATUS_FEASIBLE && status != STATUS_UNKNOWN)
        return status == STATUS_LOCAL ? evidence->reason : NULL;
    if (watch_must_stop(watch))
        return watch_reason(watch);
    if (evidence->reason || evidence->shortfall || status == STATUS_UNKNOWN)
        return evidence->reason;
    return "the solver's optimum held only within its tolerances; the model may be badly scaled";
}

Claim claim_of(const Evidence *evidence, const Model *written, Caveat caveat, double gap, const Watch *watch) {
    Evidence left = heed(*evidence, caveat, gap);
    Status status = status_of(&left, written, gap, watch);
    double bound = fmin(left.bound, left.objective);
    return (Claim){status, reason_for(status, &left, watch), isfinite(bound) ? bound : NAN};
}

void claim_rest_on(Status *status, const char **reason, Status premise, const char *premises_reason) {
    if (premise == STATUS_OPTIMAL || (*status != STATUS_OPTIMAL && *status != STATUS_LOCAL))
        return;
    *status = premise == STATUS_LOCAL ? STATUS_LOCAL : STATUS_FEASIBLE;
    *reason = premises_reason;
}
