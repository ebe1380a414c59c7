#include "runtime/solve/relax_and_fix.h"

#include <math.h>

enum { NODES_TO_COMPLETE = 1000 };

static Indices integers_but_switches(const Model *model) {
    Indices integers = {0};
    for (Index i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].integer && model->columns.items[i].kind != COLUMN_SWITCH)
            VECTOR_PUSH(integers, i);
    return integers;
}

bool relax_and_fix_applies(const Model *model) {
    Indices first = integers_but_switches(model);
    bool has_both = first.count > 0 && first.count < model_size(model).integers;
    VECTOR_FREE(first);
    return has_both;
}

static Evidence complete(Problem *problem, const Indices *first, const double *values, LinearMethod *solve,
                         BackendOptions options) {
    SavedLimits saved = limits_save(problem);
    for (size_t i = 0; i < first->count; i++)
        problem_fix_column(problem, first->items[i], round(values[first->items[i]]));
    options.node_limit = NODES_TO_COMPLETE;
    options.start = (Incumbent){0};
    Evidence evidence = solve(NULL, problem, &options);
    limits_restore(&saved, problem);
    limits_free(&saved);
    return evidence;
}

Evidence relax_and_fix(const Model *model, Problem *problem, LinearMethod *solve, const BackendOptions *options) {
    BackendOptions finer = *options;
    finer.gap /= 2;
    Problem relaxation = *problem;
    relaxation.integers = integers_but_switches(model);
    relaxation.has_switches = false;
    Evidence relaxed = solve(NULL, &relaxation, &finer), evidence = evidence_lacking(relaxed.shortfall, relaxed.reason);
    evidence.bound = relaxed.bound;
    evidence.doubt = relaxed.doubt;
    if (relaxed.values) {
        Evidence whole = complete(problem, &relaxation.integers, relaxed.values, solve, finer);
        evidence_take_point(&evidence, &whole);
    }
    evidence_free(&relaxed);
    VECTOR_FREE(relaxation.integers);
    return evidence;
}
