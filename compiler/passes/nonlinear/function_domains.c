/* A logarithm, a root or a quotient is refused if the bounds and the linear rows leave it no value at all. Where they
 * leave it some, the solvers keep to those. This pass changes nothing. */
#include "compiler/passes/nonlinear/function_domains.h"

#include "compiler/model/curve_ranges.h"
#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "compiler/passes/common/pass.h"
#include "compiler/passes/common/replacement.h"

#include <math.h>

/* What the argument would have to be, if it cannot be; or NULL. */
static const char *unmet_need(Curve curve, Interval argument) {
    Interval rounded = {argument.lower - (argument.lower != 0) * ZERO_TOLERANCE,
                        argument.upper + (argument.upper != 0) * ZERO_TOLERANCE};
    if (!interval_is_empty(curve_domain(curve, rounded)) || interval_is_empty(argument))
        return NULL;
    if (curve.kind != FUNCTION_POWER)
        return curve.kind == FUNCTION_LOG     ? "positive"
               : curve.kind == FUNCTION_ACOSH ? "at least 1"
                                              : "between -1 and 1";
    return curve.exponent > 0 ? "at least 0" : argument.upper == 0 && argument.lower == 0 ? "other than 0" : "positive";
}

static bool form_holds(const Model *model, Form form, Index column) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0; i < MAX_DEGREE; i++)
            if (monomial.factors[i] == column)
                return true;
    }
    return false;
}

/* The first row or objective that holds the function, however deep inside others. */
static const char *user_name(const Model *model, size_t which, Text *name) {
    Index column = model->functions.items[which].column;
    for (size_t i = which + 1; i < model->functions.count; i++)
        if (form_holds(model, function_argument(model, &model->functions.items[i], 0).form, column))
            column = model->functions.items[i].column;
    for (size_t i = 0; i < model->rows.count; i++)
        if (form_holds(model, model->rows.items[i].form, column))
            return name_of(model, model->rows.items[i].origin, name);
    for (size_t i = 0; i < model->objectives.count; i++)
        if (form_holds(model, model->objectives.items[i].value.form, column))
            return name_of(model, model->objectives.items[i].origin, name);
    return "the model";
}

static void refuse(Reformulation *reformulation, size_t which, Interval argument, const char *need) {
    Span place = reformulation->model->functions.items[which].place;
    Text term = {0}, name = {0};
    sources_quote(&reformulation->diagnostics->sources, place, &term);
    Diagnostic *error = diagnostics_error(reformulation->diagnostics, place, "in %s, %s is not defined at any solution",
                                          user_name(reformulation->model, which, &name), text_string(&term));
    diagnostic_note(error, "it needs a number that is %s, and the constraints keep that between %.10g and %.10g", need,
                    argument.lower + 0.0, argument.upper + 0.0);
    text_free(&term);
    text_free(&name);
}

static size_t first_undefined(const Model *model, const double *values) {
    bool *is_used = model->functions.count > 0 ? columns_in_use(model) : NULL;
    size_t which = 0;
    for (; which < model->functions.count; which++)
        if (is_used[model->functions.items[which].column] && !isfinite(values[model->functions.items[which].column]))
            break;
    free(is_used);
    return which;
}

bool domains_warn_at(const Model *model, const double *values, const char *where, Diagnostics *diagnostics) {
    size_t which = first_undefined(model, values);
    if (which == model->functions.count)
        return false;
    const Function *function = &model->functions.items[which];
    Text term = {0}, name = {0};
    sources_quote(&diagnostics->sources, function->place, &term);
    double argument = polynomial_value(model, function_argument(model, function, 0), values) + 0.0;
    bool overflows = function_is_curve(function->kind) &&
                     !interval_is_empty(curve_domain(curve_of(function), interval_at(argument)));
    Diagnostic *warning =
        diagnostics_warning(diagnostics, function->place, "in %s, %s is %s %s", user_name(model, which, &name),
                            text_string(&term), overflows ? "too large to compute" : "not defined", where);
    diagnostic_note(warning, "it is applied there to %.10g", argument);
    diagnostic_hint(warning, "check the bounds and the constraints on the variables in it");
    text_free(&term);
    text_free(&name);
    return true;
}

static bool may_have_domain(FunctionKind kind) {
    return function_is_curve(kind) && kind != FUNCTION_IDENTITY;
}

static bool applies(const Reformulation *reformulation) {
    return has_function(reformulation->model, may_have_domain);
}

static bool run(Reformulation *reformulation) {
    const Model *model = reformulation->model;
    Interval *ranges = bounds_propagated(model);
    const char *need = NULL;
    for (size_t i = 0; !need && i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        Interval argument = polynomial_range(model, function_argument(model, function, 0), ranges);
        need = function_is_curve(function->kind) ? unmet_need(curve_of(function), argument) : NULL;
        if (need)
            refuse(reformulation, i, argument, need);
    }
    free(ranges);
    return !need;
}

const Pass PASS_FUNCTION_DOMAINS = {.name = "function_domains", .applies = applies, .run = run};
