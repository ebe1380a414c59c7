/* Raising a cost that is below the mean by d, in a scenario of probability p, adds p d to the mean and takes up to
 * 2 p d from the mean absolute deviation. So E(cost) + w mad(cost) can reward waste once w > 1/2 (Ogryczak and
 * Ruszczynski, 1999). It has done so if, with the same first stage and without the mad, a good scenario comes out
 * better while none comes out worse. */
#include "runtime/objectives/mad_dominance.h"

#include "compiler/model/accumulator.h"
#include "compiler/model/players.h"

#include <math.h>

static const double HARMLESS_WEIGHT = 0.5, NOTICEABLE = 1e-5;

typedef struct {
    const Model *model;
    const Function *mad;
    const double *values;
    double coefficient; /* of the mad, in the objective when that is minimised */
    double mean_weight; /* of its operand's mean there: negative if the operand is a profit */
} Suspect;

static Polynomial operand(const Suspect *suspect, Index i) {
    return suspect->model->arguments.items[suspect->mad->first_argument + i];
}

static Index event_of(const Suspect *suspect, Index i) {
    return suspect->model->argument_events.items[suspect->mad->first_event + i];
}

static double probability(const Suspect *suspect, Index i) {
    return events_probability(suspect->model->events, event_of(suspect, i));
}

static double objective_coefficient(const Model *model, Index column) {
    Form form = model->objectives.items[model->objective].value.form;
    for (Index i = 0; i < form.term_count; i++)
        if (form_terms(model, form)[i].column == column)
            return form_terms(model, form)[i].coefficient;
    return 0;
}

/* The flat objective no longer says how much of the mean it holds, so project it on the mean's recourse terms. */
static void weigh(Suspect *suspect) {
    const Model *model = suspect->model;
    const Objective *objective = &model->objectives.items[model->objective];
    double *mean = memory_zeroed(model->columns.count, sizeof *mean), along = 0, length = 0;
    for (Index i = 0; i < suspect->mad->argument_count; i++) {
        Form form = operand(suspect, i).form;
        for (const Term *term = form_terms(model, form); term < form_terms(model, form) + form.term_count; term++)
            if (model->columns.items[term->column].origin.event != CERTAIN)
                mean[term->column] += probability(suspect, i) * term->coefficient;
    }
    for (Index i = 0; i < objective->value.form.term_count; i++) {
        Term term = form_terms(model, objective->value.form)[i];
        along += objective_sign(objective) * term.coefficient * mean[term.column];
    }
    for (size_t i = 0; i < model->columns.count; i++)
        length += mean[i] * mean[i];
    suspect->coefficient = objective_sign(objective) * objective_coefficient(model, suspect->mad->column);
    suspect->mean_weight = length > 0 ? along / length : 0;
    free(mean);
}

static void forbid_worse(const Suspect *suspect, Model *model, Index i) {
    Form form = operand(suspect, i).form;
    double now = form_value(model, form, suspect->values);
    Origin origin = model_derive(model, "no_worse", model->columns.items[suspect->mad->column].origin, NO_ORIGIN, i);
    bool is_cost = suspect->mean_weight > 0;
    model_add_row(model, (Row){form, is_cost ? -INFINITY : now, is_cost ? now : INFINITY, origin, LEADER});
}

static void drop_mads(Model *model) {
    Objective *objective = &model->objectives.items[model->objective];
    Accumulator sum = {0};
    accumulator_add_polynomial(&sum, model, objective->value, 1);
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        if (function->kind == FUNCTION_MAD)
            accumulator_add_term(&sum, function->column, -objective_coefficient(model, function->column));
    }
    objective->value = accumulator_store(&sum, model);
    accumulator_free(&sum);
}

static Model *thrifty_model(const Suspect *suspect) {
    Model *model = model_copy(suspect->model);
    for (size_t i = 0; i < model->columns.count; i++) {
        Column *column = &model->columns.items[i];
        if (column->kind == COLUMN_VARIABLE && column->owner == LEADER && column->origin.event == CERTAIN)
            column->lower = column->upper = column->integer ? round(suspect->values[i]) : suspect->values[i];
    }
    for (Index i = 0; i < suspect->mad->argument_count; i++)
        forbid_worse(suspect, model, i);
    drop_mads(model);
    return model;
}

static double cost_of(const Suspect *suspect, Index i, const double *values) {
    return copysign(1, suspect->mean_weight) * polynomial_value(suspect->model, operand(suspect, i), values);
}

/* The good scenario that gains most from thrift, or NO_INDEX. */
static Index most_wasteful(const Suspect *suspect, const double *thrifty, double *waste) {
    double mean = 0;
    Index found = NO_INDEX;
    for (Index i = 0; i < suspect->mad->argument_count; i++)
        mean += probability(suspect, i) * cost_of(suspect, i, suspect->values);
    *waste = NOTICEABLE * fmax(1, fabs(mean));
    for (Index i = 0; i < suspect->mad->argument_count; i++) {
        double least = cost_of(suspect, i, thrifty), gain = cost_of(suspect, i, suspect->values) - least;
        if (least < mean && gain > *waste) {
            *waste = gain;
            found = i;
        }
    }
    return found;
}

static void warn(const Suspect *suspect, Index i, double waste, Diagnostics *diagnostics) {
    Text scenario = {0};
    events_append_outcomes(suspect->model->events, suspect->model->symbols, event_of(suspect, i), &scenario);
    Diagnostic *warning = diagnostics_warning(
        diagnostics, suspect->mad->place, "with a weight of %.10g on mad, the solution wastes money in good scenarios",
        suspect->coefficient / fabs(suspect->mean_weight));
    diagnostic_note(warning, "scenario %s could be better by %.7g, and no other worse", text_string(&scenario), waste);
    diagnostic_hint(warning, "keep the weight at 0.5 or less, or use cvar");
    text_free(&scenario);
}

static bool convict(const Suspect *suspect, SolveOptions options, Diagnostics *diagnostics) {
    Diagnostics unheard = {0};
    Model *model = thrifty_model(suspect);
    options.skips_conflict = true;
    options.log = NULL;
    Solution thrifty = solve_model(model, &options, &unheard);
    double waste = 0;
    Index scenario = thrifty.values ? most_wasteful(suspect, thrifty.values, &waste) : NO_INDEX;
    if (scenario != NO_INDEX)
        warn(suspect, scenario, waste, diagnostics);
    solution_free(&thrifty);
    model_free(model);
    diagnostics_free(&unheard);
    return scenario != NO_INDEX;
}

void mad_check_dominance(const Model *written, const Solution *solution, const SolveOptions *options,
                         Diagnostics *diagnostics) {
    if (solution->status != STATUS_OPTIMAL || written->objective == NO_INDEX ||
        written->strategy == STRATEGY_COMPROMISE)
        return;
    for (size_t i = 0; i < written->functions.count; i++) {
        Suspect suspect = {.model = written, .mad = &written->functions.items[i], .values = solution->values};
        if (suspect.mad->kind != FUNCTION_MAD)
            continue;
        weigh(&suspect);
        double harmless = (HARMLESS_WEIGHT + ZERO_TOLERANCE) * fabs(suspect.mean_weight);
        if (harmless > 0 && suspect.coefficient > harmless && convict(&suspect, *options, diagnostics))
            return;
    }
}
