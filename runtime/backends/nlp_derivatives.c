#include "runtime/backends/nlp_derivatives.h"

#include "compiler/model/accumulator.h"
#include "compiler/model/functions.h"

#include <math.h>

static Dependence depend_on_argument(Model *model, const Function *function, const bool *is_function,
                                     Accumulator *sum) {
    Polynomial argument = function_argument(model, function, 0);
    Dependence dependence = {.curve = {function->kind, function->parameter}, .scale = 1, .definition = NO_INDEX};
    const Term *first = form_terms(model, argument.form);
    if (argument.form.term_count == 1 && argument.form.monomial_count == 0 && !is_function[first->column]) {
        dependence.variable = first->column;
        dependence.scale = first->coefficient;
        dependence.offset = argument.constant;
        return dependence;
    }
    Origin origin = model->columns.items[function->column].origin;
    dependence.variable = model_add_column(model, (Column){-INFINITY, INFINITY, origin, .kind = COLUMN_AUXILIARY});
    accumulator_add_form(sum, model, argument.form, 1);
    accumulator_add_term(sum, dependence.variable, -1);
    Form form = accumulator_store(sum, model).form;
    dependence.definition = model_add_row(model, (Row){form, -argument.constant, -argument.constant, origin, LEADER});
    return dependence;
}

Smooth smooth_of(const Model *original) {
    Model *model = model_copy(original);
    size_t most = model->columns.count + model->functions.count;
    Smooth smooth = {model, memory_allocate(most, sizeof(Dependence)), memory_zeroed(most, sizeof(double)),
                     memory_zeroed(most, sizeof(bool))};
    for (Index i = 0; i < most; i++)
        smooth.dependences[i] = (Dependence){.variable = i, .slope = 1, .definition = NO_INDEX};
    bool *is_function = memory_zeroed(most, sizeof *is_function);
    for (size_t i = 0; i < model->functions.count; i++) {
        Index index = model->functions.items[i].column;
        Column column = model->columns.items[index];
        Form form = model_add_terms(model, &(Term){index, 1}, 1);
        model_add_row(model, (Row){form, column.lower, column.upper, column.origin, LEADER});
        is_function[index] = true;
    }
    Accumulator sum = {0};
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        smooth.dependences[function->column] = depend_on_argument(model, function, is_function, &sum);
    }
    accumulator_free(&sum);
    free(is_function);
    return smooth;
}

void smooth_free(Smooth *smooth) {
    model_free(smooth->model);
    free(smooth->dependences);
    free(smooth->values);
    free(smooth->is_fixed);
}

void smooth_update_column(Smooth *smooth, Index column) {
    Dependence *own = &smooth->dependences[column];
    double argument = own->scale * smooth->values[own->variable] + own->offset;
    smooth->values[column] = curve_value(own->curve, argument);
    own->slope = own->scale * curve_slope(own->curve, argument);
    own->bend = own->scale * own->scale * curve_second_derivative(own->curve, argument);
}

void smooth_update(Smooth *smooth) {
    for (size_t i = 0; i < smooth->model->functions.count; i++)
        smooth_update_column(smooth, smooth->model->functions.items[i].column);
}

/* The monomial's value without the factors at two positions, which may be the same. */
static double product_without(const Smooth *smooth, const Monomial *monomial, Index first, Index second) {
    double product = monomial->coefficient;
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        if (i != first && i != second)
            product *= smooth->values[monomial->factors[i]];
    return product;
}

void smooth_gradient(const Smooth *smooth, Form form, double weight, Derivatives *out) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(smooth->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            const Dependence *own = &smooth->dependences[monomial.factors[i]];
            double value = weight * own->slope * product_without(smooth, &monomial, i, i);
            if (!smooth->is_fixed[own->variable])
                VECTOR_PUSH(*out, (Derivative){own->variable, NO_INDEX, value});
        }
    }
}

/* What differentiating the factors at two positions gives, in either order. */
static void push_second(const Smooth *smooth, const Monomial *monomial, Index i, Index j, Derivatives *out) {
    const Dependence *first = &smooth->dependences[monomial->factors[i]],
                     *second = &smooth->dependences[monomial->factors[j]];
    if (smooth->is_fixed[first->variable] || smooth->is_fixed[second->variable] ||
        (i == j && smooth_is_variable(smooth, monomial->factors[i])))
        return;
    double inner = i == j ? first->bend : first->slope * second->slope * (first->variable == second->variable ? 2 : 1);
    bool in_order = first->variable >= second->variable;
    VECTOR_PUSH(*out, (Derivative){(in_order ? first : second)->variable, (in_order ? second : first)->variable,
                                   inner * product_without(smooth, monomial, i, j)});
}

void smooth_hessian(const Smooth *smooth, Form form, double weight, Derivatives *out) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(smooth->model, form, part);
        monomial.coefficient *= weight;
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            for (Index j = 0; j <= i; j++)
                push_second(smooth, &monomial, i, j, out);
    }
}
