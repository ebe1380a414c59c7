/* Clp, for one linear program. An optimum comes with duals and a basis. */
#include "runtime/backends/certificate.h"
#include "runtime/backends/lp.h"
#include "runtime/backends/options.h"
#include "runtime/system/dynamic_library.h"

#include <math.h>

/* A program with fewer terms gains little from presolve, which leaks memory and cannot be interrupted, and so needs no
 * process of its own. */
enum { TERMS_WORTH_PRESOLVE = 5000 };

static const SimplexFunctions *clp_functions(void) {
    return module_table("echelon-clp.so", "CLP_FUNCTIONS");
}

static bool is_off(const BackendOptions *options, const char *key) {
    const char *value = solver_option_value(options, key);
    return value && strcmp(value, "off") == 0;
}

static SimplexSettings settings_for(const Problem *problem, const BackendOptions *options) {
    bool presolves =
        problem->terms.count >= TERMS_WORTH_PRESOLVE && !options->is_careful && !is_off(options, "presolve");
    return (SimplexSettings){.method = presolves ? SIMPLEX_PRESOLVED : SIMPLEX_DUAL,
                             .skips_scaling = options->is_careful || is_off(options, "scaling"),
                             .skips_perturbation = is_off(options, "perturbation"),
                             .primal_tolerance = solver_option_number(options, "primalTolerance", SIMPLEX_TOLERANCE),
                             .dual_tolerance =
                                 solver_option_number(options, "dualTolerance", problem_dual_tolerance(problem))};
}

/* Clp leaves a degenerate vertex by 1e-12, which a large cost magnifies. A new start from its basis goes back to it. */
static void return_to_vertex(Lp *lp, const Problem *problem, Evidence *evidence) {
    double miss = worst_miss(problem, evidence->values);
    if (miss == 0)
        return;
    lp_reload(lp);
    Evidence again = lp_evidence(lp, lp_solve(lp));
    bool is_cleaner = proves_optimum(&again, DEFAULT_GAP) && worst_miss(problem, again.values) < miss;
    evidence_free(is_cleaner ? evidence : &again);
    if (is_cleaner)
        *evidence = again;
}

static Evidence solve(const Problem *problem, const BackendOptions *options) {
    Lp *lp = lp_new(problem, options->watch);
    Evidence evidence = lp_evidence(lp, lp_solve_with(lp, settings_for(problem, options)));
    if (evidence.duals)
        return_to_vertex(lp, problem, &evidence);
    lp_free(lp);
    return evidence;
}

static bool prepare_isolation(const Problem *problem) {
    return problem->terms.count >= TERMS_WORTH_PRESOLVE && clp_functions() != NULL;
}

const Backend BACKEND_CLP = {.title = "Clp",
                             .accepts = FEATURE_LINEAR,
                             .proves = FEATURE_LINEAR,
                             .prepare_isolation = prepare_isolation,
                             .solve = solve,
                             .simplex = clp_functions};
