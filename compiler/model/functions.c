#include "compiler/model/functions.h"

#include "compiler/model/units.h"

#include <math.h>

const char *function_label(FunctionKind kind) {
    static const char *const LABELS[] = {
        [FUNCTION_ABS] = "abs",           [FUNCTION_MAX] = "max",     [FUNCTION_MIN] = "min",
        [FUNCTION_IDENTITY] = "factor",   [FUNCTION_POWER] = "power", [FUNCTION_EXP] = "exp",
        [FUNCTION_LOG] = "log",           [FUNCTION_SIN] = "sin",     [FUNCTION_COS] = "cos",
        [FUNCTION_ATAN] = "atan",         [FUNCTION_HOLDS] = "holds", [FUNCTION_MAD] = "mad",
        [FUNCTION_VARIANCE] = "variance", [FUNCTION_CVAR] = "cvar",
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

static double elementary_value(const Function *function, double argument) {
    switch (function->kind) {
    case FUNCTION_ABS: return fabs(argument);
    case FUNCTION_POWER: return pow(argument, function->parameter);
    case FUNCTION_EXP: return exp(argument);
    case FUNCTION_LOG: return log(argument);
    case FUNCTION_SIN: return sin(argument);
    case FUNCTION_COS: return cos(argument);
    case FUNCTION_ATAN: return atan(argument);
    default: return argument;
    }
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

/* A sum of squares that was multiplied out can round to just below 0, where a root has no value. */
static double argument_value(const Model *model, const Function *function, const double *values) {
    Polynomial argument = function_argument(model, function, 0);
    double value = polynomial_value(model, argument, values);
    bool is_root = function->kind == FUNCTION_POWER && function->parameter > 0 && value < 0 &&
                   function->parameter != floor(function->parameter);
    return is_root && -value <= CANCELLATION * form_scale(model, argument.form, values) ? 0 : value;
}

static double function_value(const Model *model, const Function *function, double tolerance, const double *values) {
    if (function->kind == FUNCTION_HOLDS)
        return all_hold(model, function, tolerance, values);
    if (function->is_measure || function->kind == FUNCTION_MAX || function->kind == FUNCTION_MIN)
        return measure_value(model, function, values);
    return elementary_value(function, argument_value(model, function, values));
}

void functions_evaluate(const Model *model, double tolerance, double *values) {
    for (size_t i = 0; i < model->functions.count; i++)
        values[model->functions.items[i].column] = function_value(model, &model->functions.items[i], tolerance, values);
}
