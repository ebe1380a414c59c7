/* A measure of the tail does not care what happens outside the tail. With f = g + sum_m c_m * measure_m(e_m), where g
 * holds no recourse, the tie is broken by holding f and optimising g + sum_m c_m * expect(e_m). */
#include "runtime/objectives/tail_tie_break.h"

#include "compiler/model/accumulator.h"
#include "compiler/model/functions.h"

typedef struct {
    const Model *written;
    bool *sees_recourse; /* by column */
    Index *tail_of;      /* by column: 1 + the function, if it is a measure of the tail of recourse; or 0 */
    Index objective;
} Tails;

static bool measures_tail(const Function *function) {
    return function->is_measure &&
           (function->kind == FUNCTION_CVAR || function->kind == FUNCTION_MAX || function->kind == FUNCTION_MIN);
}

static bool monomial_sees_recourse(const Tails *tails, Monomial monomial) {
    for (Index i = 0; i < monomial_degree(&monomial); i++)
        if (tails->sees_recourse[monomial.factors[i]])
            return true;
    return false;
}

static bool function_sees_recourse(const Tails *tails, const Function *function) {
    for (Index i = 0; i < function->argument_count; i++) {
        Form form = function_argument(tails->written, function, i).form;
        for (Index part = 0; part < form.term_count + form.monomial_count; part++)
            if (monomial_sees_recourse(tails, form_part(tails->written, form, part)))
                return true;
    }
    return false;
}

static Tails tails_of(const Model *model) {
    Tails tails = {model, memory_allocate(model->columns.count, sizeof(bool)),
                   memory_zeroed(model->columns.count, sizeof(Index)), NO_INDEX};
    for (size_t i = 0; i < model->columns.count; i++)
        tails.sees_recourse[i] =
            model->columns.items[i].origin.event != CERTAIN && model->columns.items[i].kind != COLUMN_UNCERTAIN;
    for (Index i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        tails.sees_recourse[function->column] = function_sees_recourse(&tails, function);
        if (measures_tail(function) && tails.sees_recourse[function->column])
            tails.tail_of[function->column] = i + 1;
    }
    return tails;
}

static bool sees_only_tails(const Tails *tails, Form form) {
    bool has_tail = false;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(tails->written, form, part);
        if (part < form.term_count && tails->tail_of[monomial.factors[0]])
            has_tail = true;
        else if (monomial_sees_recourse(tails, monomial))
            return false;
    }
    return has_tail;
}

/* Adds the measure's expectation in the place of the measure, which the sum holds already. */
static void replace_by_mean(Accumulator *sum, const Model *model, const Function *measure, double coefficient) {
    accumulator_add_term(sum, measure->column, -coefficient);
    for (Index i = 0; i < measure->argument_count; i++)
        accumulator_add_polynomial(sum, model, function_argument(model, measure, i),
                                   coefficient * function_probability(model, measure, i));
}

static void aim_at_expectation(Model *model, const void *context) {
    const Tails *tails = context;
    Objective objective = model->objectives.items[tails->objective];
    Accumulator sum = {0};
    accumulator_add_polynomial(&sum, model, objective.value, 1);
    for (Index i = 0; i < objective.value.form.term_count; i++) {
        Term term = form_terms(model, objective.value.form)[i];
        if (tails->tail_of[term.column])
            replace_by_mean(&sum, model, &model->functions.items[tails->tail_of[term.column] - 1], term.coefficient);
    }
    objective.value = accumulator_store(&sum, model);
    objective.origin = derive_from(model, "expect", objective.origin);
    model->objective = (Index)model->objectives.count;
    VECTOR_PUSH(model->objectives, objective);
    accumulator_free(&sum);
}

/* The model was accepted and solved, so whatever this step might object to is no fault of it. */
static void optimise_expectation(HeldSolve held, const Tails *tails, Solution *solution) {
    Diagnostics unheard = {0};
    held.diagnostics = &unheard;
    double *limits = held_no_limits(&held);
    for (size_t goal = 0; goal < held.objectives.count; goal++)
        limits[goal] = held_cost(&held, goal, solution);
    Solution later = held_solve(&held, limits, (Aim){aim_at_expectation, tails}, solution);
    if (later.values)
        held_advance(&held, solution, &later);
    solution_free(&later);
    diagnostics_free(&unheard);
    free(limits);
}

void tie_break(const HeldSolve *held, Solution *solution) {
    if (!solution->values || held->written->functions.count == 0 || watch_must_stop(held->options.watch))
        return;
    Tails tails = tails_of(held->written);
    for (size_t goal = 0; goal < held->objectives.count && tails.objective == NO_INDEX; goal++)
        if (sees_only_tails(&tails, held_objective(held, goal)->value.form))
            tails.objective = held->objectives.items[goal];
    if (tails.objective != NO_INDEX)
        optimise_expectation(*held, &tails, solution);
    free(tails.sees_recourse);
    free(tails.tail_of);
}
