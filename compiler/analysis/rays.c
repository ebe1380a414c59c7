/* Along x + t d, each column and each form is followed by its leading term c t^k as t grows. Products multiply those,
 * and in a sum the highest power wins. A logarithm counts as a tiny power, and an exponential as a vast one, of which
 * only the sign is known. Each c is an interval, so where it holds 0 by cancellation, by rounding or by the tolerance
 * of the solution x, only the order is known. */
#include "compiler/analysis/rays.h"

#include "compiler/model/curve_ranges.h"
#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/model/players.h"

/* A slope of linear terms that is this small beside its addends is a 0; and this share of it is in doubt. */
static const double CANCELLED = 3e-14, DOUBTFUL = 1e-9;
/* How far a solution may lie from an exact one: the root of the tolerance, as where m^2 <= 0. */
static const double PLAY = 1e-3;
/* Beside the direction's largest entry, those below these shares are dropped in turn. */
static const double NOISES[] = {0, 1e-12, 1e-6};
/* Orders that stand for a logarithm and an exponential; and those between which an order is a true one. */
static const double LOGARITHMIC = 1e-9, EXPONENTIAL = 1e9, LEAST_ORDER = 1e-4, GREATEST_ORDER = 1e4;

typedef struct {
    Interval coefficient;
    double order;
    bool is_constant;
} Trend;

static const Trend UNKNOWN = {{-INFINITY, INFINITY}, INFINITY, false};

typedef struct {
    const Model *model;
    const double *start;
    double *direction;
    Trend *trends; /* by column */
} Ray;

static Interval around(double value, double radius) {
    return (Interval){value - radius, value + radius};
}

static Trend constant(Interval value) {
    return (Trend){value, interval_size(value) == 0 ? -INFINITY : 0, true};
}

/* Orders such as 0.1 + 0.2 - 0.3 are 0. */
static Trend moving(Interval coefficient, double order) {
    return (Trend){coefficient, fabs(order) < CANCELLATION ? 0 : order, false};
}

static int sign_of(Trend trend) {
    return trend.coefficient.lower > 0 ? 1 : trend.coefficient.upper < 0 ? -1 : 0;
}

static bool is_vast(Trend trend) {
    return fabs(trend.order) > GREATEST_ORDER && !trend.is_constant;
}

static Trend product(Trend first, Trend second) {
    Interval coefficient = outward_product(first.coefficient, second.coefficient);
    if ((first.is_constant && second.is_constant) || first.order == -INFINITY || second.order == -INFINITY)
        return constant(coefficient);
    if (is_vast(first) && is_vast(second) && first.order * second.order < 0)
        return UNKNOWN;
    return moving(coefficient, first.order + second.order);
}

static Trend sum(Trend first, Trend second) {
    Interval total = outward_sum(first.coefficient, second.coefficient);
    if (first.is_constant && second.is_constant)
        return constant(total);
    bool are_vast = is_vast(first) && is_vast(second) && first.order * second.order > 0;
    if (are_vast && sign_of(first) * sign_of(second) <= 0)
        return first.order > 0 ? UNKNOWN : moving(WHOLE_LINE, -GREATEST_ORDER);
    if (fabs(first.order - second.order) > CANCELLATION)
        return moving((first.order > second.order ? first : second).coefficient, fmax(first.order, second.order));
    return moving(total, first.order);
}

static double play_of(const Ray *ray, Index index) {
    const Column *column = &ray->model->columns.items[index];
    double value = ray->start[index];
    bool is_exact = column->integer || value == 0 || value == column->lower || value == column->upper;
    return (is_exact ? 0 : PLAY) + DOUBTFUL * fabs(value);
}

/* Of the constant and the terms in variables. */
static Trend linear_trend(const Ray *ray, Polynomial polynomial) {
    long double level = polynomial.constant, slope = 0;
    double magnitude = 0, play = 0;
    for (Index i = 0; i < polynomial.form.term_count; i++) {
        Term term = form_terms(ray->model, polynomial.form)[i];
        if (ray->model->columns.items[term.column].kind != COLUMN_FUNCTION) {
            level += (long double)term.coefficient * ray->start[term.column];
            slope += (long double)term.coefficient * ray->direction[term.column];
            magnitude += fabs(term.coefficient * ray->direction[term.column]);
            play += fabs(term.coefficient) * play_of(ray, term.column);
        }
    }
    if (fabsl(slope) > CANCELLED * magnitude)
        return moving(around((double)slope, DOUBTFUL * fabs((double)slope)), 1);
    return constant(around((double)level, level == 0 ? 0 : play));
}

static Trend trend_of(const Ray *ray, Polynomial polynomial) {
    Trend total = linear_trend(ray, polynomial);
    for (Index part = 0; part < polynomial.form.term_count + polynomial.form.monomial_count; part++) {
        Monomial monomial = form_part(ray->model, polynomial.form, part);
        if (part < polynomial.form.term_count && ray->model->columns.items[monomial.factors[0]].kind != COLUMN_FUNCTION)
            continue;
        Trend own = constant(interval_at(monomial.coefficient));
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            own = product(own, ray->trends[monomial.factors[i]]);
        total = sum(total, own);
    }
    return total;
}

/* Where its values end up. */
static Interval limit_of(Trend trend) {
    if (trend.order <= 0)
        return trend.order == 0 ? trend.coefficient : interval_at(0);
    return sign_of(trend) == 0 ? WHOLE_LINE : interval_at(copysign(INFINITY, sign_of(trend)));
}

static Interval image(Curve curve, Interval x) {
    Interval domain = curve_domain(curve, x);
    return interval_is_empty(domain) ? WHOLE_LINE : curve_range(curve, domain);
}

static Trend of_curve(Curve curve, Trend x) {
    if (x.is_constant)
        return constant(image(curve, x.coefficient));
    if (curve.kind == FUNCTION_POWER) {
        bool is_plain = fabs(curve.exponent) > LEAST_ORDER && fabs(curve.exponent) < GREATEST_ORDER;
        return is_plain ? moving(image(curve, x.coefficient), x.order * curve.exponent) : UNKNOWN;
    }
    bool is_power = fabs(x.order) > LEAST_ORDER && fabs(x.order) < GREATEST_ORDER;
    if (curve.kind == FUNCTION_LOG && x.order != 0)
        return is_power ? moving(around(x.order, DOUBTFUL * fabs(x.order)), LOGARITHMIC) : UNKNOWN;
    double far = sign_of(x) == 0 ? NAN : curve_value(curve, copysign(INFINITY, sign_of(x)));
    if (x.order > 0 && (curve.kind == FUNCTION_EXP || curve.kind == FUNCTION_SINH || curve.kind == FUNCTION_COSH))
        return x.order > LEAST_ORDER && !isnan(far)
                   ? moving(interval_at(copysign(1, far)), far == 0 ? -EXPONENTIAL : EXPONENTIAL)
                   : UNKNOWN;
    Interval limit = x.order <= 0    ? image(curve, limit_of(x))
                     : isfinite(far) ? around(far, DOUBTFUL)
                                     : curve_values(curve);
    return interval_is_finite(limit) ? moving(limit, 0) : UNKNOWN;
}

/* Whether it ends up strictly between the limits, or stays what it is at the solution. */
static bool ends_within(Trend trend, Interval limits) {
    Interval limit = limit_of(trend);
    bool is_above = isinf(limits.lower) || limit.lower > limits.lower || (limits.lower == 0 && sign_of(trend) > 0);
    bool is_below = isinf(limits.upper) || limit.upper < limits.upper || (limits.upper == 0 && sign_of(trend) < 0);
    return trend.is_constant || (is_above && is_below);
}

/* Returns whether every function keeps a value. */
static bool follow_columns(Ray *ray) {
    const Model *model = ray->model;
    for (Index i = 0; i < model->columns.count; i++)
        ray->trends[i] = ray->direction[i] != 0
                             ? moving(around(ray->direction[i], DOUBTFUL * fabs(ray->direction[i])), 1)
                             : constant(around(ray->start[i], play_of(ray, i)));
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        Curve curve = curve_of(function);
        Trend argument = trend_of(ray, function_argument(model, function, 0));
        bool may_vanish = !argument.is_constant && sign_of(argument) == 0;
        if (!ends_within(argument, curve_arguments(curve)) || (curve.exponent < 0 && may_vanish))
            return false;
        ray->trends[function->column] = of_curve(curve, argument);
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
    if (!follow_columns(ray))
        return false;
    Trend objective = trend_of(ray, model->objectives.items[model->objective].value);
    if (objective.order <= 0 || sign_of(objective) * leader_sign(model) >= 0)
        return false;
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++)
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
