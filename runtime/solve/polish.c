#include "runtime/solve/polish.h"

#include "runtime/search/large_rows.h"

void polish(const Model *model, BackendOptions options, Evidence *evidence) {
    Watch grace = watch_with_grace(options.watch);
    options.watch = &grace;
    Problem problem = problem_of(model);
    problem.ratios = model_ratios(model);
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
    }
    large_rows_free(large);
    problem_free(&problem);
}
