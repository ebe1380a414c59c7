/* Measures of a random expression that is e_s with probability p_s. With one column for the mean, m = sum p_s e_s:
 *
 *     mad      = 2 sum p_s max(e_s - m, 0)                         (the deviations above and below m balance)
 *     variance = sum p_s d_s^2,   d_s = e_s - m
 *     cvar     = the least, over v, of v + sum p_s max(e_s - v, 0) / (1 - level)    (Rockafellar and Uryasev, 2000)
 *
 * The model chooses v, so cvar is right only where it is pushed down. One scenario's part in `prob` is a binary b with
 * b = 1 ==> a_i <= 0, which is right only where it is pushed up. Each max is left to the pass for extremes. */
#include "compiler/model/functions.h"
#include "compiler/passes/common/replacement.h"

#include <math.h>

/* By column: the sum of squares that a variance's column stands for, or an empty form. */
typedef VECTOR(Form) Variances;

static bool is_measure(FunctionKind kind) {
    return kind == FUNCTION_MAD || kind == FUNCTION_VARIANCE || kind == FUNCTION_CVAR || kind == FUNCTION_HOLDS;
}

static double probability(const Replacement *replacement, Index which) {
    return function_probability(replacement->model, &replacement->function, which);
}

/* The data's probabilities may miss 1 by a rounding error, which the formulas must not magnify. */
static double total_probability(const Replacement *replacement) {
    double total = 0;
    for (Index i = 0; i < replacement->function.argument_count; i++)
        total += probability(replacement, i);
    return fabs(total - 1) < CANCELLATION ? 1 : total;
}

static void add_argument(Replacement *replacement, Index which, double scale) {
    Polynomial argument = function_argument(replacement->model, &replacement->function, which);
    accumulator_add_polynomial(&replacement->sum, replacement->model, argument, scale);
}

static Index add_free_column(Replacement *replacement, const char *label, Index number) {
    return add_owned(replacement->model, replacement_origin(replacement, label, number), -INFINITY, replacement->owner);
}

static Index add_mean(Replacement *replacement) {
    Index mean = add_free_column(replacement, "mean", NO_INDEX);
    for (Index i = 0; i < replacement->function.argument_count; i++)
        add_argument(replacement, i, probability(replacement, i));
    replacement_define(replacement, mean, PUSH_BOTH, replacement_origin(replacement, "define_mean", NO_INDEX));
    return mean;
}

/* Adds scale * sum p_s max(e_s - threshold, 0) to the sum, and defines the measure by it. */
static void define_by_excesses(Replacement *replacement, Index threshold, double scale) {
    Accumulator *sum = &replacement->sum;
    for (Index i = 0; i < replacement->function.argument_count; i++) {
        Sum enclosing = accumulator_open(sum);
        add_argument(replacement, i, 1);
        accumulator_add_term(sum, threshold, -1);
        const Polynomial pieces[] = {accumulator_store(sum, replacement->model), {.constant = 0}};
        accumulator_close(sum, enclosing, 0);
        Function excess = {FUNCTION_MAX, .argument_count = COUNT_OF(pieces), .place = replacement->function.place};
        Origin origin = replacement_origin(replacement, "above", i + 1);
        accumulator_add_term(sum, add_function(replacement->model, excess, pieces, origin, replacement->owner),
                             scale * probability(replacement, i));
    }
    replacement_define(replacement, replacement->function.column, replacement->push,
                       replacement_origin(replacement, "define", NO_INDEX));
}

static bool replace_mad(Replacement *replacement) {
    if (replacement->owner != LEADER && replacement->push != PUSH_DOWN)
        return replacement_refuse_follower(replacement);
    Index mean = add_mean(replacement);
    accumulator_add_term(&replacement->sum, mean, total_probability(replacement) - 1);
    define_by_excesses(replacement, mean, 2);
    return true;
}

static bool replace_cvar(Replacement *replacement) {
    if (replacement->push != PUSH_DOWN) {
        Diagnostic *error = diagnostics_error(
            replacement->diagnostics, replacement->function.place,
            "cvar can only be minimised or limited from above, but here the model may gain from a larger one");
        diagnostic_note(error, "cvar is the mean of the highest outcomes, and is convex");
        diagnostic_hint(error, "for the mean of a profit's lowest outcomes, write -cvar(-profit, level)");
        return false;
    }
    double share = 1 - replacement->function.parameter;
    Index threshold = add_free_column(replacement, "threshold", NO_INDEX);
    accumulator_add_term(&replacement->sum, threshold, fmin(share, total_probability(replacement)) / share);
    define_by_excesses(replacement, threshold, 1 / share);
    return true;
}

static bool replace_holds(Replacement *replacement) {
    Model *model = replacement->model;
    if (replacement->owner != LEADER || replacement->push != PUSH_UP) {
        bool followers = replacement->owner != LEADER;
        Diagnostic *error = diagnostics_error(
            replacement->diagnostics, replacement->function.place, "%s",
            followers
                ? "a follower must be convex, so it cannot use prob of its own variables"
                : "prob can only be maximised or limited from below, but here the model may gain from a smaller one");
        diagnostic_hint(error, "%s",
                        followers ? "limit cvar instead, or move the constraint to the leader"
                                  : "turn it round: for prob(a >= b) <= 0.05, write prob(a <= b) >= 0.95");
        return false;
    }
    model->columns.items[replacement->function.column].integer = true;
    for (Index i = 0; i < replacement->function.argument_count; i++) {
        Polynomial argument = function_argument(model, &replacement->function, i);
        Origin origin = replacement_origin(replacement, "condition", i + 1);
        Index row = model_add_row(model, (Row){argument.form, -INFINITY, 0 - argument.constant, origin, LEADER});
        VECTOR_PUSH(model->indicators, (Indicator){row, replacement->function.column, true});
    }
    return true;
}

static bool replace_variance(Replacement *replacement) {
    Accumulator *sum = &replacement->sum;
    Index mean = add_mean(replacement);
    for (Index i = 0; i < replacement->function.argument_count; i++) {
        Index deviation = add_free_column(replacement, "deviation", i + 1);
        Sum enclosing = accumulator_open(sum);
        add_argument(replacement, i, 1);
        accumulator_add_term(sum, mean, -1);
        replacement_define(replacement, deviation, PUSH_BOTH,
                           replacement_origin(replacement, "define_deviation", i + 1));
        accumulator_close(sum, enclosing, 0);
        accumulator_add_monomial(sum, probability(replacement, i), (Index[]){deviation, deviation}, 2);
    }
    if (replacement->multiplied) {
        replacement_define(replacement, replacement->function.column, replacement->push,
                           replacement_origin(replacement, "define", NO_INDEX));
        return true;
    }
    Variances *variances = replacement->context;
    VECTOR_EXTEND(*variances, (size_t)replacement->function.column + 1);
    variances->items[replacement->function.column] = accumulator_store(sum, replacement->model).form;
    replacement->model->columns.items[replacement->function.column].lower = 0;
    replacement->model->columns.items[replacement->function.column].upper = 0;
    return true;
}

static bool replace(Replacement *replacement) {
    switch (replacement->function.kind) {
    case FUNCTION_MAD: return replace_mad(replacement);
    case FUNCTION_CVAR: return replace_cvar(replacement);
    case FUNCTION_HOLDS: return replace_holds(replacement);
    default: return replace_variance(replacement);
    }
}

static void substitute(Model *model, const Variances *variances, Form *form, Accumulator *sum) {
    bool found = false;
    for (Index i = 0; i < form->term_count; i++) {
        Term term = form_terms(model, *form)[i];
        if (term.column >= variances->count || form_is_empty(variances->items[term.column]))
            continue;
        accumulator_add_term(sum, term.column, -term.coefficient);
        accumulator_add_form(sum, model, variances->items[term.column], term.coefficient);
        found = true;
    }
    if (found) {
        accumulator_add_form(sum, model, *form, 1);
        *form = accumulator_store(sum, model).form;
    }
}

/* The squares stand where the variance stood, so that a quadratic objective keeps its rows linear. */
static void substitute_variances(Model *model, const Variances *variances) {
    Accumulator sum = {0};
    for (size_t i = 0; i < model->rows.count; i++)
        substitute(model, variances, &model->rows.items[i].form, &sum);
    for (size_t i = 0; i < model->objectives.count; i++)
        substitute(model, variances, &model->objectives.items[i].value.form, &sum);
    for (size_t i = 0; i < model->arguments.count; i++)
        substitute(model, variances, &model->arguments.items[i].form, &sum);
    accumulator_free(&sum);
}

static bool applies(const Reformulation *reformulation) {
    return has_function(reformulation->model, is_measure);
}

static bool run(Reformulation *reformulation) {
    Variances variances = {0};
    bool accepted = replace_functions(reformulation, is_measure, replace, &variances);
    if (accepted && variances.count > 0)
        substitute_variances(reformulation->model, &variances);
    VECTOR_FREE(variances);
    return accepted;
}

static const Rule RULE = {
    "Measures of risk",
    "A random expression is e with probability p in each scenario, and has the mean m. A probability has a binary for "
    "each scenario, which is 1 only if the event holds.",
    {"mad = 2 sum_s p_s max ( e_s - m , 0 ) , ; variance = sum_s p_s d_s^2 , ; d_s = e_s - m",
     "cvar = min_v ( v + sum_s p_s max ( e_s - v , 0 ) / ( 1 - level ) )"}};

const Pass PASS_RISK_MEASURES = {.name = "risk_measures", .rule = &RULE, .applies = applies, .run = run};
