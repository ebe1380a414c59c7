/* Along x + t d, each column and each form is followed by its leading term c t^k as t grows. Products multiply those,
 * and in a sum the highest power wins. Where leading terms cancel, nothing is known. A logarithm counts as a tiny
 * power, and an exponential as a vast one, of which only the sign is known. */
#include "compiler/analysis/rays.h"

#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/model/players.h"

/* A sum this small beside its addends is a 0 if it is the slope of linear terms, and otherwise is in doubt. */
static const double CANCELLED = 3e-14, DOUBTFUL = 1e-9;
/* Beside the direction's largest entry, those below these shares are dropped in turn. */
static const double NOISES[] = {0, 1e-12, 1e-6};
/* Orders that stand for a logarithm and an exponential; and those between which an order is a true one. */
static const double LOGARITHMIC = 1e-9, EXPONENTIAL = 1e9, LEAST_ORDER = 1e-4, GREATEST_ORDER = 1e4;

typedef struct {
    double coefficient; /* NAN if it is only known to be of this order at most */
    double order;
    bool is_constant;
} Trend;

static const Trend UNKNOWN = {NAN, INFINITY, false};

typedef struct {
    const Model *model;
    const double *start;
    double *direction;
    Trend *trends; /* by column */
} Ray;

static Trend constant(double value) {
    return (Trend){value, value == 0 ? -INFINITY : 0, true};
}

static bool is_vast(Trend trend) {
    return fabs(trend.order) > GREATEST_ORDER && !trend.is_constant;
}

static Trend product(Trend first, Trend second) {
    if ((first.is_constant && first.coefficient == 0) || (second.is_constant && second.coefficient == 0))
        return constant(0);
    if (is_vast(first) && is_vast(second) && first.order * second.order < 0)
        return UNKNOWN;
    return (Trend){first.coefficient * second.coefficient, first.order + second.order,
                   first.is_constant && second.is_constant};
}

static Trend sum(Trend first, Trend second) {
    double total = first.coefficient + second.coefficient;
    if (first.is_constant && second.is_constant)
        return constant(total);
    bool are_vast = is_vast(first) && is_vast(second) && first.order * second.order > 0;
    if (are_vast && !(first.coefficient * second.coefficient > 0))
        return first.order > 0 ? UNKNOWN : (Trend){NAN, -GREATEST_ORDER, false};
    if (fabs(first.order - second.order) > CANCELLATION)
        return (Trend){(first.order > second.order ? first : second).coefficient, fmax(first.order, second.order),
                       false};
    return (Trend){fabs(total) > DOUBTFUL * fabs(first.coefficient) ? total : NAN, first.order, false};
}

/* Of the constant and the terms in variables, which is exact. */
static Trend linear_trend(const Ray *ray, Polynomial polynomial) {
    long double level = polynomial.constant, slope = 0, magnitude = 0;
    for (Index i = 0; i < polynomial.form.term_count; i++) {
        Term term = form_terms(ray->model, polynomial.form)[i];
        if (ray->model->columns.items[term.column].kind != COLUMN_FUNCTION) {
            level += (long double)term.coefficient * ray->start[term.column];
            slope += (long double)term.coefficient * ray->direction[term.column];
            magnitude += fabs(term.coefficient * ray->direction[term.column]);
        }
    }
    return fabsl(slope) > CANCELLED * magnitude ? (Trend){(double)slope, 1, false} : constant((double)level);
}

static Trend trend_of(const Ray *ray, Polynomial polynomial) {
    Trend total = linear_trend(ray, polynomial);
    for (Index part = 0; part < polynomial.form.term_count + polynomial.form.monomial_count; part++) {
        Monomial monomial = form_part(ray->model, polynomial.form, part);
        if (part < polynomial.form.term_count && ray->model->columns.items[monomial.factors[0]].kind != COLUMN_FUNCTION)
            continue;
        Trend own = constant(monomial.coefficient);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            own = product(own, ray->trends[monomial.factors[i]]);
        total = sum(total, own);
    }
    return total;
}

static double limit_of(Trend trend) {
    return trend.order < 0 ? 0 : trend.order > 0 ? trend.coefficient * INFINITY : trend.coefficient;
}

static Trend of_curve(Curve curve, Trend x) {
    if (x.is_constant)
        return constant(curve_value(curve, x.coefficient));
    if (curve.kind == FUNCTION_POWER) {
        bool is_plain = fabs(curve.exponent) > LEAST_ORDER && fabs(curve.exponent) < GREATEST_ORDER;
        return is_plain ? (Trend){curve_value(curve, x.coefficient), x.order * curve.exponent, false} : UNKNOWN;
    }
    bool is_power = fabs(x.order) > LEAST_ORDER && fabs(x.order) < GREATEST_ORDER;
    if (curve.kind == FUNCTION_LOG && x.order != 0)
        return is_power ? (Trend){x.order, LOGARITHMIC, false} : UNKNOWN;
    double limit = curve_value(curve, limit_of(x));
    if (x.order > 0 && (curve.kind == FUNCTION_EXP || curve.kind == FUNCTION_SINH || curve.kind == FUNCTION_COSH))
        return x.order > LEAST_ORDER && !isnan(limit)
                   ? (Trend){copysign(1, limit), limit == 0 ? -EXPONENTIAL : EXPONENTIAL, false}
                   : UNKNOWN;
    if (isfinite(limit) && limit != 0)
        return (Trend){limit, 0, false};
    return interval_is_finite(curve_values(curve)) ? (Trend){NAN, 0, false} : UNKNOWN;
}

/* Whether it ends up strictly between the limits, or stays what it is at the solution. */
static bool ends_within(Trend trend, Interval limits) {
    double limit = limit_of(trend);
    bool is_above = isinf(limits.lower) || limit > limits.lower + DOUBTFUL * fabs(limits.lower) ||
                    (limits.lower == 0 && trend.coefficient > 0);
    bool is_below = isinf(limits.upper) || limit < limits.upper - DOUBTFUL * fabs(limits.upper) ||
                    (limits.upper == 0 && trend.coefficient < 0);
    return trend.is_constant || (is_above && is_below);
}

/* Returns whether every function keeps a value. */
static bool follow_columns(Ray *ray) {
    const Model *model = ray->model;
    for (size_t i = 0; i < model->columns.count; i++)
        ray->trends[i] = ray->direction[i] != 0 ? (Trend){ray->direction[i], 1, false} : constant(ray->start[i]);
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        Curve curve = curve_of(function);
        Trend argument = trend_of(ray, function_argument(model, function, 0));
        if (!ends_within(argument, curve_arguments(curve)) || (curve.exponent < 0 && isnan(argument.coefficient)))
            return false;
        ray->trends[function->column] =
            argument.is_constant ? constant(ray->start[function->column]) : of_curve(curve, argument);
    }
    return true;
}

static bool stays_tight(const Ray *ray, Bound side) {
    const Model *model = ray->model;
    Trend trend = bound_is_row(side) ? trend_of(ray, (Polynomial){model->rows.items[side.index].form, 0})
                                     : ray->trends[side.index];
    return trend.is_constant && bound_slack(model, side, ray->start) <= SIMPLEX_TOLERANCE;
}

static bool is_endless(Ray *ray) {
    const Model *model = ray->model;
    if (!follow_columns(ray) ||
        limit_of(trend_of(ray, model->objectives.items[model->objective].value)) * leader_sign(model) != -INFINITY)
        return false;
    for (const Row *row = model->rows.items; row && row < model->rows.items + model->rows.count; row++)
        if (!ends_within(trend_of(ray, (Polynomial){row->form, 0}), (Interval){row->lower, row->upper}))
            return false;
    for (size_t i = 0; i < model->pairs.count; i++)
        if (!stays_tight(ray, model->pairs.items[i].sides[0]) && !stays_tight(ray, model->pairs.items[i].sides[1]))
            return false;
    return true;
}

bool ray_is_endless(const Model *model, const double *solution, const double *direction) {
    size_t count = model->columns.count;
    Ray ray = {model, solution, memory_allocate(count, sizeof(double)), memory_allocate(count, sizeof(Trend))};
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        const Column *column = &model->columns.items[i];
        bool is_open = column->kind != COLUMN_FUNCTION && isinf(direction[i] > 0 ? column->upper : column->lower);
        ray.direction[i] = is_open ? direction[i] : 0;
        largest = fmax(largest, fabs(ray.direction[i]));
    }
    bool found = false;
    for (size_t k = 0; !found && k < COUNT_OF(NOISES) && largest > 0 && model->objective != NO_INDEX; k++) {
        for (size_t i = 0; i < count; i++)
            ray.direction[i] = fabs(ray.direction[i]) > NOISES[k] * largest ? ray.direction[i] : 0;
        found = is_endless(&ray);
    }
    free(ray.direction);
    free(ray.trends);
    return found;
}
