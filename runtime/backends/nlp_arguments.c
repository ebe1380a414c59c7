#include "runtime/backends/nlp_arguments.h"

#include "compiler/model/accumulator.h"
#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/passes/common/pass.h"

/* The most variables in an argument: as a rule, and if the Hessian would otherwise have too many addends. */
static const double WIDE = 200, NARROW = 20, MOST_ADDENDS = 4e7;

const Term *argument_variable(const Model *model, const Function *function) {
    Form form = function_argument(model, function, 0).form;
    const Term *first = form_terms(model, form);
    bool is_single = form.term_count == 1 && form.monomial_count == 0;
    return is_single && model->columns.items[first->column].kind != COLUMN_FUNCTION ? first : NULL;
}

static bool has_domain(const Model *model, const Function *function) {
    return isfinite(curve_arguments(curve_of(function)).lower) && !argument_variable(model, function);
}

bool arguments_have_domains(const Model *model) {
    for (size_t i = 0; i < model->functions.count; i++)
        if (has_domain(model, &model->functions.items[i]))
            return true;
    return false;
}

/* By column: at most how many variables a function's argument depends on, once those wider than `most` are named.
 * Returns the sum of their squares. */
static double find_widths(const Model *model, double most, double *widths) {
    double variables = (double)(model->columns.count - model->functions.count), addends = 0;
    for (size_t i = 0; i < model->functions.count; i++) {
        Form form = function_argument(model, &model->functions.items[i], 0).form;
        double width = 0;
        for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
            Monomial monomial = form_part(model, form, part);
            for (Index k = 0, degree = monomial_degree(&monomial); k < degree; k++)
                width += widths[monomial.factors[k]] > most ? 1 : fmax(1, widths[monomial.factors[k]]);
        }
        width = widths[model->functions.items[i].column] = fmin(width, variables);
        addends += width > most ? 0 : width * width;
    }
    return addends;
}

static void name_argument(Model *model, const Function *function, Accumulator *sum) {
    Origin origin = model->columns.items[function->column].origin;
    Polynomial argument = function_argument(model, function, 0);
    Index variable = add_auxiliary(model, origin, -INFINITY, INFINITY);
    accumulator_add_form(sum, model, argument.form, 1);
    accumulator_add_term(sum, variable, -1);
    model_add_row(model,
                  (Row){accumulator_store(sum, model).form, -argument.constant, -argument.constant, origin, LEADER});
    model->arguments.items[function->first_argument] = (Polynomial){model_add_terms(model, &(Term){variable, 1}, 1), 0};
}

Model *arguments_named(const Model *model, bool for_domains) {
    double *widths = memory_zeroed(model->columns.count, sizeof *widths), most = WIDE;
    if (find_widths(model, most, widths) > MOST_ADDENDS)
        find_widths(model, most = NARROW, widths);
    Model *copy = model_copy(model);
    Accumulator sum = {0};
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        if (widths[function->column] > most || (for_domains && has_domain(model, function)))
            name_argument(copy, function, &sum);
    }
    accumulator_free(&sum);
    free(widths);
    return copy;
}
