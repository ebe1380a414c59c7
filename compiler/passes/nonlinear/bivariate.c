/* Functions of two arguments, in terms of curves. A power with a variable exponent is
 *
 *     a^b = exp(b log a)                                                        if a > 0
 *     a^b = sum_k z_k a^k,   b = sum_k k z_k,   sum_k z_k = 1                   if b is whole, with few values k
 *     a^b = z exp(b log(a + 1 - z)) + u,   a = 0 <= b unless z,   b <= 0 if u   if a >= 0
 *
 * with binaries z and u. Otherwise it has values at a < 0 that are not searched, so nothing is proven. An angle is
 *
 *     atan2(y, x) = atan(y / x)   if x > 0,    and  pi / 2 - atan(x / y)   if y > 0,   and likewise if y < 0
 *
 * and otherwise a variable t between -pi and pi, with x = r cos t and y = r sin t for some r >= 0. */
#include "compiler/model/curve_ranges.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "compiler/passes/common/replacement.h"
#include "compiler/passes/common/substitution.h"

enum { MOST_EXPONENTS = 100 };

typedef struct {
    Reformulation *reformulation;
    Model *model;
    Interval *ranges; /* of the columns that there were at the start */
    Accumulator sum;

    Function function; /* in hand */
    Column column;
    Index part_count;
} Rewriter;

static bool is_bivariate(FunctionKind kind) {
    return kind == FUNCTION_RAISE || kind == FUNCTION_ATAN2;
}

static Origin next_origin(Rewriter *rewriter, const char *label) {
    return model_derive(rewriter->model, label, rewriter->column.origin, NO_ORIGIN, ++rewriter->part_count);
}

/* Empties the sum into the argument of a new curve. */
static Index curve_of_sum(Rewriter *rewriter, FunctionKind kind, double exponent) {
    Polynomial argument = accumulator_store(&rewriter->sum, rewriter->model);
    Function curve = {kind, .argument_count = 1, .parameter = exponent, .place = rewriter->function.place};
    return add_function(rewriter->model, curve, &argument, next_origin(rewriter, function_label(kind)),
                        rewriter->column.owner);
}

static Index curve_at(Rewriter *rewriter, FunctionKind kind, double exponent, Polynomial argument) {
    accumulator_add_polynomial(&rewriter->sum, rewriter->model, argument, 1);
    return curve_of_sum(rewriter, kind, exponent);
}

static void add_product(Rewriter *rewriter, double coefficient, Index first, Index second) {
    accumulator_add_monomial(&rewriter->sum, coefficient, (Index[]){first, second}, 2);
}

/* Empties the sum into a row that keeps it within the limits. */
static Index add_row(Rewriter *rewriter, Interval limits) {
    Row row = {.lower = limits.lower, .upper = limits.upper, next_origin(rewriter, "define"), rewriter->column.owner};
    row_rewrite(&row, accumulator_store(&rewriter->sum, rewriter->model));
    return model_add_row(rewriter->model, row);
}

static Index add_variable(Rewriter *rewriter, const char *label, Interval range, bool integer) {
    return model_add_column(rewriter->model, (Column){range.lower, range.upper, next_origin(rewriter, label),
                                                      rewriter->column.owner, COLUMN_AUXILIARY, integer});
}

/* Of the base that the sum holds. */
static Index positive_power(Rewriter *rewriter, Polynomial exponent) {
    Index logarithm = curve_of_sum(rewriter, FUNCTION_LOG, 0);
    add_product(rewriter, 1, logarithm, curve_at(rewriter, FUNCTION_IDENTITY, 0, exponent));
    return curve_of_sum(rewriter, FUNCTION_EXP, 0);
}

static void require_if(Rewriter *rewriter, Index binary, bool choice, Polynomial value, Interval limits) {
    accumulator_add_polynomial(&rewriter->sum, rewriter->model, value, 1);
    Index row = add_row(rewriter, limits);
    VECTOR_PUSH(rewriter->model->indicators, (Indicator){row, binary, choice});
}

/* The binary that chooses 0^0, which is 1. */
static Index zero_to_zero(Rewriter *rewriter, Index is_positive, Polynomial exponent) {
    Index chosen = add_variable(rewriter, "chosen", (Interval){0, 1}, true);
    require_if(rewriter, chosen, true, exponent, (Interval){-INFINITY, 0});
    accumulator_add_term(&rewriter->sum, is_positive, 1);
    accumulator_add_term(&rewriter->sum, chosen, 1);
    add_row(rewriter, (Interval){-INFINITY, 1});
    return chosen;
}

static Index power_from_zero(Rewriter *rewriter, Polynomial base, Polynomial exponent, Interval values) {
    Index is_positive = add_variable(rewriter, "chosen", (Interval){0, 1}, true);
    require_if(rewriter, is_positive, false, base, (Interval){-INFINITY, 0});
    require_if(rewriter, is_positive, false, exponent, (Interval){0, INFINITY});
    Index is_one = interval_clamp(values, 0) == 0 ? zero_to_zero(rewriter, is_positive, exponent) : NO_INDEX;
    accumulator_add_polynomial(&rewriter->sum, rewriter->model, (Polynomial){base.form, base.constant + 1}, 1);
    accumulator_add_term(&rewriter->sum, is_positive, -1);
    add_product(rewriter, 1, is_positive, positive_power(rewriter, exponent));
    if (is_one != NO_INDEX)
        accumulator_add_term(&rewriter->sum, is_one, 1);
    return curve_of_sum(rewriter, FUNCTION_IDENTITY, 0);
}

/* A power that is not chosen must not keep the base from 0, so its own base is then 1. */
static Term chosen_power(Rewriter *rewriter, Index base, Index chosen, double exponent) {
    if (exponent == 0)
        return (Term){chosen, 1};
    add_product(rewriter, 1, chosen, base);
    if (exponent < 0) {
        accumulator_add_constant(&rewriter->sum, 1);
        accumulator_add_term(&rewriter->sum, chosen, -1);
        add_product(rewriter, 1, chosen, curve_of_sum(rewriter, FUNCTION_POWER, exponent));
    }
    return (Term){curve_of_sum(rewriter, FUNCTION_POWER, fmax(1, exponent)), 1};
}

static Index whole_power(Rewriter *rewriter, Polynomial base, Polynomial exponent, Interval values) {
    Model *model = rewriter->model;
    size_t count = (size_t)(values.upper - values.lower) + 1;
    Term choices[MOST_EXPONENTS], powers[MOST_EXPONENTS];
    Index named = curve_at(rewriter, FUNCTION_IDENTITY, 0, base);
    for (size_t i = 0; i < count; i++) {
        choices[i] = (Term){add_variable(rewriter, "chosen", (Interval){0, 1}, true), 1};
        powers[i] = chosen_power(rewriter, named, choices[i].column, values.lower + (double)i);
    }
    accumulator_add_form(&rewriter->sum, model, model_add_terms(model, choices, count), 1);
    add_row(rewriter, interval_at(1));
    for (size_t i = 0; i < count; i++)
        accumulator_add_term(&rewriter->sum, choices[i].column, values.lower + (double)i);
    accumulator_add_polynomial(&rewriter->sum, model, exponent, -1);
    add_row(rewriter, interval_at(0));
    return curve_at(rewriter, FUNCTION_IDENTITY, 0, (Polynomial){model_add_terms(model, powers, count), 0});
}

static void warn_of_negative_base(Rewriter *rewriter) {
    Reformulation *reformulation = rewriter->reformulation;
    if (reformulation->caveat.kind != CAVEAT_NONE)
        return;
    reformulation->caveat = (Caveat){CAVEAT_ONLY_LOCAL, "a power was searched only where its base is positive"};
    diagnostic_hint(
        diagnostics_warning(reformulation->diagnostics, rewriter->function.place,
                            "this power is searched only where its base is positive, so no optimum can be proven"),
        "keep the base at least 0, or make the exponent an integer with at most %d values", MOST_EXPONENTS);
}

static Index rewrite_power(Rewriter *rewriter, const Polynomial *arguments, const Interval *ranges, bool is_whole) {
    Interval values = {ceil(ranges[1].lower), floor(ranges[1].upper)};
    if (ranges[0].lower <= 0 && is_whole && !interval_is_empty(values) && values.upper - values.lower < MOST_EXPONENTS)
        return whole_power(rewriter, arguments[0], arguments[1], values);
    if (ranges[0].lower == 0)
        return power_from_zero(rewriter, arguments[0], arguments[1], ranges[1]);
    if (ranges[0].lower < 0)
        warn_of_negative_base(rewriter);
    accumulator_add_polynomial(&rewriter->sum, rewriter->model, arguments[0], 1);
    return positive_power(rewriter, arguments[1]);
}

static Index slope_angle(Rewriter *rewriter, Polynomial rise, Polynomial run) {
    Index named = curve_at(rewriter, FUNCTION_IDENTITY, 0, rise);
    add_product(rewriter, 1, named, curve_at(rewriter, FUNCTION_POWER, -1, run));
    return curve_of_sum(rewriter, FUNCTION_ATAN, 0);
}

static Index polar_angle(Rewriter *rewriter, const Polynomial *arguments, const Interval *ranges) {
    double widest = ranges[1].lower >= 0 ? M_PI_2 : M_PI;
    Index radius = add_variable(rewriter, "radius", (Interval){0, INFINITY}, false);
    Index angle = add_variable(rewriter, "angle", (Interval){ranges[0].lower >= 0 ? 0 : -widest, widest}, false);
    VECTOR_PUSH(rewriter->model->starts, (Start){radius, 1});
    for (size_t i = 0; i < 2; i++) {
        accumulator_add_term(&rewriter->sum, angle, 1);
        add_product(rewriter, -1, radius, curve_of_sum(rewriter, i == 0 ? FUNCTION_SIN : FUNCTION_COS, 0));
        accumulator_add_polynomial(&rewriter->sum, rewriter->model, arguments[i], 1);
        add_row(rewriter, interval_at(0));
    }
    return angle;
}

static Index rewrite_angle(Rewriter *rewriter, const Polynomial *arguments, const Interval *ranges) {
    if (ranges[1].lower > 0)
        return slope_angle(rewriter, arguments[0], arguments[1]);
    if (interval_clamp(ranges[0], 0) == 0)
        return polar_angle(rewriter, arguments, ranges);
    accumulator_add_term(&rewriter->sum, slope_angle(rewriter, arguments[1], arguments[0]), -1);
    accumulator_add_constant(&rewriter->sum, copysign(M_PI_2, ranges[0].lower));
    return curve_of_sum(rewriter, FUNCTION_IDENTITY, 0);
}

static Index rewrite(void *context, Function function, const Polynomial *arguments) {
    Rewriter *rewriter = context;
    const Model *model = rewriter->model;
    Polynomial first = function_argument(model, &function, 0), second = function_argument(model, &function, 1);
    Interval ranges[] = {outward_polynomial(model, first, rewriter->ranges),
                         outward_polynomial(model, second, rewriter->ranges)};
    rewriter->function = function;
    rewriter->column = model->columns.items[function.column];
    rewriter->part_count = 0;
    if (function.kind == FUNCTION_ATAN2)
        return rewrite_angle(rewriter, arguments, ranges);
    return rewrite_power(rewriter, arguments, ranges,
                         second.constant == round(second.constant) && form_is_whole(model, second.form));
}

static bool applies(const Reformulation *reformulation) {
    unsigned accepts = reformulation->target.accepts;
    return accepts & FEATURE_NONLINEAR && !(accepts & FEATURE_BIVARIATE) &&
           has_function(reformulation->model, is_bivariate);
}

/* For a file, a follower with such a function of its own variables is left as it is, to be refused in its own words. */
static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    functions_hand_over(model);
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++)
        if (is_bivariate(own->kind) && model->columns.items[own->column].owner != LEADER &&
            !(reformulation->target.accepts & FEATURE_GAMES))
            return true;
    Rewriter rewriter = {reformulation, model, .ranges = ranges_of_solutions(model)};
    functions_substitute(model, is_bivariate, rewrite, &rewriter);
    free(rewriter.ranges);
    accumulator_free(&rewriter.sum);
    return true;
}

static const Rule RULE = {"Variable exponents and angles",
                          "A function of two arguments is written with functions of one. Where the base of a power can "
                          "be 0 or less, binaries choose among the cases.",
                          {"a^b = exp ( b log a )", "atan2 ( y , x ) = atan ( y / x )"}};

const Pass PASS_BIVARIATE = {.name = "bivariate", .rule = &RULE, .applies = applies, .run = run};
