#include "runtime/solve/polish.h"

#include "runtime/search/large_rows.h"

void polish(const Model *model, BackendOptions options, Evidence *evidence) {
    bool may_go_on = !watch_must_stop(options.watch);
    Watch grace = watch_with_grace(options.watch);
    options.watch = &grace;
    Problem problem = problem_of(model);
    problem_measure(&problem, model);
    problem_fix_choices(&problem, model, evidence->values);
    LargeRows *large = large_rows_new(model, &problem);
    Problem continuous = problem_relaxed(large ? large_rows_update(large) : &problem);
    Evidence fixed = backend_solve(&BACKEND_CLP, &continuous, &options);
    if (large)
        large_rows_complete_duals(large, &fixed);
    free(fixed.row_basis);
    free(fixed.column_basis);
    fixed.row_basis = fixed.column_basis = NULL;
    if (fixed.is_unbounded) {
        evidence_free(evidence);
        *evidence = fixed;
    } else if (fixed.values) {
        evidence_take_point(evidence, &fixed);
    } else if (proves_infeasible(&fixed) && may_go_on) {
        evidence_free(evidence);
        *evidence = evidence_lacking(SHORTFALL_BAD_POINT, "the solver's answer held only within its tolerances");
    }
    large_rows_free(large);
    problem_free(&problem);
}
