#include "compiler/model/functions.h"

#include "compiler/model/curves.h"
#include "compiler/model/outward.h"
#include "compiler/model/units.h"

#include <math.h>

const char *function_label(FunctionKind kind) {
    static const char *const LABELS[] = {
        [FUNCTION_ABS] = "abs",
        [FUNCTION_MAX] = "max",
        [FUNCTION_MIN] = "min",
        [FUNCTION_RAISE] = "power",
        [FUNCTION_ATAN2] = "atan2",
        [FUNCTION_IDENTITY] = "factor",
        [FUNCTION_POWER] = "power",
        [FUNCTION_EXP] = "exp",
        [FUNCTION_LOG] = "log",
        [FUNCTION_SIN] = "sin",
        [FUNCTION_COS] = "cos",
        [FUNCTION_ASIN] = "asin",
        [FUNCTION_ACOS] = "acos",
        [FUNCTION_ATAN] = "atan",
        [FUNCTION_SINH] = "sinh",
        [FUNCTION_COSH] = "cosh",
        [FUNCTION_TANH] = "tanh",
        [FUNCTION_ASINH] = "asinh",
        [FUNCTION_ACOSH] = "acosh",
        [FUNCTION_ATANH] = "atanh",
        [FUNCTION_ERF] = "erf",
        [FUNCTION_NORMAL_CDF] = "normal_cdf",
        [FUNCTION_NORMAL_PDF] = "normal_pdf",
        [FUNCTION_HOLDS] = "holds",
        [FUNCTION_MAD] = "mad",
        [FUNCTION_VARIANCE] = "variance",
        [FUNCTION_CVAR] = "cvar",
    };
    return LABELS[kind];
}

double samples_mean(Samples samples) {
    double mean = 0;
    for (size_t i = 0; i < samples.count; i++)
        mean += samples.items[i].probability * samples.items[i].value;
    return mean;
}

static double spread(Samples samples, bool squared) {
    double mean = samples_mean(samples), total = 0;
    for (size_t i = 0; i < samples.count; i++) {
        double distance = fabs(samples.items[i].value - mean);
        total += samples.items[i].probability * (squared ? distance * distance : distance);
    }
    return total;
}

static int highest_first(const void *first, const void *second) {
    double left = ((const Sample *)first)->value, right = ((const Sample *)second)->value;
    return (left < right) - (left > right);
}

/* Of samples that are sorted, highest first. */
static double tail_mean(Samples samples, double share) {
    double total = 0, left = share;
    for (size_t i = 0; i < samples.count && left > 0; i++) {
        total += fmin(left, samples.items[i].probability) * samples.items[i].value;
        left -= samples.items[i].probability;
    }
    return total / share;
}

double samples_measure(Samples samples, FunctionKind kind, double level) {
    if (kind == FUNCTION_MAD || kind == FUNCTION_VARIANCE)
        return spread(samples, kind == FUNCTION_VARIANCE);
    qsort(samples.items, samples.count, sizeof *samples.items, highest_first);
    if (kind == FUNCTION_CVAR)
        return tail_mean(samples, 1 - level);
    return samples.items[kind == FUNCTION_MAX ? 0 : samples.count - 1].value;
}

static bool all_hold(const Model *model, const Function *function, double tolerance, const double *values) {
    for (Index i = 0; i < function->argument_count; i++) {
        Polynomial argument = function_argument(model, function, i);
        RowValue excess = row_evaluate(model, &(Row){argument.form, .upper = -argument.constant}, values);
        if (!(row_miss(excess, excess.value + argument.constant) <= tolerance))
            return false;
    }
    return true;
}

static double measure_value(const Model *model, const Function *function, const double *values) {
    Samples samples = {0};
    for (Index i = 0; i < function->argument_count; i++)
        VECTOR_PUSH(samples, (Sample){polynomial_value(model, function_argument(model, function, i), values),
                                      function->is_measure ? function_probability(model, function, i) : 1});
    double value = samples_measure(samples, function->kind, function->parameter);
    VECTOR_FREE(samples);
    return value;
}

/* What is at the edge of a domain, as 1 - x - y may be under a root, can round to just outside it. */
static double argument_value(const Model *model, const Function *function, const double *values) {
    Polynomial argument = function_argument(model, function, 0);
    double value = polynomial_value(model, argument, values);
    double inside =
        function_is_curve(function->kind) ? interval_clamp(curve_arguments(curve_of(function)), value) : value;
    bool is_rounded =
        inside != value && fabs(value - inside) <= CANCELLATION * form_scale(model, argument.form, values);
    return is_rounded ? inside : value;
}

static double function_value(const Model *model, const Function *function, double tolerance, const double *values) {
    if (function->kind == FUNCTION_HOLDS)
        return all_hold(model, function, tolerance, values);
    if (function->is_measure || function->kind == FUNCTION_MAX || function->kind == FUNCTION_MIN)
        return measure_value(model, function, values);
    double first = argument_value(model, function, values);
    if (function->argument_count == 1)
        return function->kind == FUNCTION_ABS ? fabs(first) : curve_value(curve_of(function), first);
    double second = polynomial_value(model, function_argument(model, function, 1), values);
    if (function->kind == FUNCTION_ATAN2)
        return atan2(first + 0.0, second + 0.0);
    return first == 0 && second < 0 ? NAN : pow(first, second);
}

void functions_evaluate(const Model *model, double tolerance, double *values) {
    for (size_t i = 0; i < model->functions.count; i++)
        values[model->functions.items[i].column] = function_value(model, &model->functions.items[i], tolerance, values);
}

bool form_is_linear(const Model *model, Form form) {
    for (Index i = 0; i < form.term_count; i++)
        if (model->columns.items[form_terms(model, form)[i].column].kind == COLUMN_FUNCTION)
            return false;
    return form.monomial_count == 0;
}

void form_mark_columns(const Model *model, Form form, bool *marked) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            marked[monomial.factors[i]] = true;
    }
}

void functions_mark_arguments(const Model *model, bool *marked) {
    for (size_t i = model->functions.count; i-- > 0;) {
        const Function *function = &model->functions.items[i];
        for (Index k = 0; marked[function->column] && k < function->argument_count; k++)
            form_mark_columns(model, function_argument(model, function, k).form, marked);
    }
}

bool form_has_marked(const Model *model, Form form, const bool *marked) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            if (marked[monomial.factors[i]])
                return true;
    }
    return false;
}

void functions_mark_dependent(const Model *model, bool *marked) {
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++)
        for (Index k = 0; k < own->argument_count; k++)
            marked[own->column] |= form_has_marked(model, function_argument(model, own, k).form, marked);
}

bool *columns_in_use(const Model *model) {
    bool *is_used = memory_zeroed(model->columns.count, sizeof *is_used);
    for (size_t i = 0; i < model->rows.count; i++)
        form_mark_columns(model, model->rows.items[i].form, is_used);
    for (size_t i = 0; i < model->objectives.count; i++)
        if (i == model->objective || model->objectives.items[i].owner != LEADER)
            form_mark_columns(model, model->objectives.items[i].value.form, is_used);
    functions_mark_arguments(model, is_used);
    return is_used;
}
