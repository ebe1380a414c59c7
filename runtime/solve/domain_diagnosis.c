/* The solvers keep every function within its domain, so a domain error shows only as a lack of solutions. The domains
 * are to blame if the rows without functions can hold, but not once the functions must merely have values. */
#include "runtime/solve/domain_diagnosis.h"

#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/passes/common/replacement.h"
#include "compiler/passes/nonlinear/function_domains.h"
#include "runtime/solve/route.h"

#include <math.h>

#define MOST_WORK (5 * WORK_PER_SECOND)

static Model *without_rows_of_functions(const Model *model) {
    Model *copy = model_copy(model);
    bool *is_function = memory_zeroed(model->columns.count, sizeof *is_function);
    for (size_t i = 0; i < model->functions.count; i++)
        is_function[model->functions.items[i].column] = true;
    for (Row *row = copy->rows.items; row != VECTOR_END(copy->rows); row++)
        if (form_has_marked(model, row->form, is_function))
            *row = (Row){{0}, isinf(row->lower) ? -INFINITY : 0, isinf(row->upper) ? INFINITY : 0, row->origin, LEADER};
    copy->objective = NO_INDEX;
    free(is_function);
    return copy;
}

static bool is_bivariate(FunctionKind kind) {
    return !function_is_curve(kind);
}

void domain_diagnose(const Model *model, const Watch *watch, Diagnostics *diagnostics) {
    if (model->functions.count == 0 || has_function(model, is_bivariate) || watch_must_stop(watch))
        return;
    Watch brief = watch_for_work(watch, MOST_WORK);
    Route route = route_first(&(SolveOptions){.gap = DEFAULT_GAP, .watch = &brief}, diagnostics);
    Model *rest = without_rows_of_functions(model);
    Evidence defined = route_follow(&route, rest), any = {0};
    functions_retire_unused(rest);
    if (!defined.values)
        any = route_follow(&route, rest);
    if (any.values) {
        functions_evaluate(model, 0, any.values);
        domains_warn_at(model, any.values, "where the other constraints hold", diagnostics);
    }
    evidence_free(&defined);
    evidence_free(&any);
    model_free(rest);
}
