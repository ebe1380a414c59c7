#include "runtime/backends/backend.h"

#include "runtime/backends/isolation.h"

#include <assert.h>
#include <math.h>

const Backend *const BACKENDS[] = {&BACKEND_CLP, &BACKEND_CBC, &BACKEND_IPOPT, &BACKEND_PROGRAM, NULL};

const char *const BUILT_IN_SOLVER_NAMES[] = {"auto", "cbc", "ipopt", NULL};

const Backend *backend_named(const char *name) {
    if (!name || strcmp(name, "auto") == 0)
        return NULL;
    for (const Backend *const *backend = BACKENDS; *backend; backend++)
        if ((*backend)->name && strcmp(name, (*backend)->name) == 0)
            return *backend;
    return &BACKEND_PROGRAM;
}

bool planted_allows(Planted planted, double bound) {
    double allowance = 10 * DEFAULT_GAP * fmax(1, fabs(planted.objective)) + planted.rounding;
    return !planted.values || bound <= planted.objective + allowance;
}

void keeper_show(Keeper keeper, const double *values, double objective) {
    if (!keeper.values || objective >= *keeper.objective)
        return;
    memcpy(keeper.values, values, keeper.count * sizeof *values);
    *keeper.objective = objective;
}

static const char *reason_against(unsigned features) {
    return features & FEATURE_SOS1 ? SOS1_PROVES_NOTHING : features & FEATURE_LARGE_M ? LARGE_M_PROVES_NOTHING : NULL;
}

Evidence backend_solve(const Backend *backend, const Problem *problem, const BackendOptions *options) {
    unsigned features = problem_features(problem);
    assert((features & ~backend->accepts) == 0);
    if (watch_must_stop(options->watch))
        return evidence_lacking(SHORTFALL_LIMIT, NULL);
    bool is_isolated = backend->prepare_isolation && backend->prepare_isolation(problem);
    Evidence evidence = is_isolated ? solve_in_isolation(backend, problem, options) : backend->solve(problem, options);
    evidence.is_local_optimum &= !(features & FEATURE_SOS1);
    if (features & ~backend->proves)
        evidence_withdraw_proof(&evidence, evidence.shortfall ? evidence.shortfall : SHORTFALL_METHOD,
                                evidence.reason ? evidence.reason : reason_against(features));
    return evidence;
}

Evidence backend_solve_lp(const Problem *problem, const Watch *watch) {
    Problem relaxation = problem_relaxed(problem);
    return backend_solve(&BACKEND_CLP, &relaxation, &(BackendOptions){.watch = watch});
}
