/* Gradients go forward through the graph: that of g(a) is g'(a) grad a. For the Hessian, a backward sweep finds the
 * adjoint w of each node, which is the slope of the whole in it. The Hessian is then the sum of
 *
 *     w g''(a) (grad a)(grad a)'            over the curves g(a)
 *     w (grad u)(grad v)' and its mirror    over the products u v */
#include "runtime/backends/nlp_derivatives.h"

#include "compiler/model/curves.h"
#include "compiler/model/functions.h"

#include <math.h>

/* A column's gradient, as a multiple of some entries. */
typedef struct {
    const Term *entries;
    size_t count;
    double scale;
} Direction;

/* `own` is room for the one entry of a variable. */
static Direction direction_of(const Smooth *smooth, Index column, Term *own) {
    if (smooth->model->columns.items[column].kind == COLUMN_FUNCTION) {
        const ChainLink *link = &smooth->chain[column];
        return (Direction){smooth->entries.items + link->argument.first, link->argument.count, link->slope};
    }
    *own = (Term){column, 1};
    return smooth->is_fixed[column] ? (Direction){own, 0, 1} : (Direction){own, 1, 1};
}

/* What does not move has no slope, even under a root at 0. */
static double times(double first, double second) {
    return first == 0 || second == 0 ? 0 : first * second;
}

/* The monomial's value without the factors at two positions, which may be the same. */
static double product_without(const Smooth *smooth, const Monomial *monomial, Index first, Index second) {
    double product = monomial->coefficient;
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        if (i != first && i != second)
            product *= smooth->values[monomial->factors[i]];
    return product;
}

Gradient smooth_add_gradient(Smooth *smooth, Form form) {
    Gradient gradient = {.first = smooth->entries.count};
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(smooth->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            Term own;
            for (size_t k = 0; k < direction_of(smooth, monomial.factors[i], &own).count; k++) {
                Index variable = direction_of(smooth, monomial.factors[i], &own).entries[k].column;
                if (smooth->scratch[variable]++ == 0)
                    VECTOR_PUSH(smooth->entries, (Term){variable, 0});
            }
        }
    }
    gradient.count = smooth->entries.count - gradient.first;
    for (size_t i = gradient.first; i < smooth->entries.count; i++)
        smooth->scratch[smooth->entries.items[i].column] = 0;
    return gradient;
}

const Term *smooth_gradient(Smooth *smooth, Form form, Gradient gradient) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(smooth->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            Term own;
            Direction factor = direction_of(smooth, monomial.factors[i], &own);
            double scale = times(factor.scale, product_without(smooth, &monomial, i, i));
            for (size_t k = 0; k < factor.count; k++)
                smooth->scratch[factor.entries[k].column] += times(scale, factor.entries[k].coefficient);
        }
    }
    Term *entries = smooth->entries.items + gradient.first;
    for (size_t i = 0; i < gradient.count; i++) {
        entries[i].coefficient = smooth->scratch[entries[i].column];
        smooth->scratch[entries[i].column] = 0;
    }
    return entries;
}

Smooth smooth_new(const Model *model, double *values, const bool *is_fixed) {
    size_t columns = model->columns.count;
    Smooth smooth = {model,
                     values,
                     is_fixed,
                     memory_zeroed(columns, sizeof(ChainLink)),
                     .scratch = memory_zeroed(columns, sizeof(double)),
                     .adjoints = memory_zeroed(columns, sizeof(double)),
                     .places = set_new_list(2)};
    VECTOR_RESERVE(smooth.entries, 1);
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        if (!is_fixed[function->column])
            smooth.chain[function->column].argument =
                smooth_add_gradient(&smooth, function_argument(model, function, 0).form);
    }
    return smooth;
}

void smooth_free(Smooth *smooth) {
    free(smooth->chain);
    VECTOR_FREE(smooth->entries);
    free(smooth->scratch);
    free(smooth->adjoints);
    set_release(smooth->places);
    VECTOR_FREE(smooth->slots);
}

void smooth_update(Smooth *smooth) {
    const Model *model = smooth->model;
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        if (smooth->is_fixed[function->column])
            continue;
        Polynomial argument = function_argument(model, function, 0);
        double x = polynomial_value(model, argument, smooth->values);
        ChainLink *link = &smooth->chain[function->column];
        smooth->values[function->column] = curve_value(curve_of(function), x);
        link->slope = curve_slope(curve_of(function), x);
        link->bend = curve_second_derivative(curve_of(function), x);
        smooth_gradient(smooth, argument.form, link->argument);
    }
}

static void add_entry(Smooth *smooth, Index first, Index second, double value) {
    if (smooth->hessian)
        smooth->hessian[smooth->slots.items[smooth->next_slot++]] += value;
    else
        VECTOR_PUSH(smooth->slots, (Index)set_intern(smooth->places, (Atom[]){first > second ? first : second,
                                                                              first > second ? second : first}));
}

/* Adds weight * u u'. */
static void add_square(Smooth *smooth, Direction u, double weight) {
    weight = times(weight, u.scale * u.scale);
    for (size_t i = 0; i < u.count; i++)
        for (size_t j = 0; j <= i; j++)
            add_entry(smooth, u.entries[i].column, u.entries[j].column,
                      times(times(weight, u.entries[i].coefficient), u.entries[j].coefficient));
}

/* Adds weight * (u v' + v u'). */
static void add_product(Smooth *smooth, Direction u, Direction v, double weight) {
    weight = times(weight, times(u.scale, v.scale));
    for (const Term *left = u.entries; left < u.entries + u.count; left++)
        for (const Term *right = v.entries; right < v.entries + v.count; right++)
            add_entry(smooth, left->column, right->column,
                      (left->column == right->column ? 2 : 1) *
                          times(times(weight, left->coefficient), right->coefficient));
}

static void add_monomial(Smooth *smooth, const Monomial *monomial) {
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++) {
        Term left, right;
        Direction u = direction_of(smooth, monomial->factors[i], &left);
        if (smooth->model->columns.items[monomial->factors[i]].kind == COLUMN_FUNCTION)
            smooth->adjoints[monomial->factors[i]] += product_without(smooth, monomial, i, i);
        for (Index j = 0; j < i; j++) {
            double weight = product_without(smooth, monomial, i, j);
            if (monomial->factors[i] == monomial->factors[j])
                add_square(smooth, u, 2 * weight);
            else
                add_product(smooth, u, direction_of(smooth, monomial->factors[j], &right), weight);
        }
    }
}

static void add_form(Smooth *smooth, Form form, double weight) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(smooth->model, form, part);
        monomial.coefficient *= weight;
        add_monomial(smooth, &monomial);
    }
}

void smooth_hessian(Smooth *smooth, const Form *forms, const double *weights, size_t count, double *values) {
    const Model *model = smooth->model;
    smooth->hessian = values ? memset(values, 0, smooth->places->count * sizeof *values) : NULL;
    smooth->next_slot = 0;
    for (size_t i = 0; i < count; i++)
        add_form(smooth, forms[i], weights[i]);
    for (size_t i = model->functions.count; i-- > 0;) {
        const Function *function = &model->functions.items[i];
        const ChainLink *link = &smooth->chain[function->column];
        double adjoint = smooth->adjoints[function->column];
        smooth->adjoints[function->column] = 0;
        if (smooth->is_fixed[function->column])
            continue;
        if (function->kind != FUNCTION_IDENTITY)
            add_square(smooth, (Direction){smooth->entries.items + link->argument.first, link->argument.count, 1},
                       times(adjoint, link->bend));
        add_form(smooth, function_argument(model, function, 0).form, times(adjoint, link->slope));
    }
}
