#include "runtime/solve/route_steps.h"

#include <assert.h>

void announce(const BackendOptions *options, const char *step, const char *why) {
    log_printf(options->log, "Route: %s, since %s\n", step, why);
}

Evidence logged(Evidence evidence, const BackendOptions *options) {
    assert(evidence.doubt.reason || planted_allows(options->planted, evidence.bound));
    const char *outcome = proves_infeasible(&evidence)              ? "there is no solution"
                          : evidence.is_unbounded                   ? "the objective is unbounded"
                          : proves_optimum(&evidence, options->gap) ? "an optimum"
                          : evidence.values                         ? "a solution, and no proof"
                                                                    : "no solution, and no proof";
    log_printf(options->log, "Route:   %s\n", outcome);
    return evidence;
}

bool is_final(const Evidence *evidence, const BackendOptions *options) {
    return proves_verdict(evidence, options->gap) || watch_must_stop(options->watch);
}
