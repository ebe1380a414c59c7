/* A lot size's slope 3e7 q^-2 is about 1, but its function's column is about 1e-8, which the simplex method cannot tell
 * from 0. So
 *
 *     c a^p = (c^(1/p) a)^p   for p < 0,    and    c exp(a) = exp(a + log c)
 */
#include "runtime/games/absorption.h"

#include "compiler/model/functions.h"
#include "compiler/passes/common/pass.h"
#include "compiler/passes/games/restatement.h"

#include <math.h>

static const double LARGE = 1e3;

static bool can_absorb(const Function *function) {
    return function &&
           (function->kind == FUNCTION_EXP || (function->kind == FUNCTION_POWER && function->parameter < 0));
}

static Monomial absorbed(Model *model, Monomial monomial) {
    double size = fabs(monomial.coefficient);
    for (Index i = 0, degree = monomial_degree(&monomial); size > LARGE && i < degree; i++) {
        const Function *own = function_of(model, monomial.factors[i]);
        if (!can_absorb(own) || model->columns.items[own->column].owner != LEADER)
            continue;
        Function function = *own;
        Polynomial argument = function_argument(model, own, 0);
        double factor = function.kind == FUNCTION_EXP ? 1 : pow(size, 1 / function.parameter);
        argument = (Polynomial){form_scaled(model, argument.form, factor),
                                factor * argument.constant + (function.kind == FUNCTION_EXP ? log(size) : 0)};
        monomial.factors[i] = add_function(model, function, &argument, nameless_origin(model, "scaled"), LEADER);
        monomial.coefficient /= size;
        break;
    }
    return monomial;
}

static void absorb_in(Model *model, Form *form, Accumulator *sum) {
    size_t before = model->functions.count;
    for (Index part = 0; part < form->term_count + form->monomial_count; part++) {
        Monomial monomial = absorbed(model, form_part(model, *form, part));
        accumulator_add_monomial(sum, monomial.coefficient, monomial.factors, monomial_degree(&monomial));
    }
    if (model->functions.count > before)
        *form = accumulator_store(sum, model).form;
    accumulator_discard(sum);
}

void coefficients_absorb(Model *model) {
    Accumulator sum = {0};
    for (size_t i = 0; i < model->rows.count; i++)
        if (model->rows.items[i].owner == LEADER)
            absorb_in(model, &model->rows.items[i].form, &sum);
    if (model->objective != NO_INDEX)
        absorb_in(model, &model->objectives.items[model->objective].value.form, &sum);
    accumulator_free(&sum);
}
