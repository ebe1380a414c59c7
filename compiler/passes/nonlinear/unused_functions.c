/* A function's domain is a constraint, but only where the function counts. One that stands only in an objective which
 * is not being optimised is taken out. */
#include "compiler/model/functions.h"
#include "compiler/passes/common/replacement.h"

static bool applies(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    if (model->functions.count == 0)
        return false;
    bool *is_used = columns_in_use(model), found = false;
    for (size_t i = 0; i < model->functions.count; i++)
        found |= !is_used[model->functions.items[i].column];
    free(is_used);
    return found;
}

static bool run(Reformulation *reformulation) {
    functions_retire_unused(reformulation->model);
    return true;
}

const Pass PASS_UNUSED_FUNCTIONS = {.name = "unused_functions", .applies = applies, .run = run};
