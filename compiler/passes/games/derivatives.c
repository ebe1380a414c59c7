/* Reverse differentiation, on expressions in place of numbers. The derivative by a function's column g(a) is multiplied
 * by g'(a), and passed on to the columns in a.
 *
 * Where g is defined on an edge of its domain, as a root is at 0, g' may not be. So with b >= 0 the distance to that
 * edge, a binary s may be 1 only if b = 0, and g' is taken at b + s. */
#include "compiler/passes/games/derivatives.h"

#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/passes/common/pass.h"

#define NUMBER(value) ((Monomial){value, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}})

Derivatives derivatives_new(Model *model, const Responder *responder, const Interval *ranges) {
    return (Derivatives){model, responder, ranges, memory_zeroed(responder->problem.columns.count, sizeof(Derivative)),
                         .by_function = memory_zeroed(responder->functions.count, sizeof(Derivative))};
}

static void free_each(Derivative *all, size_t count) {
    for (size_t i = 0; i < count; i++) {
        VECTOR_FREE(all[i].addends);
        VECTOR_FREE(all[i].edges);
    }
    free(all);
}

void derivatives_free(Derivatives *derivatives) {
    free_each(derivatives->by_decision, derivatives->responder->problem.columns.count);
    free_each(derivatives->by_function, derivatives->responder->functions.count);
    accumulator_free(&derivatives->sum);
}

/* NULL for a column that is taken as given. */
static Derivative *derivative_by(const Derivatives *derivatives, Index column) {
    size_t decision = indices_find(&derivatives->responder->problem.columns, column),
           function = indices_find(&derivatives->responder->functions, column);
    if (decision != NOT_FOUND)
        return derivatives->model->columns.items[column].integer ? NULL : &derivatives->by_decision[decision];
    return function != NOT_FOUND ? &derivatives->by_function[function] : NULL;
}

static Origin next_origin(const Derivatives *derivatives, const char *label) {
    Model *model = derivatives->model;
    return model_derive(model, label, model->followers.items[derivatives->responder->owner - 1].origin, NO_ORIGIN,
                        (Index)(model->columns.count + model->rows.count));
}

/* Empties the sum into the argument of a new curve, and returns that times the coefficient. */
static Monomial curve_of_sum(Derivatives *derivatives, double coefficient, Curve curve) {
    Polynomial argument = accumulator_store(&derivatives->sum, derivatives->model);
    bool is_identity = curve.kind == FUNCTION_POWER && curve.exponent == 1;
    if (is_identity && polynomial_is_term(argument)) {
        Monomial term = form_part(derivatives->model, argument.form, 0);
        term.coefficient *= coefficient;
        return term;
    }
    Origin origin = next_origin(derivatives, "slope");
    Function function = {is_identity ? FUNCTION_IDENTITY : curve.kind, .argument_count = 1,
                         .parameter = is_identity ? 0 : curve.exponent,
                         .place = model_place(derivatives->model, origin)};
    Monomial result = NUMBER(coefficient);
    result.factors[0] = add_function(derivatives->model, function, &argument, origin, LEADER);
    return result;
}

static Monomial curve_at(Derivatives *derivatives, double coefficient, Curve curve, Polynomial argument) {
    accumulator_add_polynomial(&derivatives->sum, derivatives->model, argument, 1);
    return curve_of_sum(derivatives, coefficient, curve);
}

static void add_addend(Derivatives *derivatives, Monomial addend) {
    accumulator_add_monomial(&derivatives->sum, addend.coefficient, addend.factors, monomial_degree(&addend));
}

static Monomial times(Derivatives *derivatives, Monomial first, Monomial second) {
    while (monomial_degree(&first) + monomial_degree(&second) > MAX_DEGREE) {
        Monomial *longer = monomial_degree(&first) > monomial_degree(&second) ? &first : &second;
        double coefficient = longer->coefficient;
        longer->coefficient = 1;
        add_addend(derivatives, *longer);
        *longer = curve_of_sum(derivatives, coefficient, (Curve){FUNCTION_POWER, 1});
    }
    for (Index i = 0, degree = monomial_degree(&second); i < degree; i++)
        first.factors[monomial_degree(&first)] = second.factors[i];
    first.coefficient *= second.coefficient;
    return first;
}

static void add_edged(Derivatives *derivatives, Form form, Monomial weight, const Indices *edges) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(derivatives->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            Derivative *own = derivative_by(derivatives, monomial.factors[i]);
            if (!own)
                continue;
            VECTOR_PUSH(own->addends, times(derivatives, monomial_without(&monomial, i), weight));
            for (size_t k = 0; k < edges->count; k++)
                VECTOR_PUSH(own->edges, edges->items[k]);
        }
    }
}

void derivatives_add(Derivatives *derivatives, Form form, Monomial weight) {
    add_edged(derivatives, form, weight, &(Indices){0});
}

/* Of the distance that the sum holds, which it leaves there with the new binary added. */
static void add_edge(Derivatives *derivatives, Indices *edges) {
    Model *model = derivatives->model;
    Polynomial distance = accumulator_store(&derivatives->sum, model);
    Index binary = add_auxiliary(model, next_origin(derivatives, "at_edge"), 0, 1);
    model->columns.items[binary].integer = true;
    Index row = model_add_row(
        model, (Row){distance.form, -INFINITY, -distance.constant, next_origin(derivatives, "edge"), LEADER});
    VECTOR_PUSH(model->indicators, (Indicator){row, binary, true});
    VECTOR_PUSH(*edges, binary);
    accumulator_add_polynomial(&derivatives->sum, model, distance, 1);
    accumulator_add_term(&derivatives->sum, binary, 1);
}

static Monomial slope_of_power(Derivatives *derivatives, Curve curve, Polynomial base, Indices *edges) {
    if (curve.exponent == 1)
        return NUMBER(1);
    double least = outward_polynomial(derivatives->model, base, derivatives->ranges).lower;
    accumulator_add_polynomial(&derivatives->sum, derivatives->model, base, 1);
    if (curve.exponent > 0 && !curve_is_whole_power(curve) && (least < 0 || (least == 0 && curve.exponent < 1)))
        add_edge(derivatives, edges);
    return curve_of_sum(derivatives, curve.exponent, (Curve){FUNCTION_POWER, curve.exponent - 1});
}

/* Leaves constant + sign * a^2 in the sum. */
static void add_square(Derivatives *derivatives, double constant, double sign, Polynomial argument) {
    Monomial named = curve_at(derivatives, 1, (Curve){FUNCTION_POWER, 1}, argument),
             square = times(derivatives, named, named);
    square.coefficient *= sign;
    add_addend(derivatives, square);
    accumulator_add_constant(&derivatives->sum, constant);
}

/* Each is a power of constant + sign * a^2. */
static Monomial slope_of_inverse(Derivatives *derivatives, FunctionKind kind, Polynomial argument, Indices *edges) {
    bool is_circular = kind == FUNCTION_ASIN || kind == FUNCTION_ACOS;
    add_square(derivatives, kind == FUNCTION_ACOSH ? -1 : 1, is_circular || kind == FUNCTION_ATANH ? -1 : 1, argument);
    if (is_circular || kind == FUNCTION_ACOSH)
        add_edge(derivatives, edges);
    return curve_of_sum(derivatives, kind == FUNCTION_ACOS ? -1 : 1,
                        (Curve){FUNCTION_POWER, kind == FUNCTION_ATAN || kind == FUNCTION_ATANH ? -1 : -0.5});
}

static Monomial slope_of(Derivatives *derivatives, Function function, Polynomial argument, Indices *edges) {
    Monomial itself = {1, {function.column, NO_INDEX, NO_INDEX, NO_INDEX}}, minus_square;
    switch (function.kind) {
    case FUNCTION_IDENTITY:
    case FUNCTION_POWER: return slope_of_power(derivatives, curve_of(&function), argument, edges);
    case FUNCTION_EXP: return itself;
    case FUNCTION_LOG: return curve_at(derivatives, 1, (Curve){FUNCTION_POWER, -1}, argument);
    case FUNCTION_SIN: return curve_at(derivatives, 1, (Curve){FUNCTION_COS, 0}, argument);
    case FUNCTION_COS: return curve_at(derivatives, -1, (Curve){FUNCTION_SIN, 0}, argument);
    case FUNCTION_SINH: return curve_at(derivatives, 1, (Curve){FUNCTION_COSH, 0}, argument);
    case FUNCTION_COSH: return curve_at(derivatives, 1, (Curve){FUNCTION_SINH, 0}, argument);
    case FUNCTION_TANH:
        minus_square = (Monomial){-1, {function.column, function.column, NO_INDEX, NO_INDEX}};
        add_addend(derivatives, minus_square);
        accumulator_add_constant(&derivatives->sum, 1);
        return curve_of_sum(derivatives, 1, (Curve){FUNCTION_POWER, 1});
    case FUNCTION_ERF:
        add_square(derivatives, 0, -1, argument);
        return curve_of_sum(derivatives, M_2_SQRTPI, (Curve){FUNCTION_EXP, 0});
    case FUNCTION_NORMAL_CDF: return curve_at(derivatives, 1, (Curve){FUNCTION_NORMAL_PDF, 0}, argument);
    case FUNCTION_NORMAL_PDF:
        return times(derivatives, itself, curve_at(derivatives, -1, (Curve){FUNCTION_POWER, 1}, argument));
    default: return slope_of_inverse(derivatives, function.kind, argument, edges);
    }
}

static Polynomial store(Derivatives *derivatives, const Derivative *derivative) {
    for (const Monomial *addend = derivative->addends.items; addend != VECTOR_END(derivative->addends); addend++)
        add_addend(derivatives, *addend);
    return accumulator_store(&derivatives->sum, derivatives->model);
}

void derivatives_chain(Derivatives *derivatives) {
    const Indices *functions = &derivatives->responder->functions;
    for (size_t i = functions->count; i-- > 0;) {
        Derivative *own = &derivatives->by_function[i];
        if (own->addends.count == 0)
            continue;
        Function function = *function_of(derivatives->model, functions->items[i]);
        Polynomial argument = function_argument(derivatives->model, &function, 0);
        Monomial weight = own->addends.count == 1
                              ? own->addends.items[0]
                              : curve_at(derivatives, 1, (Curve){FUNCTION_POWER, 1}, store(derivatives, own));
        weight = times(derivatives, weight, slope_of(derivatives, function, argument, &own->edges));
        add_edged(derivatives, argument.form, weight, &own->edges);
    }
}

Polynomial derivatives_store(Derivatives *derivatives, size_t position) {
    return store(derivatives, &derivatives->by_decision[position]);
}
