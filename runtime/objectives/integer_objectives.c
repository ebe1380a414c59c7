#include "runtime/objectives/integer_objectives.h"

#include "compiler/model/accumulator.h"

#include <math.h>

static Polynomial goal_value(const Model *model, size_t goal) {
    return model->objectives.items[model->goals.items[goal].objective].value;
}

bool goals_are_whole(const Model *model) {
    for (size_t goal = 0; goal < model->goals.count; goal++)
        if (!form_is_whole(model, goal_value(model, goal).form))
            return false;
    return true;
}

static double common_divisor(double first, double second) {
    return second == 0 ? fabs(first) : common_divisor(second, fmod(first, second));
}

static double step_of(const Model *model, Form form) {
    double step = 0;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++)
        step = common_divisor(form_part(model, form, part).coefficient, step);
    return fmax(1, step);
}

static Polynomial in_steps(Model *model, Form form, Accumulator *sum) {
    double step = step_of(model, form);
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        accumulator_add_monomial(sum, monomial.coefficient / step, monomial.factors, monomial_degree(&monomial));
    }
    return accumulator_store(sum, model);
}

Model *goals_in_steps(const Model *written) {
    Model *model = model_copy(written);
    Accumulator sum = {0};
    for (size_t goal = 0; goal < model->goals.count; goal++)
        model->objectives.items[model->goals.items[goal].objective].value =
            in_steps(model, goal_value(written, goal).form, &sum);
    accumulator_free(&sum);
    return model;
}

void goals_restore_units(const Model *written, Solution *solution) {
    Polynomial first = goal_value(written, 0);
    solution->objective = polynomial_value(written, first, solution->values);
    solution->bound = first.constant + step_of(written, first.form) * solution->bound;
}
