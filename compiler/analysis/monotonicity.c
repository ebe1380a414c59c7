#include "compiler/analysis/monotonicity.h"

#include "compiler/model/curve_ranges.h"
#include "compiler/model/functions.h"

#include <math.h>

static Interval argument_range(const Model *model, const Function *function, Index which, const Interval *ranges) {
    return polynomial_range(model, function_argument(model, function, which), ranges);
}

/* Combines the arguments' lower ends by one function, and their upper ends by another. */
static Interval combined_range(const Model *model, const Function *function, const Interval *ranges,
                               double (*lower)(double, double), double (*upper)(double, double)) {
    Interval range = argument_range(model, function, 0, ranges);
    for (Index i = 1; i < function->argument_count; i++) {
        Interval next = argument_range(model, function, i, ranges);
        range = (Interval){lower(range.lower, next.lower), upper(range.upper, next.upper)};
    }
    return range;
}

static Interval function_range(const Model *model, const Function *function, const Interval *ranges) {
    Interval hull = combined_range(model, function, ranges, fmin, fmax);
    if (function_is_curve(function->kind)) {
        Interval domain =
            curve_domain(curve_of(function), outward_polynomial(model, function_argument(model, function, 0), ranges));
        return interval_is_empty(domain) ? WHOLE_LINE : curve_range(curve_of(function), domain);
    }
    switch (function->kind) {
    case FUNCTION_HOLDS: return (Interval){0, 1};
    case FUNCTION_ABS: return (Interval){fmax(0, fmax(hull.lower, -hull.upper)), fmax(-hull.lower, hull.upper)};
    case FUNCTION_MAX: return combined_range(model, function, ranges, fmax, fmax);
    case FUNCTION_MIN: return combined_range(model, function, ranges, fmin, fmin);
    case FUNCTION_RAISE:
        return (Interval){argument_range(model, function, 0, ranges).lower >= 0 ? 0 : -INFINITY, INFINITY};
    case FUNCTION_MAD:
    case FUNCTION_VARIANCE: return (Interval){0, INFINITY};
    default: return WHOLE_LINE;
    }
}

static Interval *through_functions(const Model *model, Interval *ranges) {
    for (size_t i = 0; i < model->functions.count; i++)
        ranges[model->functions.items[i].column] = function_range(model, &model->functions.items[i], ranges);
    return ranges;
}

Interval *ranges_through_functions(const Model *model) {
    return through_functions(model, bounds_declared(model));
}

Interval *ranges_of_solutions(const Model *model) {
    return through_functions(model, bounds_propagated(model));
}

static Push reversed(Push push) {
    return push == PUSH_DOWN ? PUSH_UP : push == PUSH_UP ? PUSH_DOWN : push;
}

/* The push on x, given that on something whose slope in x lies in the interval. */
static Push through_slope(Push push, Interval slope) {
    if (push == PUSH_NONE || slope.lower >= 0)
        return push;
    return slope.upper <= 0 ? reversed(push) : PUSH_BOTH;
}

static void push_form(const Model *model, Form form, Index owner, Push push, Directions *directions) {
    for (Index part = 0; push != PUSH_NONE && part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            Index index = monomial.factors[i];
            const Column *column = &model->columns.items[index];
            if (column->kind != COLUMN_FUNCTION)
                continue;
            Monomial rest = monomial_without(&monomial, i);
            directions->pushes[index] |=
                column->owner == owner ? through_slope(push, monomial_range(&rest, directions->ranges)) : PUSH_BOTH;
            directions->multiplied[index] |= degree > 1;
        }
    }
}

/* An interval with the sign of the function's slope in an argument that lies in `range`. An argument that can leave its
 * domain is pushed both ways, lest slack should keep it inside. */
static Interval slope_sign(const Function *function, Interval range) {
    const Interval rising = {0, 1}, falling = {-1, 0}, either = {-1, 1};
    if (function_is_curve(function->kind)) {
        Interval domain = curve_domain(curve_of(function), range);
        bool stays = domain.lower == range.lower && domain.upper == range.upper && !interval_is_empty(domain);
        int trend = stays ? curve_trend(curve_of(function), range) : 0;
        return trend > 0 ? rising : trend < 0 ? falling : either;
    }
    switch (function->kind) {
    case FUNCTION_ABS: return range;
    case FUNCTION_HOLDS: return falling;
    case FUNCTION_MAX:
    case FUNCTION_MIN:
    case FUNCTION_CVAR: return rising;
    default: return either;
    }
}

static void push_arguments(const Model *model, const Function *function, Directions *directions) {
    Push push = directions->pushes[function->column];
    for (Index i = 0; i < function->argument_count; i++) {
        Interval slope = slope_sign(function, argument_range(model, function, i, directions->ranges));
        push_form(model, function_argument(model, function, i).form, model->columns.items[function->column].owner,
                  through_slope(push, slope), directions);
    }
}

static void push_row(const Model *model, const Row *row, Push push, Directions *directions) {
    push_form(model, row->form, row->owner, push, directions);
}

Directions directions_of(const Model *model) {
    Directions directions = {ranges_through_functions(model), memory_zeroed(model->columns.count, sizeof(Push)),
                             memory_zeroed(model->columns.count, sizeof(bool))};
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        Push push = (isfinite(row->upper) ? PUSH_DOWN : PUSH_NONE) | (isfinite(row->lower) ? PUSH_UP : PUSH_NONE);
        push_row(model, row, push, &directions);
    }
    for (size_t i = 0; i < 2 * model->pairs.count; i++) {
        Bound side = model->pairs.items[i / 2].sides[i % 2];
        if (bound_is_row(side))
            push_row(model, &model->rows.items[side.index], PUSH_BOTH, &directions);
    }
    for (size_t i = 0; i < model->objectives.count; i++) {
        const Objective *objective = &model->objectives.items[i];
        push_form(model, objective->value.form, objective->owner, objective->maximise ? PUSH_UP : PUSH_DOWN,
                  &directions);
    }
    for (size_t i = model->functions.count; i-- > 0;)
        push_arguments(model, &model->functions.items[i], &directions);
    return directions;
}

void directions_free(Directions *directions) {
    free(directions->ranges);
    free(directions->pushes);
    free(directions->multiplied);
}
