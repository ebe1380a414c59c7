/* A column that only names a factor a of a long product is defined by the row a = t. */
#include "compiler/model/functions.h"
#include "compiler/passes/common/replacement.h"

#include <math.h>

static bool is_identity(FunctionKind kind) {
    return kind == FUNCTION_IDENTITY;
}

static bool replace(Replacement *replacement) {
    const Function *function = &replacement->function;
    accumulator_add_polynomial(&replacement->sum, replacement->model,
                               function_argument(replacement->model, function, 0), 1);
    replacement_define(replacement, function->column, PUSH_BOTH, replacement_origin(replacement, "define", NO_INDEX));
    return true;
}

static bool applies(const Reformulation *reformulation) {
    return has_function(reformulation->model, is_identity);
}

/* Left at 0, a factor would undo the modeller's start, and could put a logarithm or a quotient outside its domain. */
static void start_factors(Model *model) {
    double *values = memory_zeroed(model->columns.count, sizeof *values);
    for (size_t i = 0; i < model->starts.count; i++)
        values[model->starts.items[i].column] = model->starts.items[i].value;
    functions_evaluate(model, 0, values);
    for (size_t i = 0; i < model->functions.count; i++) {
        Index column = model->functions.items[i].column;
        if (is_identity(model->functions.items[i].kind) && isfinite(values[column]))
            VECTOR_PUSH(model->starts, (Start){column, values[column]});
    }
    free(values);
}

static bool run(Reformulation *reformulation) {
    if (reformulation->model->starts.count > 0)
        start_factors(reformulation->model);
    return replace_functions(reformulation, is_identity, replace, NULL);
}

static const Rule RULE = {"Long products", "A factor of a long product gets a column of its own.", {"t = a"}};

const Pass PASS_FACTOR_ROWS = {.name = "factor_rows", .rule = &RULE, .applies = applies, .run = run};
