#include "compiler/passes/common/pass.h"

#include <math.h>

static const Pass *const PASSES[] = {
    &PASS_UNCERTAINTY_RULES,    /* refuses a fuzzy or robust parameter that does not enter linearly */
    &PASS_FUZZY,                /* fuzzy parameters to numbers */
    &PASS_ROBUST,               /* robust parameters to their worst case */
    &PASS_RISK_MEASURES,        /* mad, variance, cvar and prob to rows, extremes and indicators */
    &PASS_ABS_MIN_MAX,          /* abs, max and min to rows and pairs */
    &PASS_FACTOR_ROWS,          /* named factors to rows */
    &PASS_FUNCTION_DOMAINS,     /* refuses a function that has no value at any solution */
    &PASS_FOLLOWER_RULES,       /* refuses a follower that its KKT conditions would not describe */
    &PASS_SCALING,              /* brings the followers' coefficients, and so their multipliers, near 1 */
    &PASS_KKT,                  /* followers to rows and pairs */
    &PASS_STRONG_DUALITY,       /* price times quantity to linear terms */
    &PASS_INDICATORS,           /* indicators to pairs */
    &PASS_OPPOSITE_MULTIPLIERS, /* keeps multipliers from growing against each other */
    &PASS_FIX_PAIRS,            /* decides the pairs that can go only one way */
    &PASS_MULTIPLIER_BOUNDS,    /* bounds the multipliers that could grow without end */
    &PASS_DUALITY_CUT,          /* tightens what is left when the pairs are relaxed */
    &PASS_ACTIVE_SETS,          /* the pairs of small blocks to a choice among their regimes */
    &PASS_SECANT_CUT,           /* bounds the cost of each small block that still has pairs */
    &PASS_PRODUCTS,             /* products with integers to rows */
    &PASS_LINEAR_ONLY,          /* refuses what is still nonlinear, if the result must be linear */
    &PASS_ONE_LEVEL,            /* gives everything to the leader */
    &PASS_BIG_M,                /* pairs to binaries */
    &PASS_SOS1,                 /* pairs to sets of two columns */
    &PASS_PAIR_PRODUCTS,        /* those sets to products */
};

bool reformulation_is_needed(const Reformulation *reformulation) {
    for (size_t i = 0; i < COUNT_OF(PASSES); i++)
        if (PASSES[i]->applies(reformulation))
            return true;
    return false;
}

/* A bounder that is interrupted proves nothing, so what the pass then wrote or said is not to be believed. */
static bool run_pass(Reformulation *reformulation, const Pass *pass) {
    DiagnosticsMark before = diagnostics_mark(reformulation->diagnostics);
    bool accepted = pass->run(reformulation);
    if (!reformulation->watch || !watch_interrupted(reformulation->watch))
        return accepted;
    diagnostics_rewind(reformulation->diagnostics, before);
    return false;
}

bool reformulate(Reformulation *reformulation) {
    bool changed = false;
    for (size_t i = 0; i < COUNT_OF(PASSES); i++) {
        if (!PASSES[i]->applies(reformulation))
            continue;
        if (PASSES[i] == &PASS_FOLLOWER_RULES && changed)
            reformulation->game = model_copy(reformulation->model);
        if (!run_pass(reformulation, PASSES[i]))
            return false;
        if (reformulation->observer.see)
            reformulation->observer.see(reformulation->observer.context, PASSES[i], reformulation);
        changed = true;
    }
    return true;
}

void reformulation_free(Reformulation *reformulation) {
    VECTOR_FREE(reformulation->multipliers);
    VECTOR_FREE(reformulation->equations);
    VECTOR_FREE(reformulation->splits);
    VECTOR_FREE(reformulation->dual_scales);
    VECTOR_FREE(reformulation->sizes);
    model_free(reformulation->game);
    reformulation->game = NULL;
}

bool reformulation_has_followers(const Reformulation *reformulation) {
    return reformulation->model->followers.count > 0;
}

Index add_auxiliary(Model *model, Origin origin, double lower, double upper) {
    return model_add_column(model, (Column){lower, upper, origin, LEADER, COLUMN_AUXILIARY, false});
}

Index add_binary(Model *model, Origin origin) {
    return model_add_column(model, (Column){0, 1, origin, LEADER, COLUMN_AUXILIARY, true});
}

Index add_owned(Model *model, Origin origin, double lower, Index owner) {
    return model_add_column(model, (Column){lower, INFINITY, origin, owner, COLUMN_AUXILIARY, false});
}

Index add_function(Model *model, Function function, const Polynomial *arguments, Origin origin, Index owner) {
    function.first_argument = (Index)model->arguments.count;
    for (Index i = 0; i < function.argument_count; i++)
        VECTOR_PUSH(model->arguments, arguments[i]);
    function.column = model_add_column(model, (Column){-INFINITY, INFINITY, origin, owner, COLUMN_FUNCTION, false});
    VECTOR_PUSH(model->functions, function);
    return function.column;
}

void row_rewrite(Row *row, Polynomial value) {
    row->form = value.form;
    row->lower -= value.constant;
    row->upper -= value.constant;
}

bool model_has_products(const Model *model) {
    for (size_t i = 0; i < model->rows.count && model->monomials.count > 0; i++)
        if (model->rows.items[i].form.monomial_count > 0)
            return true;
    return model->objective != NO_INDEX && model->objectives.items[model->objective].value.form.monomial_count > 0;
}

Origin derive_from(Model *model, const char *label, Origin from) {
    return model_derive(model, label, from, NO_ORIGIN, NO_INDEX);
}
