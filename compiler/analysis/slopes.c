#include "compiler/analysis/slopes.h"

#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"

#include <math.h>

static void add_scaled(const Model *model, Form form, ColumnSlope weight, const double *values, ColumnSlope *slopes) {
    for (Index part = 0; weight.is_reached && part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            Monomial rest = monomial_without(&monomial, i);
            double partial = monomial_value(&rest, values);
            slopes[monomial.factors[i]].value += weight.value * partial;
            slopes[monomial.factors[i]].magnitude += weight.magnitude * fabs(partial);
            slopes[monomial.factors[i]].is_reached = true;
        }
    }
}

void slopes_add(const Model *model, Form form, double weight, const double *values, ColumnSlope *slopes) {
    add_scaled(model, form, (ColumnSlope){weight, fabs(weight), weight != 0}, values, slopes);
}

void slopes_pass_on(const Model *model, const Function *function, const double *values, ColumnSlope *slopes) {
    ColumnSlope own = slopes[function->column];
    if (!own.is_reached)
        return;
    Polynomial argument = function_argument(model, function, 0);
    double slope = curve_slope(curve_of(function), polynomial_value(model, argument, values));
    slopes[function->column] = (ColumnSlope){0};
    add_scaled(model, argument.form, (ColumnSlope){own.value * slope, own.magnitude * fabs(slope), true}, values,
               slopes);
}

ColumnSlope *slopes_of_lagrangian(const Model *model, const double *duals, const double *values) {
    ColumnSlope *slopes = memory_zeroed(model->columns.count, sizeof *slopes);
    if (model->objective != NO_INDEX)
        slopes_add(model, model->objectives.items[model->objective].value.form, leader_sign(model), values, slopes);
    for (size_t row = 0; row < model->rows.count; row++)
        slopes_add(model, model->rows.items[row].form, -duals[row], values, slopes);
    for (size_t i = model->functions.count; i-- > 0;)
        slopes_pass_on(model, &model->functions.items[i], values, slopes);
    return slopes;
}
